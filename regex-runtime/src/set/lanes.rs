//! Steps a set's DFA over a stretch of text, in several places at once.
//!
//! Each step waits for the load before it, so one run of a DFA leaves the processor mostly idle. A set
//! does not care in what order its matches are found, so a stretch is cut into *lanes* that are stepped
//! side by side, each from a start state. That misses only matches that are under way where a lane
//! starts. Lanes overlap, and by the end of one the next is usually in the same state, and so has missed
//! nothing from there on. If not, the earlier goes on until the two agree.

use core::array;

use static_regex_format::product::{ROW_SPAN, ROW_UNIT, TRANSITIONS};
use static_regex_format::{chunk, half_word};

const LANES: usize = 4;
/// The fewest symbols that neighbouring lanes share.
const OVERLAP: usize = 6;
/// A shorter stretch does not pay for the overlaps.
const MIN_LANED: usize = 28;

/// The tables of a [`Product`](super::Product).
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    pub rows: &'a [u8],
    pub starts: &'a [u8],
}

impl Rows<'_> {
    /// The start state after `symbol`.
    #[inline(always)]
    pub fn start(self, symbol: usize) -> usize {
        half_word(self.starts, symbol)
    }

    /// The state after `symbol`. It adds the patterns of `state` itself to `matched`.
    #[inline(always)]
    fn step(self, state: usize, symbol: usize, matched: &mut u64) -> usize {
        let row: &[u8; ROW_SPAN] = chunk(self.rows, ROW_UNIT * state);
        *matched |= u64::from_le_bytes(*chunk(row, 0));
        u16::from_le_bytes(*chunk(row, TRANSITIONS + 2 * symbol)).into()
    }

    /// Steps each of `states` over `len` bytes from its offset in `input`.
    #[inline(always)]
    fn step_lanes(
        self,
        mut states: [usize; LANES],
        (input, symbols): (&[u8], &[u8; 256]),
        (offsets, len): ([usize; LANES], usize),
        matched: &mut u64,
    ) -> [usize; LANES] {
        let [first, second, third, fourth] = offsets.map(|offset| &input[offset..][..len]);
        for (((&a, &b), &c), &d) in first.iter().zip(second).zip(third).zip(fourth) {
            for (state, byte) in states.iter_mut().zip([a, b, c, d]) {
                *state = self.step(*state, symbols[usize::from(byte)].into(), matched);
            }
        }
        states
    }
}

/// The progress of one search.
pub struct Walk<'a> {
    pub table: Rows<'a>,
    pub state: usize,
    /// A bit for each pattern that has matched.
    pub matched: u64,
    /// The search is over once `matched` is this much.
    pub enough: u64,
}

impl Walk<'_> {
    /// Whether the rest of the text makes no difference.
    #[inline(always)]
    pub fn is_over(&self) -> bool {
        self.matched >= self.enough || self.state == 0
    }

    /// The patterns that have matched, if the text ends here with the symbol `edge`.
    #[inline(always)]
    pub fn finish(mut self, edge: usize) -> u64 {
        let last = self.table.step(self.state, edge, &mut self.matched);
        self.table.step(last, 0, &mut self.matched);
        self.matched
    }

    /// Reads `input`, whose bytes have these `symbols`, or as much of it as comes before the search is over.
    #[inline(never)]
    pub fn read(&mut self, input: &[u8], symbols: &[u8; 256]) {
        let Self { table, mut state, mut matched, enough } = *self;
        let symbol = |byte: u8| usize::from(symbols[usize::from(byte)]);
        // Where nothing can start, the patterns are anchored and soon decided.
        if input.len() < MIN_LANED || table.start(symbol(input[0])) == 0 {
            for &byte in input {
                state = table.step(state, symbol(byte), &mut matched);
                if state == 0 || matched >= enough {
                    break;
                }
            }
            (self.state, self.matched) = (state, matched);
            return;
        }
        let stride = (input.len() - OVERLAP) / LANES;
        let overlap = input.len() - LANES * stride;
        let starts: [usize; LANES] = array::from_fn(|lane| lane * stride);
        let joins = starts.map(|start| start + overlap);
        let first =
            starts.map(|at| if at == 0 { state } else { table.start(symbol(input[at - 1])) });
        let joined = table.step_lanes(first, (input, symbols), (starts, overlap), &mut matched);
        if matched < enough {
            let last = table.step_lanes(joined, (input, symbols), (joins, stride), &mut matched);
            state = last[0];
            for lane in 1..LANES {
                let (mut guess, mut at) = (joined[lane], joins[lane]);
                while state != guess && at < joins[lane] + stride {
                    guess = table.step(guess, symbol(input[at]), &mut 0);
                    state = table.step(state, symbol(input[at]), &mut matched);
                    at += 1;
                }
                state = if state == guess { last[lane] } else { state };
            }
        }
        (self.state, self.matched) = (state, matched);
    }
}
