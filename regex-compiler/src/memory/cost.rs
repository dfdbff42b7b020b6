//! Where the search remembers configurations, and what it may cost.

use std::fmt;

use static_regex_format::bytecode::{LivePart, Region};
use static_regex_format::lookahead::DEPTH;

use super::Liveness;
use crate::automaton::Automaton;
use crate::nfa::{Count, Irregular, State, StateId, VariableId};

/// What bounds one search.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct WorstCase {
    /// The degree of the polynomial, in the length of the text, that bounds its steps.
    pub time: Degree,
    /// The same for its heap.
    pub memory: Degree,
    /// Whether configurations are remembered at each state.
    pub joins: Vec<bool>,
    /// The most offsets that tell the configurations of one join apart. A memo has O(n^offsets).
    pub offsets: u32,
    /// Whether backtracking alone may take exponential time, for all that is known.
    pub may_be_exponential: bool,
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

impl WorstCase {
    /// The memo keeps every configuration, and so gives the bound, if that is linear in the text or
    /// if backtracking could be exponential, as for `(a*)*\1`. Otherwise, as for `(a*)\1`, it is
    /// only a cache, and the bound is that of backtracking.
    pub(super) fn of(automaton: &Automaton, liveness: &Liveness) -> Self {
        let joins = joins(automaton);
        let (offsets, has_long_steps) = offsets(automaton, liveness, &joins);
        let may_be_exponential =
            offsets > 1 && automaton.state_ids().any(|state| may_double(automaton, state));
        let (time, memory) = match offsets == 1 || may_be_exponential {
            true => (offsets + u32::from(has_long_steps), offsets),
            false => (backtracking_degree(automaton), 1),
        };
        Self { time: Degree(time), memory: Degree(memory), joins, offsets, may_be_exponential }
    }
}

/// Whether each state is one where paths join. Between two such states a path has only so many
/// ways to go, whatever the text, so remembering these alone bounds the search.
fn joins(automaton: &Automaton) -> Vec<bool> {
    let mut is_join: Vec<bool> = automaton.arrivals.iter().map(|&arrivals| arrivals > 1).collect();
    for (index, state) in automaton.nfa.states.iter().enumerate() {
        match *state {
            // A subroutine is entered from many configurations and returns to one at many offsets.
            State::Irregular(Irregular::Call { entry, next }) => {
                (is_join[entry.index()], is_join[next.index()]) = (true, true)
            }
            // Paths that differ only in variables end in the same way.
            State::Irregular(Irregular::Return) => is_join[index] = true,
            State::Run(ref run) if run.max.is_none() => is_join[index] = true,
            State::Run(ref run) if run.max != Some(run.min) => is_join[run.next.index()] = true,
            State::Count(Count::End { next, .. }) => is_join[next.index()] = true,
            _ => {}
        }
    }
    for (is_join, state) in is_join.iter_mut().zip(&automaton.nfa.states) {
        match state {
            State::Match | State::Irregular(Irregular::Commit { .. }) => *is_join = false,
            State::Split(branches) if branches.is_empty() => *is_join = false,
            _ => {}
        }
    }
    is_join
}

/// The most offsets in the key of a join, and whether a path from one configuration may compare a
/// long value or try every end of a call.
fn offsets(automaton: &Automaton, liveness: &Liveness, joins: &[bool]) -> (u32, bool) {
    let is_short =
        |variable: VariableId| automaton.variables[variable.0 as usize].longest.is_some();
    let offsets = |state: StateId| -> u32 {
        let live = liveness.live[state.index()].iter().map(|&(variable, part)| match part {
            LivePart::Value if is_short(variable) => 1,
            LivePart::Value => 2,
            LivePart::Begun => 1,
            LivePart::Presence => 0,
        });
        let target = automaton.scopes[state.index()].target;
        1 + live.sum::<u32>() + u32::from(target.is_some_and(|target| !target.is_near))
    };
    let (mut at_entry, mut has_long_steps) = (0, false);
    for state in &automaton.nfa.states {
        match *state {
            State::Irregular(Irregular::Call { entry, .. }) => {
                (at_entry, has_long_steps) = (at_entry.max(offsets(entry)), true)
            }
            State::Irregular(Irregular::Recall(variable, ..)) => {
                has_long_steps |= !is_short(variable)
            }
            _ => {}
        }
    }
    let kept = automaton.state_ids().filter(|state| joins[state.index()]).map(|state| {
        let is_per_call = automaton.scopes[state.index()].region == Region::Subroutine;
        offsets(state) + if is_per_call { at_entry } else { 0 }
    });
    (kept.max().unwrap_or(1), has_long_steps)
}

/// The two ways of the choice at `state`, if the next few bytes may leave both open.
fn open_choice(automaton: &Automaton, state: StateId) -> Option<[StateId; 2]> {
    match automaton.nfa[state] {
        State::Run(ref run) => (!automaton.ends_only_last(run)).then_some([state, run.next]),
        State::Split(ref branches) if branches.len() == 2 => {
            let [first, second] = [0, 1].map(|way| automaton.ahead[branches[way].index()]);
            (first.first.meets(second.first) && !first.differs_within(second, DEPTH))
                .then(|| [branches[0], branches[1]])
        }
        _ => None,
    }
}

/// Whether a path may part in two at `state`, and both come back to it. Without such a state the
/// automaton has no exponential ambiguity.
fn may_double(automaton: &Automaton, state: StateId) -> bool {
    let scope = automaton.scopes[state.index()];
    if let State::Irregular(Irregular::Try { commit, .. }) = automaton.nfa[state] {
        // What a lookaround reads is read again after it.
        return scope.is_recursive && automaton.after_commit(commit).1;
    }
    let comes_back =
        |way: StateId| scope.is_recursive || automaton.scopes[way.index()].cycle == scope.cycle;
    (scope.is_recursive || scope.cycle.is_some())
        && open_choice(automaton, state).is_some_and(|ways| ways.into_iter().all(comes_back))
}

/// The degree of backtracking without exponential ambiguity: one for the starts, one for each loop
/// that may be left at many offsets, and the length of a path, which lookarounds multiply.
fn backtracking_degree(automaton: &Automaton) -> u32 {
    let mut cycles = Vec::new();
    let mut degree = 2 + automaton.scopes.iter().map(|scope| scope.tries).max().unwrap_or(0);
    for state in automaton.state_ids() {
        let cycle = automaton.scopes[state.index()].cycle;
        let is_unbounded_run =
            matches!(&automaton.nfa[state], State::Run(run) if run.max.is_none());
        if (is_unbounded_run || cycle.is_some() && !cycles.contains(&cycle))
            && open_choice(automaton, state).is_some()
        {
            cycles.push(cycle);
            degree += 1;
        }
    }
    degree
}
