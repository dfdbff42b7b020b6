//! Memory automata, interpreted.

mod plans;
mod posix;
mod turing;
mod variables;

use static_regex_compiler::memory::MemoryPlan;
use static_regex_compiler::{Options, syntax};

/// The automaton of `source` as it was written, without simplification.
fn plan(source: &str, options: &Options) -> MemoryPlan {
    let pattern = syntax::parse(source, options).unwrap();
    MemoryPlan::new(&pattern, options).unwrap()
}
