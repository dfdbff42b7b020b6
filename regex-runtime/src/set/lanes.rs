//! Steps a set's DFA over a stretch of text, in several places at once.
//!
//! Each step waits for the load before it, so one run of a DFA leaves the processor mostly idle. A set
//! does not care in what order its matches are found, so a stretch is cut into *lanes* that are stepped
//! side by side, each from a start state. That misses only matches that are under way where a lane
//! starts. Lanes overlap, and by the end of one the next is usually in the same state, and so has missed
//! nothing from there on. If not, the earlier goes on until the two agree.

use core::ops::Range;

use static_regex_format::product::{ROW_SPAN, ROW_UNIT, TRANSITIONS};
use static_regex_format::{chunk, half_word};

const LANES: usize = 4;
/// The fewest symbols that neighbouring lanes share.
const OVERLAP: usize = 6;
/// A shorter stretch does not pay for the overlaps.
const MIN_LANED: usize = 28;

/// The tables of a [`Product`](super::Product).
#[derive(Clone, Copy)]
pub struct ProductTable<'a> {
    pub rows: &'a [u8],
    pub starts: &'a [u8],
}

impl ProductTable<'_> {
    /// The start state after `symbol`.
    #[inline(always)]
    pub fn start(self, symbol: usize) -> usize {
        half_word(self.starts, symbol)
    }

    #[inline(always)]
    fn row(&self, state: usize) -> &[u8] {
        // Written so, it takes one comparison with a bound that stays in a register.
        assert!(self.rows.len() >= ROW_SPAN && ROW_UNIT * state <= self.rows.len() - ROW_SPAN);
        &self.rows[ROW_UNIT * state..][..ROW_SPAN]
    }

    /// A bit for each pattern that has just matched in `state`.
    #[inline(always)]
    fn matched(self, state: usize) -> u64 {
        u64::from_le_bytes(*chunk(self.row(state), 0))
    }

    #[inline(always)]
    fn next(self, state: usize, symbol: usize) -> usize {
        u16::from_le_bytes(*chunk(self.row(state), TRANSITIONS + 2 * symbol)).into()
    }
}

/// The progress of one search.
#[derive(Clone, Copy)]
pub struct Walk<'a> {
    pub table: ProductTable<'a>,
    pub state: usize,
    /// A bit for each pattern that has matched.
    pub matched: u64,
    /// The search is over once `matched`, as a number, is at least this.
    pub enough: u64,
}

impl Walk<'_> {
    /// Whether the rest of the text makes no difference.
    #[inline(always)]
    pub fn is_over(&self) -> bool {
        self.matched >= self.enough || self.state == 0
    }

    /// The state after `symbol`. It notes the matches of `state` itself, whose row it needs anyway.
    #[inline(always)]
    fn step(&mut self, state: usize, symbol: usize) -> usize {
        self.matched |= self.table.matched(state);
        self.table.next(state, symbol)
    }

    /// The patterns that have matched, if the text ends here with the symbol `edge`.
    #[inline(always)]
    pub fn finish(self, edge: usize) -> u64 {
        self.matched | self.table.matched(self.table.next(self.state, edge))
    }

    /// Reads `input`, whose bytes have these `symbols`, or as much as comes before the search is over.
    #[inline(never)]
    pub fn read(&mut self, input: &[u8], symbols: &[u8; 256]) {
        // A copy stays in registers.
        let (mut walk, input) = (*self, Input { bytes: input, symbols });
        // Where nothing can start, the patterns are anchored and soon decided.
        if input.bytes.len() < MIN_LANED || walk.table.start(input.symbol(0)) == 0 {
            walk.read_alone(input);
        } else {
            walk.read_in_lanes(input);
        }
        (self.state, self.matched) = (walk.state, walk.matched | walk.table.matched(walk.state));
    }

    #[inline(always)]
    fn read_alone(&mut self, input: Input<'_>) {
        let mut at = 0;
        while at < input.bytes.len() && !self.is_over() {
            (self.state, at) = (self.step(self.state, input.symbol(at)), at + 1);
        }
    }

    #[inline(always)]
    fn read_in_lanes(&mut self, input: Input<'_>) -> Option<()> {
        let stride = (input.bytes.len() - OVERLAP) / LANES;
        let overlap = input.bytes.len() - LANES * stride;
        let start = |lane: usize| self.table.start(input.symbol(lane * stride - 1));
        let first = [self.state, start(1), start(2), start(3)];
        let joined = self.step_lanes(first, input, stride, 0..overlap)?;
        let last = self.step_lanes(joined, input, stride, overlap..overlap + stride)?;
        self.state = last[0];
        // `self.state` is the true state at the end of each overlap. Where the next lane had another there,
        // both go on until they agree.
        for lane in 1..LANES {
            let (mut guess, mut rest) = (joined[lane], (overlap + lane * stride..).take(stride));
            while self.state != guess {
                let Some(at) = rest.next() else { break };
                guess = self.table.next(guess, input.symbol(at));
                self.state = self.step(self.state, input.symbol(at));
            }
            self.state = if self.state == guess { last[lane] } else { self.state };
        }
        Some(())
    }

    /// The `states` of lanes that are `stride` apart after these `steps`, unless the search is over.
    #[inline(always)]
    fn step_lanes(
        &mut self,
        mut states: [usize; LANES],
        input: Input<'_>,
        stride: usize,
        steps: Range<usize>,
    ) -> Option<[usize; LANES]> {
        let len = steps.end - steps.start;
        let lane = |lane: usize| &input.bytes[lane * stride + steps.start..][..len];
        let lanes = [lane(0), lane(1), lane(2), lane(3)];
        for at in 0..len {
            for (state, bytes) in states.iter_mut().zip(lanes) {
                *state = self.step(*state, Input { bytes, ..input }.symbol(at));
            }
            if self.matched >= self.enough {
                return None;
            }
        }
        Some(states)
    }
}

/// Some bytes, and the symbol that each value stands for.
#[derive(Clone, Copy)]
struct Input<'a> {
    bytes: &'a [u8],
    symbols: &'a [u8; 256],
}

impl Input<'_> {
    #[inline(always)]
    fn symbol(self, at: usize) -> usize {
        self.symbols[usize::from(self.bytes[at])].into()
    }
}
