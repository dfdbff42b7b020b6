//! Writes an instruction for each state, and fills in their addresses at the end.

use static_regex_format::bytecode::{CLASS_WINDOW, Header, Instruction, NONE, Op, Region};
use static_regex_format::{ByteClass, word};

use super::chains::absorbed;
use super::tables::Tables;
use super::{MemoryLayout, Program};
use crate::automaton::{Automaton, Form};
use crate::byte_set::ByteSet;
use crate::nfa::{Count, Irregular, Run, State, StateId};
use crate::tree::{Assertion, Set, Unit};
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

/// A program that is being written.
pub struct Writer<'a> {
    pub automaton: &'a Automaton,
    pub memories: Option<MemoryLayout<'a>>,
    pub settings: Settings,
    pub code: Vec<u8>,
    pub tables: Tables,
    /// Where each word stands that is to hold the address of a state.
    references: Vec<(usize, StateId)>,
    /// Where each word stands that holds an offset in the keys.
    key_references: Vec<usize>,
    /// Whether each state is part of the instruction of the one before it.
    pub is_absorbed: Vec<bool>,
    /// The state that is being written.
    pub state: StateId,
    /// How many states there would be with runs and counters unrolled. This and the next two size
    /// the memory of a simulation.
    states: u32,
    /// How many of those read.
    readers: u32,
    /// How many ways an ε-closure may leave pending.
    pending: u32,
    /// How many runs have been given a number, under which they remember their failed ends.
    remembering_runs: u32,
}

/// The program of `automaton`.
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
                let is_text_edge =
                    matches!(look.assertion, Assertion::TextStart | Assertion::TextEnd);
                let class =
                    if is_text_edge && look.set.is_empty() { 0 } else { self.class(&look.set) };
                self.instruction(Op::Assert, class, *next, &[look.assertion as u32]);
            }
            boundary @ (State::Open(group, next) | State::Close(group, next)) => {
                let slot = 2 * group.0 + u32::from(matches!(boundary, State::Close(..)));
                self.instruction(Op::Save, slot, *next, &[]);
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

    pub fn set_word(&mut self, offset: usize, word: u32) {
        [self.code[offset], self.code[offset + 1], self.code[offset + 2], self.code[offset + 3]] =
            word.to_le_bytes();
    }

    /// Begins an instruction, after its index, with room for `next`.
    pub fn head(&mut self, op: Op, operand: u32) {
        let [low, middle, high, _] = operand.to_le_bytes();
        self.code.extend_from_slice(&[op as u8, low, middle, high, 0, 0, 0, 0]);
    }

    /// Writes an instruction that goes on to `next`.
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
        let mut number = 0;
        if self.always_fails_alike(run.next) {
            self.remembering_runs += 1;
            number = self.remembering_runs;
        }
        let op = if run.greedy { Op::Greedy } else { Op::Lazy };
        self.instruction(op, class, run.next, &[bounds[0], bounds[1], stops, number]);
    }

    /// Whether a path from `next`, after the run at hand, succeeds or fails by its offset alone.
    /// Then an end of the run that has failed once need not be tried again.
    fn always_fails_alike(&self, next: StateId) -> bool {
        let scope = self.automaton.scopes[self.state.index()];
        !self.settings.tuning.has(Switch::NoFailedEnds)
            && (scope.region, scope.counts, scope.marks) == (Region::Pattern, 1, 0)
            && self.memories.is_none_or(|it| it.liveness.live[next.index()].is_empty())
    }

    fn finish(mut self, addresses: &[u32]) -> Program {
        for (offset, state) in std::mem::take(&mut self.references) {
            self.set_word(offset, addresses[state.0 as usize]);
        }
        for offset in std::mem::take(&mut self.key_references) {
            self.set_word(offset, word(&self.code, offset) + self.tables.bytes.len() as u32);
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
            (Header::PendingWays, depth),
            (Header::Cells, cells),
        ];
        header.into_iter().for_each(|(field, word)| self.set_word(4 * field as usize, word));

        let Self {
            mut code, tables: Tables { bytes: mut tables, classes, maps, keys, .. }, ..
        } = self;
        code.resize(code.len() + Instruction::WINDOW - Instruction::HEAD, 0);
        tables.extend_from_slice(&keys);
        // The last class may be of the smallest size, and one that is never tested may be at offset
        // 0.
        let padding = CLASS_WINDOW - (ByteClass::SIZE + 1);
        tables.resize((tables.len() + padding).max(CLASS_WINDOW), 0);
        Program { code, tables, maps: maps.values, classes, form }
    }
}
