//! Decides which choices need no choice point. Each shortcut sits behind a named check.

use super::leaders::{Leaders, Lookahead, may_hold_inside};
use super::{Local, Locals, after_commit};
use crate::memory::{Automaton, Run};
use crate::nfa::{Irregular, State, StateId};
use crate::tree::{Case, Direction, Set, Unit};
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
    /// A repeat of one set.
    Run(Scan, Stops),
}

/// The bytes before which it is worth ending a run.
#[derive(Clone, Debug)]
pub enum Stops {
    /// Any.
    Anywhere,
    /// These.
    Before(Set),
    /// The one at the offset that this holds, where a value starts that is recalled next.
    Like(Local),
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
    lookahead: &mut Lookahead<'_>,
    locals: &Locals,
    steps: &[StateId],
    tuning: Tuning,
) -> Vec<Decision> {
    let shortcuts = !tuning.has(Switch::NoBlindLoops);
    let mut leaders = |step: StateId| shortcuts.then(|| lookahead.leaders(step)).flatten();
    let mut decisions = vec![Decision::None; automaton.scopes.len()];
    for &step in steps {
        decisions[step.index()] = match (automaton.runs.get(&step), &automaton.nfa[step]) {
            (Some(run), _) => {
                let ends = leaders(run.next).filter(|_| run.direction == Direction::Forward);
                let stops =
                    match (recalled_next(automaton, locals, run).filter(|_| shortcuts), ends) {
                        (Some(start), _) => Stops::Like(start),
                        (None, Some(ends)) => Stops::Before(ends.first_bytes().sets.remove(0)),
                        (None, None) => Stops::Anywhere,
                    };
                let can_skip = !matches!(stops, Stops::Anywhere);
                let scan = if run.max == Some(run.min)
                    || shortcuts
                        && (keeps_first_end(automaton, run) || ends_only_last(automaton, run))
                {
                    Scan::Blind
                } else if !run.greedy || can_skip && locals.is_order_unseen(run.next) {
                    Scan::Lazy
                } else {
                    Scan::Greedy
                };
                Decision::Run(scan, stops)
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

/// The local that holds where a value starts, if that is never empty and is read right after `run`.
fn recalled_next(automaton: &Automaton, locals: &Locals, run: &Run) -> Option<Local> {
    let (mut step, mut defined) = (run.next, Vec::new());
    loop {
        step = match automaton.nfa[step] {
            State::Assert(_, next) | State::Open(_, next) | State::Close(_, next) => next,
            State::Irregular(Irregular::Define { variable, begun, next }) => {
                defined.push((variable, Local::Begun(begun)));
                next
            }
            State::Irregular(Irregular::Recall(variable, Case::Exact, Direction::Forward, _)) => {
                let start = defined
                    .iter()
                    .rfind(|it| it.0 == variable)
                    .map_or(Local::Start(variable), |it| it.1);
                let is_known = run.direction == Direction::Forward
                    && !automaton.variables[variable.0 as usize].may_be_empty
                    && locals.all.contains(&start);
                return is_known.then_some(start);
            }
            _ => return None,
        };
    }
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
pub(super) fn leading_run(
    automaton: &Automaton,
    arrivals: &[usize],
    utf8: bool,
) -> Option<StateId> {
    let (mut step, mut looks, mut notes_start) = (automaton.nfa.start, Vec::new(), false);
    while arrivals[step.index()] == 1 {
        if let Some(run) = automaton.runs.get(&step) {
            let is_guarded = looks.iter().any(|&look| !may_hold_inside(look, &run.set, true));
            // In `bytes` an attempt may also start inside a member, and take an empty run there.
            let may_split_member = !utf8 && run.min == 0 && run.set.unit() == Unit::Char;
            let covers_later_starts = (is_guarded || !notes_start) && !may_split_member;
            return (run.max.is_none() && covers_later_starts).then_some(step);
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
