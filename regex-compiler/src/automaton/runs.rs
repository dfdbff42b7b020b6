//! Finds the runs of which only the last end is worth trying, as PCRE2's auto-possessification
//! does. In `\w+@`, giving back a word character cannot make `@` match.

use static_regex_format::Neighbor;

use super::Automaton;
use crate::nfa::{Irregular, Run, State, StateId};
use crate::tree::{Assertion, Case, Direction, Look, Set};

/// The most states after a run that are looked at.
const MAX_VISITS: usize = 48;

impl Automaton {
    /// Whether `run` may as well be possessive.
    pub fn ends_only_last(&self, run: &Run) -> bool {
        run.max == Some(run.min)
            || self.keeps_first_end(run)
            || self.fails_inside(run, run.next, &mut { MAX_VISITS })
    }

    /// Whether nothing that follows a greedy run can fail before its choices are dropped.
    fn keeps_first_end(&self, run: &Run) -> bool {
        let mut state = run.next;
        loop {
            state = match self.nfa[state] {
                State::Match | State::Irregular(Irregular::Commit { .. }) => return run.greedy,
                State::Open(_, next)
                | State::Close(_, next)
                | State::Irregular(Irregular::Define { next, .. }) => next,
                _ => return false,
            };
        }
    }

    /// Whether the paths from `state` must fail wherever `run` could take another member.
    fn fails_inside(&self, run: &Run, state: StateId, visits: &mut usize) -> bool {
        if !self.ahead[state.index()].first.meets(run.set.first_bytes()) {
            return true;
        } else if *visits == 0 {
            return false;
        }
        *visits -= 1;
        let mut fails = |state: StateId| self.fails_inside(run, state, visits);
        match &self.nfa[state] {
            State::Consume(set, _) => set.is_disjoint(&run.set),
            State::Run(other) => {
                other.set.is_disjoint(&run.set) && (other.min > 0 || fails(other.next))
            }
            State::Assert(look, next) => {
                !may_hold_inside(look, &run.set, run.min > 0) || fails(*next)
            }
            State::Irregular(Irregular::Recall(
                variable,
                Case::Exact,
                Direction::Forward,
                next,
            )) => {
                let variable = &self.variables[variable.0 as usize];
                let Some(sets) = &variable.first_sets else { return false };
                sets.iter().all(|set| set.is_disjoint(&run.set))
                    && (!variable.may_be_empty || fails(*next))
            }
            State::Irregular(Irregular::Try { body, commit, otherwise }) => {
                let (next, rewinds) = self.after_commit(*commit);
                (fails(*body) || rewinds && fails(next)) && otherwise.is_none_or(fails)
            }
            State::Irregular(Irregular::Call { entry, .. }) => fails(*entry),
            State::Match
            | State::Irregular(
                Irregular::Commit { .. }
                | Irregular::Return
                | Irregular::Recall(..)
                | Irregular::ConsumeBack(..),
            ) => false,
            other => other.successors().into_iter().all(fails),
        }
    }
}

/// Whether `look` may hold before a member of `set`, and after another if `between`.
pub fn may_hold_inside(look: &Look, set: &Set, between: bool) -> bool {
    use Neighbor::{CarriageReturn, Edge, Invalid, Member, Other};
    if look.assertion == Assertion::TextEnd {
        return false;
    } else if look.set.common_unit(set).is_none() {
        return true;
    }
    let seen = [
        (!set.is_disjoint(&look.set)).then_some(Member),
        (!set.is_subset(&look.set)).then_some(Other),
        set.contains(0x0D).then(|| look.assertion.neighbor(0x0D, look.set.contains(0x0D))),
    ];
    let anything = [Edge, Member, CarriageReturn, Other, Invalid].map(Some);
    let before = if between { &seen[..] } else { &anything };
    let holds_after = |&it| seen.iter().flatten().any(|&after| look.assertion.holds(it, after));
    before.iter().flatten().any(holds_after)
}
