//! Writes an instruction for each state, or for each chain of literal states or of choices.

use static_regex_format::bytecode::{Fork, Header, Instruction, NONE, Op, Region};

use super::tables::Tables;
use super::{MemoryLayout, Program};
use crate::automaton::{Ahead, Automaton, Form};
use crate::byte_set::ByteSet;
use crate::nfa::{Count, Irregular, Run, State, StateId};
use crate::tree::{Set, Unit};
use crate::tuning::{Switch, Tuning};

/// What the header says, and how the rest is written.
#[derive(Clone, Copy)]
pub struct Settings {
    pub flags: u32,
    pub slots: u32,
    pub form: Form,
    pub is_utf8: bool,
    pub is_compact: bool,
    pub tuning: Tuning,
}

pub struct Writer<'a> {
    pub automaton: &'a Automaton,
    pub memories: Option<MemoryLayout<'a>>,
    settings: Settings,
    code: Vec<u8>,
    pub tables: Tables,
    /// Where each word stands that is to hold the address of a state.
    references: Vec<(usize, StateId)>,
    /// Where each word stands that holds an offset in the keys.
    key_references: Vec<usize>,
    /// Whether each state is part of the instruction of the one before it.
    is_absorbed: Vec<bool>,
    /// The state that is being written.
    state: StateId,
    /// How many unrolled states, of those how many that read, and how many pending ways there are.
    states: u32,
    readers: u32,
    pending: u32,
    remembering_runs: u32,
}

pub fn write(
    automaton: &Automaton,
    memories: Option<MemoryLayout<'_>>,
    settings: Settings,
) -> Program {
    let mut writer = Writer {
        automaton,
        memories,
        settings,
        code: vec![0; Header::SIZE],
        tables: Tables::default(),
        references: vec![(4 * Header::Start as usize, automaton.nfa.start)],
        key_references: Vec::new(),
        is_absorbed: absorbed(automaton, settings.form),
        state: automaton.nfa.start,
        states: 0,
        readers: 0,
        pending: 0,
        remembering_runs: 0,
    };
    let mut addresses = vec![NONE; automaton.nfa.states.len()];
    for state in automaton.state_ids() {
        if !writer.is_absorbed[state.0 as usize] {
            addresses[state.0 as usize] = writer.write(state);
        }
    }
    writer.finish(&addresses)
}

/// The bytes that `set` stands for, each with the bits of it that do not matter, if it is a literal.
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

/// Whether each state only goes on with a literal or a choice that one other state begins.
fn absorbed(automaton: &Automaton, form: Form) -> Vec<bool> {
    let (states, mut is_absorbed) =
        (&automaton.nfa.states[..], vec![false; automaton.nfa.states.len()]);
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
    /// Writes the instruction of `state`, and returns its address.
    fn write(&mut self, state: StateId) -> u32 {
        let (key, automaton) = (self.key(state), self.automaton);
        if let Some(index) = key.or(self.memories.is_none().then_some(self.states)) {
            self.code.extend_from_slice(&index.to_le_bytes());
        }
        let address = self.code.len() - Instruction::OP;
        self.state = state;
        let counts = automaton.scopes[state.0 as usize].counts;
        let (mut states, mut reads, mut pending) = (1, false, 0);
        match &automaton.nfa.states[state.0 as usize] {
            State::Consume(set, next) => (states, reads) = (self.consume(set, *next), true),
            State::Run(run) => {
                self.run(run);
                (states, reads, pending) =
                    (run.max.unwrap_or(run.min) + 1, true, 2 * u32::from(!run.greedy));
            }
            State::Split(branches) => pending = self.split(branches),
            State::Assert(look, next) => {
                let class = if look.set.is_empty() && look.assertion as u8 <= 1 {
                    0
                } else {
                    self.class(&look.set)
                };
                self.instruction(Op::Assert, class, *next, &[look.assertion as u32]);
            }
            boundary @ (State::Open(group, next) | State::Close(group, next)) => {
                self.instruction(
                    Op::Save,
                    2 * group.0 + u32::from(matches!(boundary, State::Close(..))),
                    *next,
                    &[],
                );
                pending = 1;
            }
            State::Match => self.head(Op::Match, 0),
            &State::Count(Count::Start { max, next }) => {
                self.instruction(Op::CountStart, max, next, &[])
            }
            &State::Count(Count::End { max, next }) => {
                self.instruction(Op::CountEnd, max, next, &[])
            }
            &State::Count(Count::Next { min, max, body, choice, exit }) => {
                self.instruction(Op::CountNext, max, choice.unwrap_or(exit), &[min]);
                self.refer(Some(body));
                self.refer(Some(exit));
            }
            &State::Irregular(Irregular::Leave(next)) => {
                self.instruction(Op::Leave, automaton.scopes[state.index()].depth, next, &[])
            }
            &State::Irregular(Irregular::Unset([first, last], next)) => {
                self.instruction(Op::Unset, 2 * first.0, next, &[2 * last.0 + 2])
            }
            State::Irregular(irregular) => self.irregular(irregular),
        }
        if key.is_some() {
            self.code[address + Instruction::OP] |= Instruction::JOIN;
            self.key_references.push(address);
        }
        if self.memories.is_none() {
            self.states += states * counts;
            self.readers += u32::from(reads) * states * counts;
            self.pending += pending * counts;
        }
        address as u32
    }

    fn set_word(&mut self, offset: usize, word: u32) {
        [self.code[offset], self.code[offset + 1], self.code[offset + 2], self.code[offset + 3]] =
            word.to_le_bytes();
    }

    /// Begins an instruction, after its index, with room for `next`.
    pub fn head(&mut self, op: Op, operand: u32) {
        let [low, middle, high, _] = operand.to_le_bytes();
        self.code.extend_from_slice(&[op as u8, low, middle, high, 0, 0, 0, 0]);
    }

    pub fn instruction(&mut self, op: Op, operand: u32, next: StateId, arguments: &[u32]) {
        self.head(op, operand);
        self.references.push((self.code.len() - 4, next));
        for argument in arguments {
            self.code.extend_from_slice(&argument.to_le_bytes());
        }
    }

    /// Adds an argument that is the address of `state`.
    pub fn refer(&mut self, state: Option<StateId>) {
        if let Some(state) = state {
            self.references.push((self.code.len(), state));
        }
        self.code.extend_from_slice(&NONE.to_le_bytes());
    }

    pub fn class(&mut self, set: &Set) -> u32 {
        self.tables.class(set, self.settings.is_utf8, self.settings.is_compact)
    }

    /// Reads a member of `set` and any literal text that follows. Returns how many states that is.
    fn consume(&mut self, set: &Set, mut next: StateId) -> u32 {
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
        self.instruction(
            if is_caseless { Op::Caseless } else { Op::Literal },
            len as u32,
            next,
            &[],
        );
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

    fn run(&mut self, run: &Run) {
        let (class, bounds) = (self.class(&run.set), [run.min, run.max.unwrap_or(NONE)]);
        if !self.settings.tuning.has(Switch::NoLookahead) && self.automaton.ends_only_last(run) {
            return self.instruction(Op::Possessive, class, run.next, &bounds);
        }
        let follow = self.automaton.ahead[run.next.index()];
        // Inside a character there is no end, whatever may follow.
        let inside =
            if run.set.unit() == Unit::Char { ByteSet::CONTINUATIONS } else { ByteSet::NONE };
        let passed = match run.greedy {
            true => !follow.first | inside,
            false => run.set.run_bytes(self.settings.is_utf8) & (!follow.first | inside),
        };
        let stops = self.tables.stops(passed, follow);
        let number = if self.always_fails_alike(run.next) { self.remembering_runs + 1 } else { 0 };
        self.remembering_runs = self.remembering_runs.max(number);
        self.instruction(
            if run.greedy { Op::Greedy } else { Op::Lazy },
            class,
            run.next,
            &[bounds[0], bounds[1], stops, number],
        );
    }

    /// Whether the fate of a path from the run at hand depends on nothing but its offset.
    fn always_fails_alike(&self, next: StateId) -> bool {
        let scope = self.automaton.scopes[self.state.index()];
        !self.settings.tuning.has(Switch::NoFailedEnds)
            && (scope.region, scope.counts, scope.marks) == (Region::Pattern, 1, 0)
            && self.memories.is_none_or(|it| it.liveness.live[next.index()].is_empty())
    }

    /// Returns how many ways it leaves pending.
    fn split(&mut self, branches: &[StateId]) -> u32 {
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
                self.set_word(
                    self.code.len() - 4,
                    Fork { ways: ways.len() as u8, lookahead: lookahead as u8, depth }.encode(),
                );
                ways.iter().for_each(|&way| self.refer(Some(way)));
            }
        }
        ways.len().saturating_sub(1) as u32
    }

    fn finish(mut self, addresses: &[u32]) -> Program {
        for (offset, state) in std::mem::take(&mut self.references) {
            self.set_word(offset, addresses[state.0 as usize]);
        }
        for offset in std::mem::take(&mut self.key_references) {
            self.set_word(
                offset,
                static_regex_format::word(&self.code, offset) + self.tables.bytes.len() as u32,
            );
        }
        let Settings { flags, slots, form, .. } = self.settings;
        let (states, readers, cells) =
            self.memories.map_or((self.states, self.readers, 0), MemoryLayout::measures);
        let deepest = || self.automaton.scopes.iter().map(|scope| scope.depth).max().unwrap_or(0);
        let depth = if form == Form::Ranking { deepest() } else { self.pending };
        let header = [
            (Header::Flags, flags),
            (Header::Slots, slots),
            (Header::States, states),
            (Header::Readers, readers),
            (Header::Depth, depth),
            (Header::Cells, cells),
        ];
        header.into_iter().for_each(|(field, word)| self.set_word(4 * field as usize, word));

        let Self {
            mut code, tables: Tables { bytes: mut tables, classes, maps, keys, .. }, ..
        } = self;
        code.resize(code.len() + Instruction::WINDOW - Instruction::HEAD, 0);
        tables.extend_from_slice(&keys);
        // A class is fetched at its greatest size, and one that is never tested may be at offset 0.
        tables.resize((tables.len() + 5).max(38), 0);
        Program { code, tables, maps: maps.values, classes, form }
    }
}
