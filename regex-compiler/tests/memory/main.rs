//! Memory automata, interpreted.

mod plans;
mod posix;
#[expect(dead_code, reason = "shared with the tests of the simulation")]
#[path = "../common/random.rs"]
mod random;
#[path = "../common/search.rs"]
mod search;
mod steps;
mod turing;
mod variables;

use static_regex_compiler::plan::{Engine, MemoryPlan, Plan};
use static_regex_compiler::tuning::Switch;
use static_regex_compiler::{Options, syntax};

/// The plan of `source` as it was written, with a memory automaton.
fn plan(source: &str, options: &Options) -> Plan {
    let tuning = [Switch::NoSimplify, Switch::Memory, Switch::NoPrefilter]
        .into_iter()
        .fold(options.tuning, |tuning, switch| tuning.with(switch));
    Plan::choose(&syntax::parse(source, options).unwrap(), &Options { tuning, ..options.clone() })
        .unwrap()
}

fn automaton(plan: &Plan) -> &MemoryPlan {
    match &plan.engine {
        Engine::Memory(memory) => memory,
        other => panic!("{other:?} has no memories"),
    }
}
