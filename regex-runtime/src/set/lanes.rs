//! Steps a set's DFA over a stretch of text, in several places at once.
//!
//! Each step waits for the load before it, so one run of a DFA leaves the processor mostly idle. A set
//! does not care in what order its matches are found, so a stretch is cut into *lanes* that are stepped
//! side by side, each from a start state. That misses only matches that are under way where a lane
//! starts. Lanes overlap, and by the end of one the next is usually in the same state, and so has missed
//! nothing from there on. If not, the earlier goes on until the two agree.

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
        // Written so, it takes one comparison with a bound that stays in a register.
        assert!(self.rows.len() >= ROW_SPAN && ROW_UNIT * state <= self.rows.len() - ROW_SPAN);
        let row = &self.rows[ROW_UNIT * state..][..ROW_SPAN];
        *matched |= u64::from_le_bytes(*chunk(row, 0));
        u16::from_le_bytes(*chunk(row, TRANSITIONS + 2 * symbol)).into()
    }

    /// Steps each of `states` over `len` bytes from its offset in `input`, or until `matched` is `enough`.
    #[inline(always)]
    fn step_lanes(
        self,
        mut states: [usize; LANES],
        (input, symbols): (&[u8], &[u8; 256]),
        (offsets, len): ([usize; LANES], usize),
        (matched, enough): (&mut u64, u64),
    ) -> [usize; LANES] {
        let lane = |lane: usize| &input[offsets[lane]..][..len];
        let lanes: [&[u8]; LANES] = [lane(0), lane(1), lane(2), lane(3)];
        for at in 0..len {
            for (state, lane) in states.iter_mut().zip(lanes) {
                *state = self.step(*state, symbols[usize::from(lane[at])].into(), matched);
            }
            if *matched >= enough {
                break;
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
        assert!(table.rows.len() >= ROW_SPAN);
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
        let starts = [0, stride, 2 * stride, 3 * stride];
        let joins = [overlap, starts[1] + overlap, starts[2] + overlap, starts[3] + overlap];
        let start = |lane: usize| table.start(symbol(input[starts[lane] - 1]));
        let first = [state, start(1), start(2), start(3)];
        let joined = table.step_lanes(first, (input, symbols), (starts, overlap), (&mut matched, enough));
        // Cut short, the lanes are not where the next steps take them to be.
        if matched >= enough {
            self.matched = matched;
            return;
        }
        let last = table.step_lanes(joined, (input, symbols), (joins, stride), (&mut matched, enough));
        state = last[0];
        for lane in 1..LANES {
            let (mut guess, mut at) = (joined[lane], joins[lane]);
            while state != guess && matched < enough && at < joins[lane] + stride {
                guess = table.step(guess, symbol(input[at]), &mut 0);
                state = table.step(state, symbol(input[at]), &mut matched);
                at += 1;
            }
            state = if state == guess { last[lane] } else { state };
        }
        (self.state, self.matched) = (state, matched);
    }
}
