//! The product construction, which runs the DFAs of several rules side by side.
//!
//! Each has already settled which of its own matches it offers, so `a+?` stops after one letter here
//! too. A transition of the product accepts for the first rule that accepts there, and the last such
//! transition of a scan is the token.

use super::Winner;
use crate::dfa::{Accept, Action, ActionId, Dfa, Source, StateId, Transition};
use crate::hash::Interner;

/// The product may have as many states as its members together, and so many more.
const SPARE_STATES: usize = 1500;
/// The most states, and the most cells: 2 MiB of the user's binary.
const MAX_STATES: usize = 16_000;
const MAX_CELLS: usize = 1 << 20;
/// The runtime's table has 16 bits for the number of a transition.
const MAX_TRANSITIONS: usize = 1 << 16;

/// A state of the product: for each member that is still alive, its index and then its own state.
type Tuple = Vec<u32>;

/// The product of `members`, each the number of a rule and its DFA, unless that is huge.
pub fn product(members: &[(usize, Dfa)], winner: Winner) -> Option<Dfa> {
    let columns = members.first()?.1.columns;
    let together: usize = members.iter().map(|(_, dfa)| dfa.state_count()).sum();
    let most = (together + SPARE_STATES).min(MAX_STATES).min(MAX_CELLS / columns);

    let mut tuples: Interner<Tuple> = Interner::default();
    tuples.intern(&Tuple::new());
    let mut starts: Vec<StateId> = Vec::new();
    for symbol in 0..columns {
        let is_same = |(_, dfa): &(usize, Dfa)| dfa.starts[symbol].0 == dfa.starts[0].0;
        starts.push(if symbol > 0 && members.iter().all(is_same) {
            starts[0]
        } else {
            let own = (0..).zip(members).map(|(index, (_, dfa))| [index, dfa.starts[symbol].0]);
            StateId(tuples.intern(&own.filter(|&[_, state]| state != 0).flatten().collect()))
        });
    }

    let (mut transitions, mut distinct) = (vec![Transition::FAIL; columns], Interner::default());
    let mut targets: Vec<Tuple> = vec![Tuple::new(); columns];
    while let Some(tuple) = tuples.values.get(transitions.len() / columns) {
        let first = transitions.len();
        transitions.resize(first + columns, Transition::FAIL);
        let row = &mut transitions[first..];
        for pair in tuple.chunks(2) {
            let own = members[pair[0] as usize].1.row(StateId(pair[1]));
            add_member(pair[0], own, winner, row, &mut targets);
        }
        for symbol in 0..columns {
            if symbol > 0 && targets[symbol] == targets[symbol - 1] {
                row[symbol].next = row[symbol - 1].next;
            } else if !targets[symbol].is_empty() {
                row[symbol].next = StateId(tuples.intern(&targets[symbol]));
            }
            if symbol == 0 || row[symbol] != row[symbol - 1] {
                distinct.intern(&row[symbol]);
            }
        }
        targets.iter_mut().for_each(Vec::clear);
        if tuples.values.len() > most || distinct.values.len() >= MAX_TRANSITIONS {
            return None;
        }
    }
    let accepting = members.iter().map(|&(rule, _)| Action {
        accept: Some(Accept { tags: vec![Source::Rule(rule as u16)] }),
        moves: Vec::new(),
    });
    let actions = [Action::default()].into_iter().chain(accepting).collect();
    Some(Dfa { columns, transitions, starts, actions, registers: 0 })
}

/// Adds what the member at `index` does, by its `own` row, after the members before it.
fn add_member(
    index: u32,
    own: &[Transition],
    winner: Winner,
    row: &mut [Transition],
    targets: &mut [Tuple],
) {
    // Where the first rule wins, a match ends all the rules after it.
    let (cuts, mut symbol) = (winner == Winner::First, 0);
    // A plain loop, because a macro's crates are seldom optimised.
    while symbol < own.len() {
        let (Transition { next, action }, is_taken) = (own[symbol], row[symbol].action.0 != 0);
        if action.0 != 0 && !is_taken {
            row[symbol].action = ActionId(index + 1);
        }
        if next.0 != 0 && !(cuts && is_taken) {
            targets[symbol].extend_from_slice(&[index, next.0]);
        }
        symbol += 1;
    }
}
