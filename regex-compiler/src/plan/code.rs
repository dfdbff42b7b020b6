//! Decides which automata backtrack as generated code.

use crate::Options;
use crate::control::Control;
use crate::memory::MemoryAutomaton;
use crate::options::{Haystack, Optimize};
use crate::tree::Pattern;
use crate::tuning::Switch;

/// The most states of an automaton that is emitted as code: where the prefilter leaves it little to
/// do, where it does not, and where a test asks for code. Code takes rustc a hundred times as long as
/// bytecode, and runs two or three times as fast.
const MAX_STATES: [usize; 3] = [16, 64, 150];

/// The most variables of code times its states. An optimiser's time grows far faster than this does.
const MAX_WEIGHT: usize = 3000;

/// The most states that are worth code, for an automaton that `is_busy` or not.
pub fn max_states(is_busy: bool, options: &Options) -> usize {
    let tuning = options.tuning;
    match options.optimize {
        _ if tuning.has(Switch::Bytecode) || tuning.has(Switch::Fallback) => 0,
        Optimize::Size => 0,
        Optimize::Speed if tuning.has(Switch::Direct) || tuning.has(Switch::Backtracking) => {
            MAX_STATES[2]
        }
        Optimize::Speed => MAX_STATES[usize::from(is_busy)],
    }
}

/// The plan of the code for `memory`, which is the automaton of `pattern`, if it has `most` states at
/// most and few variables.
pub fn control(
    memory: &MemoryAutomaton,
    pattern: &Pattern,
    most: usize,
    options: &Options,
) -> Option<Control> {
    let states = Some(memory.automaton.nfa.states.len()).filter(|&states| states <= most)?;
    let control = Control::of(memory, pattern.haystack == Haystack::Str, options.tuning)?;
    ((control.locals.all.len() + 2 * pattern.group_count()) * states <= MAX_WEIGHT)
        .then_some(control)
}
