//! Finds the chains of states that make single instructions: the states of `abc` are one literal, and
//! the two-way splits of `a|b|c` one choice.

use static_regex_format::bytecode::Fork;

use crate::automaton::{Automaton, Form};
use crate::nfa::State;
use crate::tree::{Set, Unit};

/// If `set` is one character or two bytes that differ as cases do: its bytes, how many those are,
/// and the bits of them that do not matter.
pub fn literal(set: &Set) -> Option<([u8; 4], usize, u8)> {
    if let Some((bytes, len)) = set.only_bytes() {
        return Some((bytes, len, 0));
    }
    match (set.unit(), set.ranges()) {
        (Unit::Byte, &[(low, a), (high, b)]) if (a, b, low | 0x20) == (low, high, high) => {
            Some(([high as u8, 0, 0, 0], 1, 0x20))
        }
        _ => None,
    }
}

/// For each state, whether it continues the literal or the choice of the only state that leads to
/// it.
pub fn absorbed(automaton: &Automaton, form: Form) -> Vec<bool> {
    let states = &automaton.nfa.states[..];
    let mut is_absorbed = vec![false; states.len()];
    // How many ways each split has with those that it absorbs.
    let mut ways = vec![2; states.len()];
    for (index, state) in states.iter().enumerate().filter(|_| form == Form::Searching) {
        let next = match state {
            State::Consume(set, next) if literal(set).is_some() => next.0 as usize,
            State::Split(branches) if branches.len() == 2 => branches[1].0 as usize,
            _ => continue,
        };
        is_absorbed[next] |= next < index
            && automaton.arrivals[next] == 1
            && match (state, &states[next]) {
                (State::Consume(..), State::Consume(set, _)) => literal(set).is_some(),
                (State::Split(_), State::Split(more))
                    if more.len() == 2 && ways[next] < Fork::MAX_WAYS =>
                {
                    ways[index] = ways[next] + 1;
                    true
                }
                _ => false,
            };
    }
    is_absorbed
}
