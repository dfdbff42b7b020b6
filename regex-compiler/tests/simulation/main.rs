//! Threads and bit-parallel simulation, run from their tables on seeded random patterns.

mod first;
mod posix;
mod random;

use static_regex_compiler::nfa::Nfa;
use static_regex_compiler::options::Haystack;
use static_regex_compiler::prefilter::Starts;
use static_regex_compiler::simulation::Simulation;
use static_regex_compiler::tree::{Direction, Pattern};
use static_regex_compiler::tuning::{Switch, Tuning};
use static_regex_compiler::{Options, syntax};
use static_regex_runtime::engine::{Engine, Scratch, UNSET};

/// The bounds of each group of a match.
type Groups = Vec<Option<(usize, usize)>>;

fn parse(source: &str, haystack: Haystack, longest: bool) -> Pattern {
    let options = Options { haystack, longest: Some(longest), ..Options::default() };
    syntax::parse(source, &options).unwrap_or_else(|error| panic!("{}", error.render(source)))
}

fn simulate(pattern: &Pattern, tuning: Tuning) -> Simulation {
    Simulation::new(pattern, &Nfa::from_regular(&pattern.root, Direction::Forward), tuning)
}

/// Calls `check` with threads, and with bit-parallel simulation where that applies.
fn for_each_engine(pattern: &Pattern, mut check: impl FnMut(&dyn Engine, &str)) {
    for tuning in [Tuning::default(), Tuning::default().with(Switch::NoBitParallel)] {
        let (simulation, starts) = (simulate(pattern, tuning), Starts::of(pattern, tuning));
        check(&simulation.to_runtime(starts.to_runtime()), &simulation.describe());
    }
}

/// Every match, as `captures_iter` yields them.
fn matches(engine: &dyn Engine, pattern: &Pattern, text: &[u8]) -> Vec<Groups> {
    let (mut scratch, mut slots) = (Scratch::new(), vec![0; 2 * pattern.group_count()]);
    let (mut found, mut at, mut last_end) = (Vec::new(), 0, None);
    while let Some(span) = engine.captures(text, at, &mut scratch, &mut slots) {
        if last_end.replace(span.end) != Some(span.end) {
            (slots[0], slots[1]) = (span.start, span.end);
            found.push(
                slots
                    .chunks(2)
                    .map(|pair| (pair[0] != UNSET).then_some((pair[0], pair[1])))
                    .collect(),
            );
        }
        at = span.end + usize::from(span.start == span.end);
    }
    found
}
