//! Decides which choices need no choice point. Each shortcut sits behind a named check.

use super::leaders::{Leaders, Lookahead, may_hold_inside};
use super::{Locals, after_commit};
use crate::memory::{Automaton, Run};
use crate::nfa::{Irregular, State, StateId};
use crate::tree::Direction;
use crate::tuning::{Switch, Tuning};

/// How a step chooses its way on.
#[derive(Clone, Debug)]
pub enum Decision {
    /// It has no choice.
    None,
    /// A split takes its first branch exactly if this comes next.
    Exclusive(Leaders),
    /// A split may need both branches. Each is worth trying only before these first bytes.
    Ordered([Option<Leaders>; 2]),
    /// A repeat of one set, which is worth ending only before these first bytes.
    Run(Scan, Option<Leaders>),
}

/// The ends of a run that are tried.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Scan {
    /// Only the last.
    Blind,
    /// From the last to the first.
    Greedy,
    /// From the first to the last.
    Lazy,
}

/// The decision of every state.
pub(super) fn decide(
    automaton: &Automaton,
    locals: &Locals,
    steps: &[StateId],
    tuning: Tuning,
) -> Vec<Decision> {
    let mut lookahead = Lookahead::new(automaton, None);
    let shortcuts = !tuning.has(Switch::NoBlindLoops);
    let mut leaders = |step: StateId| shortcuts.then(|| lookahead.leaders(step)).flatten();
    let mut decisions = vec![Decision::None; automaton.scopes.len()];
    for &step in steps {
        decisions[step.index()] = match (automaton.runs.get(&step), &automaton.nfa[step]) {
            (Some(run), _) => {
                let ends = leaders(run.next).filter(|_| run.direction == Direction::Forward);
                let ends = ends.map(|ends| ends.first_bytes());
                let scan = if run.max == Some(run.min)
                    || shortcuts
                        && (keeps_first_end(automaton, run) || ends_only_last(automaton, run))
                {
                    Scan::Blind
                } else if !run.greedy || ends.is_some() && locals.is_order_unseen(run.next) {
                    Scan::Lazy
                } else {
                    Scan::Greedy
                };
                Decision::Run(scan, ends)
            }
            (None, State::Split(branches)) if branches.len() == 2 => {
                split([leaders(branches[0]), leaders(branches[1])])
            }
            _ => Decision::None,
        };
    }
    decisions
}

fn split(exact: [Option<Leaders>; 2]) -> Decision {
    let bytes = exact.each_ref().map(|leaders| leaders.as_ref().map(Leaders::first_bytes));
    // A test of one byte is cheaper than a test of characters.
    let deciding = [&bytes, &exact].into_iter().find_map(|pair| match pair {
        [Some(first), Some(second)] if first.is_disjoint(second) => Some(first.clone()),
        _ => None,
    });
    deciding.map_or(Decision::Ordered(bytes), Decision::Exclusive)
}

/// Whether nothing that follows a greedy run can fail before its choices are dropped.
fn keeps_first_end(automaton: &Automaton, run: &Run) -> bool {
    let mut step = run.next;
    loop {
        step = match automaton.nfa[step] {
            State::Match(_) | State::Irregular(Irregular::Commit { .. }) => return run.greedy,
            State::Open(_, next) | State::Close(_, next) => next,
            State::Irregular(Irregular::Define { next, .. } | Irregular::Leave(next)) => next,
            _ => return false,
        };
    }
}

/// Whether what follows a run must fail wherever the run could take another member.
fn ends_only_last(automaton: &Automaton, run: &Run) -> bool {
    let inside = || Lookahead::new(automaton, Some(run)).leaders(run.next);
    run.direction == Direction::Forward && inside().is_some_and(|it| it.excludes(&run.set))
}

/// The unbounded run that every attempt starts with, if an attempt that fails after it shows that
/// none starts before its end. That is so if a look before it cannot hold inside it, or if no
/// variable notes the start, since a later start then leaves only some of the same ends to try.
pub(super) fn leading_run(automaton: &Automaton, arrivals: &[usize]) -> Option<StateId> {
    let (mut step, mut looks, mut notes_start) = (automaton.nfa.start, Vec::new(), false);
    while arrivals[step.index()] == 1 {
        if let Some(run) = automaton.runs.get(&step) {
            let is_guarded = looks.iter().any(|&look| !may_hold_inside(look, &run.set, true));
            return (run.max.is_none() && (is_guarded || !notes_start)).then_some(step);
        }
        step = match automaton.nfa[step] {
            State::Assert(ref look, next) => {
                looks.push(look);
                next
            }
            State::Open(_, next) | State::Irregular(Irregular::Enter(next)) => next,
            State::Irregular(Irregular::Begin(_, next)) => {
                notes_start = true;
                next
            }
            State::Irregular(Irregular::Try { body, commit, otherwise: None })
                if is_possessive_run(automaton, body, commit) =>
            {
                body
            }
            _ => return None,
        };
    }
    None
}

fn is_possessive_run(automaton: &Automaton, body: StateId, commit: StateId) -> bool {
    let is_alone = automaton.runs.get(&body).is_some_and(|run| run.greedy && run.next == commit);
    is_alone && !after_commit(automaton, commit).1
}
