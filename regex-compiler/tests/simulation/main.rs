//! Backtracking, Pike's VM and the lazy DFA, run from their bytecode on seeded random patterns.

mod first;
mod posix;
#[path = "../common/random.rs"]
mod random;
#[path = "../common/search.rs"]
mod search;

use static_regex_compiler::options::Haystack;
use static_regex_compiler::plan::Plan;
use static_regex_compiler::tree::Pattern;
use static_regex_compiler::{Options, syntax};

fn parse(source: &str, haystack: Haystack, longest: bool) -> Pattern {
    let options = Options { haystack, longest: Some(longest), ..Options::default() };
    syntax::parse(source, &options).unwrap_or_else(|error| panic!("{}", error.render(source)))
}

fn plan(pattern: &Pattern, switches: &str) -> Plan {
    let options = Options {
        haystack: pattern.haystack,
        tuning: switches.parse().unwrap(),
        ..Options::default()
    };
    Plan::choose(pattern, &options).unwrap()
}

/// Calls `check` with plans that only simulate, that backtrack, and that keep changing between the
/// two.
fn for_each_engine(pattern: &Pattern, mut check: impl FnMut(&Plan, &str)) {
    for switches in ["bytecode,fallback", "bytecode", "bytecode,impatient,counters"] {
        check(&plan(pattern, switches), switches);
    }
}
