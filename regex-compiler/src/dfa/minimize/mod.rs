//! Merges the states that no text tells apart.
//!
//! Table-filling minimises ordinary patterns. It is quadratic, and the macro runs unoptimised, so
//! partition refinement takes over for large automata. Both give the same automaton.

mod refinement;
mod table_filling;

pub use table_filling::Distinguishable;

use super::{ActionId, Dfa, StateId, Transition};
use crate::hash::Interner;

/// A way to find equivalent states.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Method {
    /// Marks the pairs of states that differ.
    TableFilling,
    /// Splits blocks of states, as Hopcroft does.
    PartitionRefinement,
}

impl Method {
    /// Table-filling looks at every pair of states on every symbol. Unoptimised, this many such
    /// cases take it about 20 ms: 250 states of 12 symbols.
    const MAX_TABLE_FILLING: usize = 375_000;

    /// The method that suits the size of `dfa`.
    pub fn for_size(dfa: &Dfa) -> Self {
        match dfa.state_count().saturating_mul(dfa.transitions.len()) / 2 {
            ..=Self::MAX_TABLE_FILLING => Self::TableFilling,
            _ => Self::PartitionRefinement,
        }
    }
}

/// The least DFA that accepts and records what `dfa` does.
pub fn minimize(dfa: Dfa) -> Dfa {
    let method = Method::for_size(&dfa);
    minimize_by(dfa, method)
}

/// Like [`minimize`], by a given method. States are numbered breadth-first from the starts, so
/// equivalent automata come out equal.
pub fn minimize_by(mut dfa: Dfa, method: Method) -> Dfa {
    let incoming = trim(&mut dfa);
    let blocks = match method {
        Method::TableFilling => Distinguishable::of(&dfa).blocks(),
        Method::PartitionRefinement => refinement::blocks(&dfa, &incoming),
    };
    quotient(&dfa, &blocks)
}

/// For each state but the dead one, the `(symbol, state)` of each transition that leads to it.
type Incoming = Vec<Vec<(u32, u32)>>;

/// Sends every transition that cannot lead to a match to the dead state, and forgets its moves.
fn trim(dfa: &mut Dfa) -> Incoming {
    let accepts: Vec<bool> = dfa.actions.iter().map(|action| action.accept.is_some()).collect();
    let mut incoming: Incoming = vec![Vec::new(); dfa.state_count()];
    let (mut is_useful, mut pending) = (vec![false; dfa.state_count()], Vec::new());
    for state in dfa.live_states() {
        let mut can_accept = false;
        for (symbol, transition) in (0..).zip(dfa.row(state)) {
            can_accept |= transition.action.0 != 0 && accepts[transition.action.0 as usize];
            if transition.next.0 != 0 {
                incoming[transition.next.0 as usize].push((symbol, state.0));
            }
        }
        if can_accept {
            is_useful[state.index()] = true;
            pending.push(state.0);
        }
    }
    while let Some(state) = pending.pop() {
        for &(_, source) in &incoming[state as usize] {
            if !std::mem::replace(&mut is_useful[source as usize], true) {
                pending.push(source);
            }
        }
    }

    let mut actions = Interner::default();
    dfa.actions.iter().for_each(|action| _ = actions.intern(action));
    for useless in (1..is_useful.len()).filter(|&state| !is_useful[state]) {
        for (symbol, source) in std::mem::take(&mut incoming[useless]) {
            let cell = source as usize * dfa.columns + symbol as usize;
            let mut action = dfa.action(dfa.transitions[cell]).clone();
            action.moves.clear();
            let action = ActionId(actions.intern(&action));
            dfa.transitions[cell] = Transition { next: StateId::DEAD, action };
        }
    }
    dfa.actions = actions.values;
    dfa.starts
        .iter_mut()
        .filter(|start| !is_useful[start.index()])
        .for_each(|s| *s = StateId::DEAD);
    incoming
}

/// A number for each state, the same for those that do the same before any symbol is read.
fn signatures(dfa: &Dfa) -> Vec<u32> {
    let (mut distinct, mut signature) = (Interner::default(), Vec::new());
    let states = (0..dfa.state_count() as u32).map(StateId).map(|state| {
        signature.clear();
        for (symbol, transition) in (0..).zip(dfa.row(state)) {
            if transition.action.0 != 0 {
                signature.extend_from_slice(&[symbol, transition.action.0]);
            }
        }
        distinct.intern(&signature)
    });
    states.collect()
}

/// The DFA with one state for each block that can be reached.
fn quotient(dfa: &Dfa, blocks: &[u32]) -> Dfa {
    let mut numbers: Vec<Option<StateId>> = vec![None; blocks.len()];
    let mut members = Vec::new();
    let mut number = |state: StateId, members: &mut Vec<StateId>| {
        *numbers[blocks[state.index()] as usize].get_or_insert_with(|| {
            members.push(state);
            StateId(members.len() as u32 - 1)
        })
    };
    number(StateId::DEAD, &mut members);
    let starts = dfa.starts.iter().map(|&start| number(start, &mut members)).collect();

    let mut action_numbers: Vec<Option<ActionId>> = vec![None; dfa.actions.len()];
    let (mut actions, mut transitions) = (vec![dfa.actions[0].clone()], Vec::new());
    while let Some(&member) = members.get(transitions.len() / dfa.columns) {
        let first = transitions.len();
        transitions.extend_from_slice(dfa.row(member));
        for Transition { next, action } in &mut transitions[first..] {
            if next.0 != 0 {
                *next = number(*next, &mut members);
            }
            if action.0 != 0 {
                *action = *action_numbers[action.0 as usize].get_or_insert_with(|| {
                    actions.push(dfa.actions[action.0 as usize].clone());
                    ActionId(actions.len() as u32 - 1)
                });
            }
        }
    }
    Dfa { transitions, starts, actions, ..*dfa }
}
