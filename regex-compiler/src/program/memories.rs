//! The instructions and keys that only a memory automaton has.

use static_regex_format::bytecode::{Key, NONE, Op, cell, memory};

use super::cells::mark;
use super::writer::Writer;
use crate::memory::written;
use crate::nfa::{Irregular, MarkId, State, StateId, VariableId};
use crate::tree::Direction;

impl Writer<'_> {
    /// If `state` is a join, the offset of its *key*: the list of cells that, with the offset in
    /// the text, tell its configurations apart in the memo.
    pub(super) fn key(&mut self, state: StateId) -> Option<u32> {
        let layout = self.memories.filter(|layout| layout.worst_case.joins[state.0 as usize])?;
        let (scope, live) =
            (self.automaton.scopes[state.index()], &layout.liveness.live[state.index()]);
        let key = Key {
            region: scope.region,
            loops: (mark(MarkId(scope.marks - scope.loops)), mark(MarkId(scope.marks))),
            target: scope.target.map_or(NONE, |target| mark(target.mark)),
            live: live.len() as u32,
        };
        let mut words = key.encode().to_vec();
        for &(variable, part) in live {
            words.extend([part as u32, layout.memory(variable), variable.0]);
        }
        if let Some(&offset) = self.tables.key_offsets.get(&words) {
            return Some(offset);
        }
        let offset = self.tables.keys.len() as u32;
        words.iter().for_each(|word| self.tables.keys.extend_from_slice(&word.to_le_bytes()));
        self.tables.key_offsets.insert(words, offset);
        Some(offset)
    }

    pub(super) fn irregular(&mut self, state: &Irregular) {
        let Some(layout) = self.memories else { return self.head(Op::Fail, 0) };
        // A value that nothing reads must not displace one that shares its memory.
        let write = written(&State::Irregular(state.clone()));
        if let Some((_, next)) =
            write.filter(|&(write, next)| !layout.liveness.is_read(write, next))
        {
            return self.instruction(Op::Jump, 0, next, &[]);
        }
        let begun_cell = |variable: VariableId| layout.memory(variable) + memory::BEGUN;
        match *state {
            Irregular::ConsumeBack(ref set, next) => {
                let class = self.class(set);
                self.instruction(Op::ClassBack, class, next, &[]);
            }
            Irregular::Begin(variable, next) => {
                self.instruction(Op::Mark, begun_cell(variable), next, &[])
            }
            Irregular::Define { variable, begun, next } => {
                let arguments = [variable.0, begun_cell(begun)];
                self.instruction(Op::Define, layout.memory(variable), next, &arguments);
            }
            Irregular::Forget(variable, next) => {
                self.instruction(Op::Forget, layout.memory(variable), next, &[])
            }
            Irregular::Recall(variable, case, direction, next) => {
                let arguments =
                    [variable.0, case as u32, (direction == Direction::Backward).into()];
                self.instruction(Op::Recall, layout.memory(variable), next, &arguments);
            }
            Irregular::IfSet(variable, yes, no) => {
                self.instruction(Op::IfSet, layout.memory(variable), yes, &[variable.0]);
                self.refer(Some(no));
            }
            Irregular::Mark(id, next) => self.instruction(Op::Mark, mark(id), next, &[]),
            Irregular::IfAtMark(id, yes, no) => {
                self.instruction(Op::IfAtMark, mark(id), yes, &[]);
                self.refer(Some(no));
            }
            Irregular::Try { body, otherwise, .. } => {
                self.instruction(Op::Try, 0, body, &[]);
                self.refer(otherwise);
            }
            Irregular::Commit { rewind, next } => {
                self.instruction(Op::Commit, rewind.into(), next, &[])
            }
            Irregular::Call { entry, next } => {
                self.instruction(Op::Call, 0, next, &[]);
                self.refer(Some(entry));
            }
            Irregular::Return => self.head(Op::Return, 0),
            Irregular::Keep(next) => self.instruction(Op::Mark, cell::KEEP, next, &[]),
            Irregular::Unset(..) | Irregular::Leave(_) => {
                unreachable!("a regular program has these too")
            }
        }
    }
}
