//! A DFA as the byte strings of the runtime's `Table` and `TaggedTable`, which describe them.

use static_regex_runtime::engine as runtime;

use crate::dfa::{Action, Base, Dfa, Source, StateId, Tags, Transition};
use crate::encode;

/// A transition table.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Table {
    /// The cells.
    pub cells: Vec<u8>,
    /// What a state's number is multiplied by to give its row.
    pub scale: usize,
    /// The start states.
    pub starts: Vec<u8>,
    /// The cells for pairs of symbols, or none.
    pub pairs: Vec<u8>,
    /// The number of the last start state. They are the first after the dead state.
    pub last_start: usize,
}

/// What a tagged table has besides.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Programs {
    /// The program of each cell.
    pub actions: Vec<u8>,
    /// The programs.
    pub words: Vec<u8>,
    /// How many registers they use.
    pub registers: usize,
}

/// The registers that the runtime fills come first.
const RESERVED_REGISTERS: u32 = 2;

impl Table {
    /// The most states that a table can have.
    pub const MAX_STATES: usize = runtime::Table::ACCEPT;

    /// Lays out a DFA of at most [`Table::MAX_STATES`] states.
    pub fn of(dfa: &Dfa) -> Self {
        let (factor, scale) = spacing(dfa);
        let number = |state: StateId| state.index() * factor;
        let cell = |transition: Transition| {
            number(transition.next)
                + if dfa.accepts(transition) { runtime::Table::ACCEPT } else { 0 }
        };
        let is_one_start = dfa.starts.iter().all(|&start| start == dfa.starts[0]);
        let starts = if is_one_start { &dfa.starts[..1] } else { &dfa.starts };
        Self {
            cells: cells(dfa, cell),
            scale,
            pairs: Vec::new(),
            starts: starts.iter().flat_map(|&start| (number(start) as u16).to_le_bytes()).collect(),
            last_start: starts.iter().copied().max().map_or(0, number),
        }
    }

    /// Whether the cells for pairs of symbols would be few enough to stay in the first-level cache.
    pub fn can_pair(dfa: &Dfa) -> bool {
        dfa.state_count() * (dfa.columns + 1).pow(2) <= 6144
    }

    /// Like [`Table::of`], with cells for pairs of symbols if [they fit](Table::can_pair).
    pub fn paired(dfa: &Dfa) -> Self {
        let (stride, mut table) = (dfa.columns + 1, Self::of(dfa));
        if Self::can_pair(dfa) {
            let plain = |it: Transition| if dfa.accepts(it) { StateId::DEAD } else { it.next };
            let second_steps = cells(dfa, |transition| plain(transition).index() * stride * stride);
            let rows: Vec<&[u8]> = second_steps.chunks(2 * stride).collect();
            for row in dfa.transitions.chunks(dfa.columns) {
                for halfway in row.iter().copied().map(plain).chain([StateId::DEAD]) {
                    table.pairs.extend_from_slice(rows[halfway.index()]);
                }
            }
        }
        table
    }

    /// How many bytes it takes.
    pub fn size(&self) -> usize {
        self.cells.len() + self.pairs.len()
    }

    /// The runtime's view of this.
    pub fn to_runtime<'a>(&'a self, classifier: &'a runtime::Classifier<'a>) -> runtime::Table<'a> {
        runtime::Table {
            classifier,
            cells: &self.cells,
            scale: self.scale,
            starts: &self.starts,
            pairs: &self.pairs,
        }
    }
}

impl Programs {
    /// The programs of a tagged DFA, unless they are too long for the table to point to.
    pub fn of(dfa: &Dfa, tags: &Tags) -> Option<Self> {
        // A register that nothing assigns to stands for the groups that never take part.
        let unset = dfa.registers as u32 + RESERVED_REGISTERS;
        let (mut words, mut offsets) = (Vec::new(), Vec::new());
        for action in &dfa.actions {
            offsets.push(u16::try_from(words.len()).ok()?);
            write_program(&mut words, action, tags, unset);
        }
        let actions = cells(dfa, |transition| offsets[transition.action.0 as usize].into());
        Some(Self { actions, words: encode::words(words), registers: unset as usize + 1 })
    }
}

/// What a state's index is multiplied by to give its number, and that to give its row. The second is
/// a power of two, which costs a step no multiplication, unless that would pad the rows too much.
fn spacing(dfa: &Dfa) -> (usize, usize) {
    let (stride, most) = (dfa.columns + 1, (Table::MAX_STATES / dfa.state_count()).max(1));
    let scale = stride.div_ceil(most).next_power_of_two();
    let factor = stride.div_ceil(scale);
    if factor * scale <= stride + stride / 4 { (factor, scale) } else { (1, stride) }
}

/// A `u16` for each transition, and after each row a dead one for "decode the character".
fn cells(dfa: &Dfa, cell: impl Fn(Transition) -> usize) -> Vec<u8> {
    let (factor, scale) = spacing(dfa);
    let stride = 2 * factor * scale;
    let mut bytes = vec![0; dfa.state_count() * stride];
    for state in dfa.live_states() {
        let mut at = state.index() * stride;
        for transition in dfa.row(state) {
            if transition.next.0 != 0 || transition.action.0 != 0 {
                [bytes[at], bytes[at + 1]] = (cell(*transition) as u16).to_le_bytes();
            }
            at += 2;
        }
    }
    bytes
}

fn write_program(words: &mut Vec<u32>, action: &Action, tags: &Tags, unset: u32) {
    let register = |source: Source| match source {
        Source::Position => runtime::TaggedTable::POSITION as u32,
        Source::Register(register) => register.0 + RESERVED_REGISTERS,
    };
    match &action.accept {
        None => words.push(0),
        Some(accept) => {
            words.push(tags.slots.len() as u32);
            for slot in &tags.slots {
                let source = match slot.base {
                    Base::Unset => unset,
                    Base::Start => runtime::TaggedTable::START as u32,
                    Base::Tag(tag) => register(accept.tags[tag]),
                };
                words.extend([source, slot.distance as u32]);
            }
        }
    }
    words.push(action.moves.len() as u32);
    for assignment in &action.moves {
        words.extend([assignment.target.0 + RESERVED_REGISTERS, register(assignment.source)]);
    }
}
