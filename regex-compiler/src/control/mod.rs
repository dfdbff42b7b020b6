//! Plans the control flow of generated backtracking code: which choices it need not keep, and what
//! the rest save.
//!
//! A choice costs nothing if the next byte decides it, and little if its first branch is *closed*:
//! a small tree that ends in a match or a commit, and so can be written out in place. Only other
//! choices go on the stack.

mod choices;
mod locals;

pub use choices::{Decision, Order, Stops};
pub use locals::{Local, Locals};

use crate::automaton::Automaton;
use crate::memory::MemoryAutomaton;
use crate::nfa::{Irregular, State, StateId};
use crate::tuning::{Switch, Tuning};

/// The plan of the code. Its tables have an entry for every state.
#[derive(Debug)]
pub struct Control {
    /// A place for each state, after those of all that lead to it other than by looping back.
    pub rank: Vec<usize>,
    /// How many states it takes to write out all that follows each one, if that is closed.
    pub closed_size: Vec<Option<usize>>,
    /// How each split and each run is decided.
    pub decisions: Vec<Decision>,
    /// The variables of the code.
    pub locals: Locals,
    /// A run at the start of the pattern, within which no match starts once one attempt fails.
    pub leading_run: Option<StateId>,
    /// Whether the text is valid UTF-8.
    pub utf8: bool,
    /// The switches.
    pub tuning: Tuning,
}

impl Control {
    /// The plan, unless the automaton has a counter or too many variables.
    pub fn of(memory: &MemoryAutomaton, utf8: bool, tuning: Tuning) -> Option<Self> {
        let automaton = &memory.automaton;
        if automaton.scopes.iter().any(|scope| scope.counts > 1) {
            return None;
        }
        let (order, states) = (postorder(automaton), automaton.scopes.len());
        let (mut rank, mut closed_size) = (vec![0; states], vec![None; states]);
        for (place, &state) in order.iter().enumerate() {
            rank[state.index()] = order.len() - place;
            closed_size[state.index()] = size_if_closed(automaton, state, &closed_size);
        }
        let locals = Locals::of(automaton, &memory.liveness, &order)?;
        Some(Self {
            decisions: automaton
                .state_ids()
                .map(|state| choices::decide(automaton, &locals, state, tuning))
                .collect(),
            leading_run: choices::leading_run(automaton, utf8)
                .filter(|_| !tuning.has(Switch::NoPrefilter)),
            rank,
            closed_size,
            locals,
            utf8,
            tuning,
        })
    }
}

/// The states, each after those that it leads to other than by looping back.
fn postorder(automaton: &Automaton) -> Vec<StateId> {
    let start = automaton.nfa.start;
    let (mut order, mut path) = (Vec::new(), vec![(start, automaton.nfa[start].successors())]);
    let mut seen = vec![false; automaton.scopes.len()];
    seen[start.index()] = true;
    while let Some((state, unseen)) = path.last_mut() {
        match unseen.pop() {
            Some(next) if std::mem::replace(&mut seen[next.index()], true) => {}
            Some(next) => path.push((next, automaton.nfa[next].successors())),
            None => {
                order.push(*state);
                path.pop();
            }
        }
    }
    order
}

/// A state that a loop leads back to has no size yet, so no cycle is closed.
fn size_if_closed(automaton: &Automaton, state: StateId, sizes: &[Option<usize>]) -> Option<usize> {
    let mut rest = automaton.nfa[state].successors();
    match automaton.nfa[state] {
        State::Irregular(Irregular::Call { .. } | Irregular::Return) => return None,
        State::Irregular(Irregular::Commit { .. }) => return Some(1),
        State::Irregular(Irregular::Try { commit, .. }) => {
            rest.push(automaton.after_commit(commit).0)
        }
        _ => {}
    }
    rest.into_iter().try_fold(1_usize, |size, next| size.checked_add(sizes[next.index()]?))
}
