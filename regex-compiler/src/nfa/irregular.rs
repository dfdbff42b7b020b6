//! The states that make an NFA one of Schmid's memory automata.
//!
//! `(a*)\1` becomes:
//!
//! ```text
//! 0: open 1 → 1     3: 'a' → 2         6: recall v0 → 7
//! 1: begin v0 → 2   4: define v0 → 5   7: match
//! 2: split 3, 4     5: close 1 → 6
//! ```
//!
//! `open` and `close` only report a group. What a backreference reads is a *variable*.

use super::StateId;
use crate::tree::{Case, Direction, GroupId, Set};

/// What a backreference or a conditional reads: a group, or whichever of several closed last.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct VariableId(pub u32);

/// A noted offset. Marks nest, so each is numbered by how many others enclose it.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct MarkId(pub u32);

/// A state that no finite automaton has.
#[derive(Clone, Debug)]
pub enum Irregular {
    /// Reads one member of a set, towards the start of the text.
    ConsumeBack(Set, StateId),
    /// Notes where a new value of a variable begins. The old value stays readable.
    Begin(VariableId, StateId),
    /// Gives a variable the text read since a `Begin`.
    Define {
        /// The variable that is set.
        variable: VariableId,
        /// The variable of the `Begin`: the same, unless definitions of one variable nest.
        begun: VariableId,
        /// What follows.
        next: StateId,
    },
    /// Unsets a variable.
    Forget(VariableId, StateId),
    /// Reads the value of a variable again.
    Recall(VariableId, Case, Direction, StateId),
    /// Goes to the first state if a variable is set, otherwise to the second.
    IfSet(VariableId, StateId, StateId),
    /// Notes the offset: where an iteration starts, or where a lookbehind must end.
    Mark(MarkId, StateId),
    /// Goes to the first state if the offset is the noted one, otherwise to the second.
    IfAtMark(MarkId, StateId, StateId),
    /// Looks for the first path through an atomic group or a lookaround.
    Try {
        /// Where that path starts.
        body: StateId,
        /// The `Commit` where it ends.
        commit: StateId,
        /// Where to go if there is none.
        otherwise: Option<StateId>,
    },
    /// Drops every choice made since the innermost `Try`.
    Commit {
        /// Whether to go back to the offset of the `Try`.
        rewind: bool,
        /// What follows.
        next: StateId,
    },
    /// Matches a subroutine, then restores the variables.
    Call {
        /// The subroutine's first state.
        entry: StateId,
        /// What follows.
        next: StateId,
    },
    /// Ends a subroutine.
    Return,
    /// Makes the reported match start here.
    Keep(StateId),
    /// Unsets the reported groups from the first to the second, as POSIX does when a loop starts
    /// another iteration.
    Unset([GroupId; 2], StateId),
    /// Ends a subexpression that POSIX wants as long as possible. How many such are still open is
    /// the depth of this state's scope.
    Leave(StateId),
}

impl Irregular {
    /// The states that this one leads to, the first preferred.
    pub fn successors(&self) -> [Option<StateId>; 2] {
        match *self {
            Self::Return => [None, None],
            Self::Try { body, otherwise, .. } => [Some(body), otherwise],
            Self::IfSet(_, first, second)
            | Self::IfAtMark(_, first, second)
            | Self::Call { entry: first, next: second } => [Some(first), Some(second)],
            Self::ConsumeBack(_, next)
            | Self::Begin(_, next)
            | Self::Define { next, .. }
            | Self::Forget(_, next)
            | Self::Recall(.., next)
            | Self::Mark(_, next)
            | Self::Commit { next, .. }
            | Self::Keep(next)
            | Self::Unset(_, next)
            | Self::Leave(next) => [Some(next), None],
        }
    }
}
