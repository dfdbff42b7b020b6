//! Decides which choices need no choice point. Each shortcut sits behind a named check.

use super::{Local, Locals};
use crate::automaton::{Ahead, Automaton, may_hold_inside};
use crate::byte_set::ByteSet;
use crate::nfa::{Irregular, Run, State, StateId};
use crate::tree::{Case, Direction, Look, Set, Unit};
use crate::tuning::{Switch, Tuning};

/// A run that may give back no more members than this has few ends.
const FEW_ENDS: u32 = 4;

/// How a step chooses its way on.
#[derive(Clone, Debug)]
pub enum Decision {
    /// It has no choice.
    None,
    /// A split takes its first branch exactly if this comes next.
    Exclusive(Ahead),
    /// A split may need both branches. Each is worth trying only if its own comes next.
    Ordered([Ahead; 2]),
    /// A repeat of one set.
    Run(Order, Stops),
}

/// The bytes before which it is worth ending a run.
#[derive(Clone, Debug)]
pub enum Stops {
    /// Any.
    Anywhere,
    /// These.
    Before(ByteSet),
    /// Any that comes after one of these. Only a lazy run has such stops.
    After(ByteSet),
    /// The first byte of the value that a backreference reads next. The local holds where that
    /// starts.
    Recalled(Local),
}

/// The ends of a run that are tried.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Order {
    /// Only the last.
    Possessive,
    /// From the last to the first.
    Greedy,
    /// From the first to the last.
    Lazy,
}

/// The decision of `state`.
pub(super) fn decide(
    automaton: &Automaton,
    locals: &Locals,
    state: StateId,
    tuning: Tuning,
) -> Decision {
    let looks_ahead = !tuning.has(Switch::NoLookahead);
    match &automaton.nfa[state] {
        State::Run(run) => {
            let first = automaton.ahead[run.next.index()].first;
            let previous = previous_bytes(automaton, run).filter(|_| looks_ahead && !run.greedy);
            // Among a few ends, trying each is quicker than a scan for a byte that is no constant.
            let has_many_ends = run.max.is_none_or(|max| max - run.min > FEW_ENDS);
            let recalled = recalled_next(automaton, locals, run);
            let stops = match (previous, recalled.filter(|_| looks_ahead)) {
                (None, Some(_)) if !has_many_ends => Stops::Anywhere,
                (Some(previous), _) => Stops::After(previous),
                (_, Some(start)) => Stops::Recalled(start),
                _ if first == ByteSet::ALL => Stops::Anywhere,
                _ => Stops::Before(first),
            };
            let can_skip = !matches!(stops, Stops::Anywhere);
            let order = if run.max == Some(run.min) || looks_ahead && automaton.ends_only_last(run)
            {
                Order::Possessive
            } else if !run.greedy || can_skip && locals.is_order_unseen(run.next) {
                Order::Lazy
            } else {
                Order::Greedy
            };
            Decision::Run(order, stops)
        }
        State::Split(branches) if branches.len() == 2 => {
            match [0, 1].map(|way| automaton.ahead[branches[way].index()]) {
                [first, second] if first.excludes(second) => Decision::Exclusive(first),
                both => Decision::Ordered(both),
            }
        }
        _ => Decision::None,
    }
}

/// The bytes that `run` must end with, if a test right after it says so.
fn previous_bytes(automaton: &Automaton, run: &Run) -> Option<ByteSet> {
    let mut step = run.next;
    loop {
        step = match automaton.nfa[step] {
            State::Open(_, next)
            | State::Close(_, next)
            | State::Irregular(Irregular::Define { next, .. }) => next,
            State::Assert(ref look, _) => return look.previous_bytes(),
            _ => return None,
        };
    }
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
                let is_known = !automaton.variables[variable.0 as usize].may_be_empty
                    && locals.all.contains(&start);
                return is_known.then_some(start);
            }
            _ => return None,
        };
    }
}

/// The first unbounded run of every attempt, if an attempt that fails after it shows that none
/// starts before its end.
///
/// That is so if the attempt has read only members of the run, and began with a look that cannot
/// hold between two, as in `\b(\w)\w+`. It is also so if the run comes first and no variable notes
/// the start, since a later start then leaves only some of the same ends to try.
pub(super) fn leading_run(automaton: &Automaton, utf8: bool) -> Option<StateId> {
    let (mut step, mut notes_start) = (automaton.nfa.start, false);
    let (mut looks, mut read): (Vec<&Look>, Vec<&Set>) = (Vec::new(), Vec::new());
    while automaton.arrivals[step.index()] == 1 {
        if let State::Run(run) = &automaton.nfa[step] {
            let is_guarded = looks.iter().any(|&look| !may_hold_inside(look, &run.set, true))
                && read.iter().all(|set| set.is_subset(&run.set));
            // In `bytes` an attempt may also start inside a member, and take an empty run there.
            let may_split_member = !utf8 && run.min == 0 && run.set.unit() == Unit::Char;
            let covers_later_starts =
                (is_guarded || read.is_empty() && !notes_start) && !may_split_member;
            return (run.max.is_none() && covers_later_starts).then_some(step);
        }
        step = match automaton.nfa[step] {
            State::Assert(ref look, next) if read.is_empty() => {
                looks.push(look);
                next
            }
            State::Consume(ref set, next) => {
                read.push(set);
                next
            }
            State::Open(_, next) | State::Close(_, next) => next,
            State::Irregular(Irregular::Define { next, .. }) if !read.is_empty() => next,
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
    let is_alone =
        matches!(&automaton.nfa[body], State::Run(run) if run.greedy && run.next == commit);
    is_alone && !automaton.after_commit(commit).1
}
