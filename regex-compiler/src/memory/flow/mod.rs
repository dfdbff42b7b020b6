//! Plans the code of a memory automaton: which choices it need not keep, and what the rest save.
//!
//! Code follows the automaton's edges, with a repeat of one set or a DFA as a single step. A choice costs
//! nothing if the next character decides it, and little if its first branch is *closed*: a small
//! tree that ends in a match or a commit, and so can be written out in place. Only other choices
//! go on the stack.

pub mod bytes;
mod choices;
mod idle;
mod leaders;
mod locals;

pub use choices::{Decision, Scan, Stops};
pub use leaders::Leaders;
pub use locals::{Local, Locals};

use leaders::Lookahead;

use super::{Automaton, Liveness};
use crate::hash::Map;
use crate::nfa::{Irregular, State, StateId};
use crate::options::Haystack;
use crate::tree::{Pattern, Preference, Set};
use crate::tuning::{Switch, Tuning};

/// The most steps of an automaton that is emitted as code.
const MAX_STEPS: usize = 4000;

/// The plan of the code. Its tables have an entry for every state, which means nothing for a state
/// inside a longer step.
#[derive(Debug)]
pub struct Flow {
    /// A place for each step, after those of all that lead to it other than by looping back.
    pub rank: Vec<usize>,
    /// How many edges lead to each step.
    pub arrivals: Vec<usize>,
    /// How many steps it takes to write out all that follows each one, if that is closed.
    pub closed_size: Vec<Option<usize>>,
    /// How each split and each repeat of one set is decided.
    pub decisions: Vec<Decision>,
    /// The bytes that the loop at a split reads without doing anything else.
    pub idle: Map<StateId, Set>,
    /// The variables of the code.
    pub locals: Locals,
    /// A repeat at the start of the pattern, within which no match starts once one attempt fails.
    pub leading_run: Option<StateId>,
    /// Whether the text is valid UTF-8.
    pub utf8: bool,
    /// The switches.
    pub tuning: Tuning,
}

impl Flow {
    /// The plan, unless the automaton is better left to its tables.
    pub(super) fn of(
        pattern: &Pattern,
        automaton: &Automaton,
        liveness: &Liveness,
        tuning: Tuning,
    ) -> Option<Self> {
        // Only a memo can tell when a path comes back to a state without consuming anything.
        let needs_memo = pattern.preference == Preference::First && pattern.root.has_empty_loop();
        if needs_memo || tuning.has(Switch::Fallback) {
            return None;
        }
        let (order, states) = (postorder(automaton)?, automaton.scopes.len());
        let (mut rank, mut arrivals) = (vec![0; states], vec![0; states]);
        let mut closed_size = vec![None; states];
        arrivals[automaton.nfa.start.index()] = 1;
        for (place, &step) in order.iter().enumerate() {
            rank[step.index()] = order.len() - place;
            closed_size[step.index()] = size_if_closed(automaton, step, &closed_size);
            successors(automaton, step).into_iter().for_each(|next| arrivals[next.index()] += 1);
        }
        let locals = Locals::of(automaton, liveness, &order)?;
        let (utf8, lookahead) =
            (pattern.haystack == Haystack::Str, &mut Lookahead::new(automaton, None));

        let idle = |&step: &StateId| Some((step, idle::bytes(automaton, lookahead, step, utf8)?));
        let may_idle = !tuning.has(Switch::NoBlindLoops);
        Some(Self {
            idle: order.iter().filter(|_| may_idle).filter_map(idle).collect(),
            decisions: choices::decide(automaton, lookahead, &locals, &order, tuning),
            leading_run: choices::leading_run(automaton, &arrivals, utf8)
                .filter(|_| !tuning.has(Switch::NoPrefilter)),
            utf8,
            rank,
            arrivals,
            closed_size,
            locals,
            tuning,
        })
    }
}

/// The steps that `step` leads to.
fn successors(automaton: &Automaton, step: StateId) -> Vec<StateId> {
    match (automaton.regular_parts.get(&step), automaton.runs.get(&step)) {
        (Some(part), _) => vec![part.next],
        (None, Some(run)) => vec![run.next],
        (None, None) => automaton.nfa[step].successors(),
    }
}

/// The steps, each after those that it leads to other than by looping back, if there are few.
fn postorder(automaton: &Automaton) -> Option<Vec<StateId>> {
    let start = automaton.nfa.start;
    let (mut order, mut path) = (Vec::new(), vec![(start, successors(automaton, start))]);
    let mut seen = vec![false; automaton.scopes.len()];
    seen[start.index()] = true;
    while let Some((step, unseen)) = path.last_mut() {
        match unseen.pop() {
            Some(next) if std::mem::replace(&mut seen[next.index()], true) => {}
            Some(next) => path.push((next, successors(automaton, next))),
            None => {
                order.push(*step);
                path.pop();
            }
        }
        if order.len() + path.len() > MAX_STEPS {
            return None;
        }
    }
    Some(order)
}

/// What follows the `Commit` of a `Try`, and whether that is back at the `Try`'s offset.
pub fn after_commit(automaton: &Automaton, commit: StateId) -> (StateId, bool) {
    match automaton.nfa[commit] {
        State::Irregular(Irregular::Commit { rewind, next }) => (next, rewind),
        _ => unreachable!("a try ends in a commit"),
    }
}

/// A step that a loop leads back to has no size yet, so no cycle is closed.
fn size_if_closed(automaton: &Automaton, step: StateId, sizes: &[Option<usize>]) -> Option<usize> {
    let mut rest = successors(automaton, step);
    match automaton.nfa[step] {
        State::Irregular(Irregular::Call { .. } | Irregular::Return) => return None,
        State::Irregular(Irregular::Commit { .. }) => return Some(1),
        State::Irregular(Irregular::Try { commit, .. }) => {
            rest.push(after_commit(automaton, commit).0);
        }
        _ => {}
    }
    rest.into_iter().try_fold(1_usize, |size, next| size.checked_add(sizes[next.index()]?))
}
