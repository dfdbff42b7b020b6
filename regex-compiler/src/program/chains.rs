//! Merges chains of states into single instructions: the states of `abc` into one literal, and the
//! two-way splits of `a|b|c` into one choice.

use static_regex_format::bytecode::{Fork, Op};

use super::writer::Writer;
use crate::automaton::{Ahead, Automaton, Form};
use crate::nfa::{State, StateId};
use crate::tree::{Set, Unit};

/// If `set` is one character or two bytes that differ as cases do: its bytes, how many those are,
/// and the bits of them that do not matter.
fn literal(set: &Set) -> Option<([u8; 4], usize, u8)> {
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

impl Writer<'_> {
    /// Reads a member of `set` and any literal text that follows. Returns how many states that is.
    pub(super) fn consume(&mut self, set: &Set, mut next: StateId) -> u32 {
        let Some(mut part) = literal(set).filter(|_| self.settings.form == Form::Searching) else {
            let class = self.class(set);
            self.instruction(Op::Class, class, next, &[]);
            return 1;
        };
        let (mut values, mut ignored, mut is_caseless) = (Vec::new(), Vec::new(), false);
        loop {
            let (bytes, len, case_bit) = part;
            values.extend_from_slice(&bytes[..len]);
            ignored.extend_from_slice(&[case_bit; 4][..len]);
            is_caseless |= case_bit != 0;
            match &self.automaton.nfa.states[next.0 as usize] {
                State::Consume(set, after) if self.is_absorbed[next.0 as usize] => {
                    (part, next) = (literal(set).unwrap_or(part), *after)
                }
                _ => break,
            }
        }
        let len = values.len();
        let op = if is_caseless { Op::Caseless } else { Op::Literal };
        self.instruction(op, len as u32, next, &[]);
        if is_caseless {
            values.extend_from_slice(&[0; 7]);
            ignored.extend_from_slice(&[0; 7]);
            for start in (0..len).step_by(8) {
                self.code.extend_from_slice(&values[start..start + 8]);
                self.code.extend_from_slice(&ignored[start..start + 8]);
            }
        } else {
            self.code.extend_from_slice(&values);
        }
        len as u32
    }

    /// Chooses among `branches` and those of the splits that follow. Returns how many it leaves
    /// pending.
    pub(super) fn split(&mut self, branches: &[StateId]) -> u32 {
        let mut ways = branches.to_vec();
        while let Some(State::Split(more)) = ways
            .last()
            .filter(|last| self.is_absorbed[last.index()])
            .map(|&last| &self.automaton.nfa[last])
        {
            ways.pop();
            ways.extend_from_slice(more);
        }
        match ways[..] {
            [] => self.head(Op::Fail, 0),
            [only] => self.instruction(Op::Jump, 0, only, &[]),
            _ => {
                let ahead: Vec<Ahead> =
                    ways.iter().map(|way| self.automaton.ahead[way.index()]).collect();
                let (guard, lookahead) = self.tables.guard(&ahead, self.settings.is_compact);
                let depth = self.automaton.scopes[self.state.index()].depth as u16;
                self.head(Op::Choice, guard);
                let fork = Fork { ways: ways.len() as u8, lookahead: lookahead as u8, depth };
                self.set_word(self.code.len() - 4, fork.encode());
                ways.iter().for_each(|&way| self.refer(Some(way)));
            }
        }
        ways.len().saturating_sub(1) as u32
    }
}
