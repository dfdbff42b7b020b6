//! Thompson's construction: a state per set, test and choice, with the choices in priority order.
//!
//! `(a|b)*c` becomes:
//!
//! ```text
//! 0: split 1, 6    3: 'a' → 5    6: 'c' → 7
//! 1: open 1 → 2    4: 'b' → 5    7: match
//! 2: split 3, 4    5: close 1 → 0
//! ```

mod irregular;
mod thompson;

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
    /// Accepts, for the pattern with this index; it is 0 outside a set of patterns.
    Match(u32),
    /// Does what only a memory automaton can. The NFA of a regular node has none of these.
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
        match self {
            Self::Consume(_, next) | Self::Assert(_, next) => vec![*next],
            Self::Open(_, next) | Self::Close(_, next) => vec![*next],
            Self::Split(branches) => branches.clone(),
            Self::Match(_) => Vec::new(),
            Self::Irregular(state) => state.successors().into_iter().flatten().collect(),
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
