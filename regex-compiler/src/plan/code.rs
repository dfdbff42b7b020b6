//! Decides which automata backtrack as generated code. Code runs two or three times as fast as
//! bytecode, but takes rustc a hundred times as long, so only small automata get it.

use crate::Options;
use crate::control::Control;
use crate::memory::MemoryAutomaton;
use crate::options::{Haystack, Optimize};
use crate::tree::Pattern;
use crate::tuning::Switch;

/// The most states of an automaton whose prefilter leaves it little to do.
const MAX_IDLE_STATES: usize = 16;
/// The most of one that is *busy*, because it makes many attempts.
const MAX_BUSY_STATES: usize = 64;
/// The most where a switch asks for code.
const MAX_FORCED_STATES: usize = 150;

/// The most variables of code times its states. An optimiser's time grows far faster than this
/// does.
const MAX_WEIGHT: usize = 3000;

/// The most states that are worth code, for an automaton that `is_busy` or not.
pub fn max_states(is_busy: bool, options: &Options) -> usize {
    let tuning = options.tuning;
    match options.optimize {
        _ if tuning.has(Switch::Bytecode) || tuning.has(Switch::Fallback) => 0,
        Optimize::Size => 0,
        Optimize::Speed if tuning.has(Switch::Direct) || tuning.has(Switch::Backtracking) => {
            MAX_FORCED_STATES
        }
        Optimize::Speed if is_busy => MAX_BUSY_STATES,
        Optimize::Speed => MAX_IDLE_STATES,
    }
}

/// The plan of the code for `memory`, which is the automaton of `pattern`, if it has `most` states
/// at most and few variables.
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
