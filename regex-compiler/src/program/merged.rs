//! The instructions that stand for a chain of states: literals and choices.

use static_regex_format::bytecode::{Fork, Op};

use super::chains::literal;
use super::writer::Writer;
use crate::automaton::{Ahead, Form};
use crate::nfa::{State, StateId};
use crate::tree::Set;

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
