//! Lays a memory automaton out as the runtime's `Program`.

use static_regex_runtime::engine::memory::{
    Folding, Key, MEMORY_CELLS, NONE, Op, Program, Row, cell,
};

use super::liveness::written;
use super::{Automaton, Liveness, Memories, folding};
use crate::encode::{self, SetTable};
use crate::nfa::{Irregular, MarkId, State, StateId, VariableId};
use crate::tree::{Case, Direction, Pattern, Preference};

/// The tables of one automaton.
#[derive(Debug)]
pub struct Tables {
    rows: Vec<u8>,
    keys: Vec<u8>,
    sets: Vec<u8>,
    /// All but the tables above.
    rest: Program<'static>,
}

impl Tables {
    /// Lays out `automaton`. Each state keeps its number.
    pub(super) fn of(
        pattern: &Pattern,
        automaton: &Automaton,
        liveness: &Liveness,
        memories: &Memories,
        joins: &[bool],
    ) -> Self {
        let first_mark = 2 * pattern.group_count() as u32;
        let mut layout = Layout {
            automaton,
            liveness,
            memories,
            joins,
            first_mark,
            first_memory: first_mark + automaton.mark_count(),
            sets: SetTable::default(),
            keys: Vec::new(),
        };
        let rows: Vec<Row> = automaton.state_ids().map(|id| layout.keyed_row(id)).collect();
        let folds = rows.iter().any(|row| row.op == Op::RecallFolded);
        let rest = Program {
            rows: &[],
            keys: &[],
            sets: &[],
            folding: Folding(if folds { folding::table() } else { &[] }),
            start: automaton.nfa.start.0,
            slots: first_mark as usize,
            cells: (layout.first_memory + MEMORY_CELLS * memories.count) as usize,
            looks_far_back: automaton.looks_far_back,
            longest: pattern.preference == Preference::Longest,
            unset_is_empty: pattern.unset_backrefs_match_empty,
        };
        let rows = encode::words(rows.into_iter().flat_map(Row::encode));
        Self { rows, keys: encode::words(layout.keys), sets: layout.sets.bytes, rest }
    }

    /// The runtime's view of them.
    pub fn program(&self) -> Program<'_> {
        Program { rows: &self.rows, keys: &self.keys, sets: &self.sets, ..self.rest }
    }
}

struct Layout<'a> {
    automaton: &'a Automaton,
    liveness: &'a Liveness,
    memories: &'a Memories,
    joins: &'a [bool],
    first_mark: u32,
    first_memory: u32,
    sets: SetTable,
    keys: Vec<u32>,
}

fn row(op: Op, operand: u32, next: StateId) -> Row {
    Row { op, detail: 0, operand, next: next.0, other: NONE, key: NONE }
}

impl Layout<'_> {
    fn keyed_row(&mut self, id: StateId) -> Row {
        let key = if self.joins[id.index()] { self.key(id) } else { NONE };
        Row { key, ..self.row(id) }
    }

    fn key(&mut self, id: StateId) -> u32 {
        let (scope, start) = (self.automaton.scopes[id.index()], self.keys.len() as u32);
        let (live, end) = (&self.liveness.live[id.index()], self.mark(MarkId(scope.marks)));
        let key = Key {
            region: scope.region,
            loops: (end - scope.loops, end),
            target: scope.target.map_or(NONE, |target| self.mark(target.mark)),
            live: live.len() as u32,
        };
        self.keys.extend(key.encode());
        for &(variable, part) in live {
            self.keys.extend([part as u32, self.memory(variable), variable.0]);
        }
        start
    }

    fn row(&mut self, id: StateId) -> Row {
        let state = &self.automaton.nfa[id];
        // A value that nothing reads must not displace one that shares its memory.
        if let Some((write, next)) = written(state)
            && !self.liveness.is_read(write, next)
        {
            return row(Op::Jump, 0, next);
        }
        match state {
            State::Consume(set, next) => row(Op::Consume, self.sets.offset(set), *next),
            State::Split(branches) => match branches[..] {
                [] => row(Op::Fail, 0, id),
                [only] => row(Op::Jump, 0, only),
                [first, second, ..] => Row { other: second.0, ..row(Op::Split, 0, first) },
            },
            State::Assert(look, next) => {
                let set = self.sets.offset(&look.set);
                Row { detail: look.assertion as u32, ..row(Op::Assert, set, *next) }
            }
            State::Open(group, next) => row(Op::Save, 2 * group.0, *next),
            State::Close(group, next) => row(Op::Save, 2 * group.0 + 1, *next),
            State::Match(_) => row(Op::Match, 0, id),
            State::Irregular(state) => self.irregular(id, state),
        }
    }

    fn irregular(&mut self, id: StateId, state: &Irregular) -> Row {
        match *state {
            Irregular::ConsumeBack(ref set, next) => {
                Row { detail: 1, ..row(Op::Consume, self.sets.offset(set), next) }
            }
            Irregular::Begin(variable, next) => {
                row(Op::Save, self.memory(variable) + cell::BEGUN, next)
            }
            Irregular::Define { variable, begun, next } => {
                let other = self.memory(begun) + cell::BEGUN;
                Row { detail: variable.0, other, ..row(Op::Define, self.memory(variable), next) }
            }
            Irregular::Forget(variable, next) => {
                row(Op::Clear, self.memory(variable) + cell::END, next)
            }
            Irregular::Recall(variable, case, direction, next) => {
                let op = match case {
                    Case::Exact => Op::Recall,
                    Case::Ascii => Op::RecallAscii,
                    Case::Unicode => Op::RecallFolded,
                };
                let detail = u32::from(direction == Direction::Backward);
                Row { detail, other: variable.0, ..row(op, self.memory(variable), next) }
            }
            Irregular::IfSet(variable, yes, no) => Row {
                detail: variable.0,
                other: no.0,
                ..row(Op::IfSet, self.memory(variable), yes)
            },
            Irregular::Mark(mark, next) => row(Op::Save, self.mark(mark), next),
            Irregular::IfAtMark(mark, yes, no) => {
                Row { other: no.0, ..row(Op::IfAtMark, self.mark(mark), yes) }
            }
            Irregular::Try { body, otherwise, .. } => {
                Row { other: otherwise.map_or(NONE, |state| state.0), ..row(Op::Try, 0, body) }
            }
            Irregular::Commit { rewind, next } => {
                Row { detail: rewind.into(), ..row(Op::Commit, 0, next) }
            }
            Irregular::Call { entry, next } => Row { other: entry.0, ..row(Op::Call, 0, next) },
            Irregular::Return => row(Op::Return, 0, id),
            Irregular::Keep(next) => row(Op::Save, 0, next),
            Irregular::Unset(group, next) => row(Op::Clear, 2 * group.0, next),
            Irregular::Enter(next) => row(Op::Enter, 0, next),
            Irregular::Leave(next) => row(Op::Leave, 0, next),
        }
    }

    fn mark(&self, mark: MarkId) -> u32 {
        self.first_mark + mark.0
    }

    fn memory(&self, variable: VariableId) -> u32 {
        self.first_memory + MEMORY_CELLS * self.memories.assigned[variable.0 as usize]
    }
}
