//! Thompson's construction: a state per set, test and choice, with the choices in priority order.
//!
//! `(a|b)*c` becomes:
//!
//! ```text
//! 0: split 1, 6    3: 'a' → 5    6: 'c' → 7
//! 1: open 1 → 2    4: 'b' → 5    7: match
//! 2: split 3, 4    5: close 1 → 0
//! ```

mod counted;
mod irregular;
mod thompson;

pub use counted::{Count, Run};
pub use irregular::{Irregular, MarkId, VariableId};
pub(crate) use thompson::Thompson;

use crate::tree::{GroupId, Look, Set};

/// An index into [`Nfa::states`].
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct StateId(pub u32);

/// A state and the edges that leave it.
#[derive(Clone, Debug)]
pub enum State {
    /// Reads one member of a set.
    Consume(Set, StateId),
    /// Goes on to each state, the first preferred. With none, it is a dead end.
    Split(Vec<StateId>),
    /// Goes on if a test of the neighbouring characters holds.
    Assert(Look, StateId),
    /// Records where a group starts. Group 0 is never recorded.
    Open(GroupId, StateId),
    /// Records where a group ends.
    Close(GroupId, StateId),
    /// Accepts.
    Match,
    /// Reads a number of members of a set. The NFA that a DFA is made from has copies instead.
    Run(Box<Run>),
    /// Keeps the counter of a loop. The NFA that a DFA is made from has copies instead.
    Count(Count),
    /// Does what only a memory automaton can, or serves POSIX's rules for groups. The NFA that a
    /// DFA is made from has none of these.
    Irregular(Irregular),
}

impl StateId {
    /// The position in a table that has an entry for each state.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl State {
    /// The states that this one leads to, the first preferred.
    pub fn successors(&self) -> Vec<StateId> {
        let mut successors = Vec::new();
        self.for_each_successor(&mut |next| successors.push(next));
        successors
    }

    /// Calls `visit` with each of those.
    pub fn for_each_successor(&self, visit: &mut dyn FnMut(StateId)) {
        match self {
            Self::Consume(_, next) | Self::Assert(_, next) => visit(*next),
            Self::Open(_, next) | Self::Close(_, next) => visit(*next),
            Self::Split(branches) => branches.iter().for_each(|&next| visit(next)),
            Self::Match => {}
            Self::Run(run) => visit(run.next),
            Self::Count(Count::Start { next, .. } | Count::End { next, .. }) => visit(*next),
            &Self::Count(Count::Next { body, choice, exit, .. }) => {
                [Some(body), choice, Some(exit)].into_iter().flatten().for_each(visit);
            }
            Self::Irregular(state) => state.successors().into_iter().flatten().for_each(visit),
        }
    }
}

/// A nondeterministic finite automaton that matches at one offset.
#[derive(Clone, Debug)]
pub struct Nfa {
    /// Every state.
    pub states: Vec<State>,
    /// Where matching begins.
    pub start: StateId,
}

impl std::ops::Index<StateId> for Nfa {
    type Output = State;

    fn index(&self, id: StateId) -> &State {
        &self.states[id.0 as usize]
    }
}
