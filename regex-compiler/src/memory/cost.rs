//! Where the search remembers configurations, and how many there can be.

use std::fmt;

use static_regex_runtime::engine::memory::{Part, Region};

use super::{Automaton, Liveness};
use crate::nfa::{Irregular, State, StateId, VariableId};

/// The degrees of the polynomials, in the length of the text, that bound one search.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct WorstCase {
    /// Of its steps.
    pub time: Degree,
    /// Of its heap.
    pub memory: Degree,
}

/// The degree of a polynomial, displayed as `O(n^2)`.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct Degree(pub u32);

impl fmt::Display for Degree {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            1 => write!(formatter, "O(n)"),
            degree => write!(formatter, "O(n^{degree})"),
        }
    }
}

/// Whether each state is one where paths join. Between two such states a path has only so many
/// ways to go, whatever the text, so remembering these alone bounds the search.
pub fn joins(automaton: &Automaton) -> Vec<bool> {
    let mut arrivals = vec![0_usize; automaton.scopes.len()];
    arrivals[automaton.nfa.start.index()] = 1;
    for (index, state) in automaton.nfa.states.iter().enumerate() {
        // A subroutine is entered from many configurations and returns to one at many offsets.
        let paths = if matches!(state, State::Irregular(Irregular::Call { .. })) { 2 } else { 1 };
        state.successors().into_iter().for_each(|next| arrivals[next.index()] += paths);
        // Paths that differ only in variables end in the same way.
        if matches!(state, State::Irregular(Irregular::Return)) {
            arrivals[index] += 2;
        }
    }
    let is_join = |(state, arrivals): (&State, usize)| match state {
        State::Match(_) | State::Irregular(Irregular::Commit { .. }) => false,
        State::Split(branches) if branches.is_empty() => false,
        _ => arrivals > 1,
    };
    automaton.nfa.states.iter().zip(arrivals).map(is_join).collect()
}

impl WorstCase {
    /// Counts the offsets in the key of each join.
    pub(super) fn of(automaton: &Automaton, liveness: &Liveness, joins: &[bool]) -> Self {
        let is_short =
            |variable: VariableId| automaton.variables[variable.0 as usize].longest.is_some();
        let offsets = |state: StateId| -> u32 {
            let live = liveness.live[state.index()].iter().map(|&(variable, part)| match part {
                Part::Value if is_short(variable) => 1,
                Part::Value => 2,
                Part::Begun => 1,
                Part::Presence => 0,
            });
            let target = automaton.scopes[state.index()].target;
            1 + live.sum::<u32>() + u32::from(target.is_some_and(|target| !target.is_near))
        };
        let (mut at_entry, mut calls, mut recalls) = (0, false, false);
        for state in &automaton.nfa.states {
            match *state {
                State::Irregular(Irregular::Call { entry, .. }) => {
                    (at_entry, calls) = (at_entry.max(offsets(entry)), true);
                }
                State::Irregular(Irregular::Recall(variable, ..)) => recalls |= !is_short(variable),
                _ => {}
            }
        }
        let kept = automaton.state_ids().filter(|state| joins[state.index()]).map(|state| {
            let is_per_call = automaton.scopes[state.index()].region == Region::Subroutine;
            offsets(state) + if is_per_call { at_entry } else { 0 }
        });
        let configurations = kept.max().unwrap_or(1);
        // From one configuration, a path may compare a long value or try every ending of a call.
        let time = configurations + u32::from(calls || recalls);
        Self { time: Degree(time), memory: Degree(configurations) }
    }
}
