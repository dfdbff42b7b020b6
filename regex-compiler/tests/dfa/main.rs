//! The subset construction, minimisation, the planner's choices and the look of the emitted code.

#[path = "../../../tests/memory/counting.rs"]
mod counting;
mod linearity;
mod minimization;
mod plans;
#[expect(dead_code, reason = "shared with the tests of the simulation")]
#[path = "../common/random.rs"]
mod random;
#[path = "../common/search.rs"]
mod search;
mod sizes;
mod snapshots;
mod work;

use static_regex_compiler::plan::Plan;
use static_regex_compiler::{Options, syntax};

fn plan_with(source: &str, options: &Options) -> Plan {
    Plan::choose(&syntax::parse(source, options).unwrap(), options).unwrap()
}

fn plan(source: &str) -> Plan {
    plan_with(source, &Options::default())
}
