//! Finds the bytes on which a loop does nothing but read, so that vectors can run through them.
//!
//! In `(?:\\.|(?!").)*"` every byte but `\`, `"` and `\n` has one viable path, which consumes it,
//! leaves no choice behind, writes nothing, and comes back to the loop's split.

use super::bytes::{run_bytes, without};
use super::leaders::{Leaders, Lookahead};
use crate::memory::Automaton;
use crate::nfa::{Irregular, State, StateId};
use crate::tree::{Assertion, Set, Unit};

/// The most states of one loop that are looked at.
const MAX_STATES: usize = 32;

/// The idle bytes of the loop whose split is `head`, if it has any.
pub(super) fn bytes(
    automaton: &Automaton,
    lookahead: &mut Lookahead<'_>,
    head: StateId,
    utf8: bool,
) -> Option<Set> {
    let mut walk = Walk { automaton, lookahead, head, utf8, budget: MAX_STATES };
    walk.idle_from(head).filter(|bytes| !bytes.is_empty())
}

struct Walk<'a, 'b> {
    automaton: &'a Automaton,
    lookahead: &'a mut Lookahead<'b>,
    head: StateId,
    utf8: bool,
    budget: usize,
}

impl Walk<'_, '_> {
    fn idle_from(&mut self, step: StateId) -> Option<Set> {
        self.budget = self.budget.checked_sub(1)?;
        match self.automaton.nfa[step] {
            State::Consume(ref set, next) if next == self.head => Some(run_bytes(set, self.utf8)),
            State::Split(ref branches) if branches.len() == 2 => {
                let both =
                    [(0, 1), (1, 0)].map(|(it, other)| self.alone(branches[it], branches[other]));
                let ranges = both.iter().flatten().flat_map(Set::ranges).copied();
                Some(Set::new(Unit::Byte, ranges))
            }
            State::Assert(ref look, next) if look.assertion == Assertion::NotNext => {
                Some(without(&self.idle_from(next)?, &Leaders::of(&look.set).first_bytes().sets))
            }
            State::Irregular(Irregular::Try { body, otherwise, .. }) => {
                self.alone(otherwise?, body)
            }
            _ => None,
        }
    }

    /// The idle bytes from `step` on, before which `rival` must fail.
    fn alone(&mut self, step: StateId, rival: StateId) -> Option<Set> {
        let idle = self.idle_from(step).filter(|bytes| !bytes.is_empty())?;
        Some(without(&idle, &self.lookahead.leaders(rival)?.first_bytes().sets))
    }
}
