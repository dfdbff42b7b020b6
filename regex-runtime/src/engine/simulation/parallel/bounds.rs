//! The bounds of the leftmost match, from passes that know only which positions are active.

use super::bits::Bits;
use super::{BitParallel, Positions, START, Winner};
use crate::engine::{Candidates, Span, Wide, utf8};

/// How far a scan goes before it asks the prefilter again. It goes further each time that the
/// prefilter skips less than a stride.
const LEAST_STRIDE: usize = 8;
const MOST_STRIDE: usize = 1024;
/// How far a run first goes past a match before priorities are asked whether that one is final.
const LOOKAHEAD: usize = 16;

/// A forward pass that can be paused.
struct Run<const W: usize> {
    at: usize,
    /// The positions that read the character before `at`.
    active: Bits<W>,
    /// Matches start only before this offset.
    starts_before: usize,
    matches: usize,
    last_end: usize,
}

impl<const W: usize> Run<W> {
    fn new(at: usize, starts_before: usize) -> Self {
        Self { at, active: Bits::NONE, starts_before, matches: 0, last_end: 0 }
    }

    fn end(&self) -> Option<usize> {
        (self.matches > 0).then_some(self.last_end)
    }
}

impl<P: Positions<W>, const W: usize> BitParallel<P, W> {
    /// The match that wins. Raises `furthest` to the last offset read.
    ///
    /// An attempt from one start finds both bounds in one pass, where a scan needs a second. But one
    /// that fails is wasted, so attempts go on only while they read less than the prefilter skips.
    #[inline]
    pub(super) fn leftmost(
        &self,
        text: &[u8],
        mut at: usize,
        candidates: &mut Candidates,
        furthest: &mut usize,
    ) -> Option<Span> {
        let starts = &self.0.threads().starts;
        let (mut skipped, mut wasted) = (0, 0);
        while wasted <= skipped && !matches!(self.0.tables().winner, Winner::Fixed(_)) {
            let start = starts.next(text, at, candidates)?;
            if let Some(end) = self.end_from(text, start, start, furthest) {
                return Some(Span { start, end });
            }
            skipped += start - at;
            wasted += (*furthest - start).max(1);
            at = self.0.threads().program.after(text, start);
        }
        self.settle(text, self.scan(text, at, candidates)?, furthest)
    }

    /// The first offset where a match ends, and one before which none starts.
    pub(super) fn scan(&self, text: &[u8], at: usize, candidates: &mut Candidates) -> Option<Span> {
        let (starts, tables) = (&self.0.threads().starts, self.0.tables());
        let (mut active, mut stride) = (Bits::NONE, LEAST_STRIDE);
        // The last offset at which nothing was active, and the first that the prefilter has not seen.
        let (mut at, mut idle, mut unseen) = (at, at, at);
        loop {
            if idle >= unseen {
                let candidate = starts.next(text, idle, candidates)?;
                let pays = candidate > at + LEAST_STRIDE;
                stride = if pays { LEAST_STRIDE } else { MOST_STRIDE.min(2 * stride) };
                unseen = candidate + 1;
                if candidate >= at {
                    (at, idle, active) = (candidate, candidate, Bits::NONE);
                }
            }
            let stop = text.len().min(at + stride);
            while at < stop {
                let next = self.successors(active.with(START), text, at);
                if next.has(tables.accept) {
                    return Some(Span { start: idle, end: at });
                }
                let (readers, after) = self.read(text, at);
                (active, at) = (next & readers, after);
                idle = core::hint::select_unpredictable(active.any(), idle, at);
            }
            if at >= text.len() {
                let matches = self.successors(active.with(START), text, at).has(tables.accept);
                return matches.then_some(Span { start: idle, end: at });
            }
        }
    }

    /// The match that wins, given the result of a scan.
    fn settle(&self, text: &[u8], earliest: Span, furthest: &mut usize) -> Option<Span> {
        let (tables, Span { start: mut floor, end }) = (self.0.tables(), earliest);
        if let Winner::Fixed(steps) = tables.winner {
            let start = match self.0.symbols().wide {
                Wide::Bytes => end - steps,
                _ => (0..steps).fold(end, |at, _| self.0.symbols().read_back(text, at).1),
            };
            return Some(Span { start, end });
        }
        if let Some(max_len) = tables.max_len
            && end - floor > max_len
        {
            floor = end - max_len;
            if self.0.threads().program.utf8 {
                floor = utf8::next_boundary(text, floor);
            }
        } else if let Some(end) = self.end_from(text, floor, end, furthest) {
            // Most often the thread that ended the idle stretch is the one that matches.
            return Some(Span { start: floor, end });
        }
        // A match that starts earlier may end later. Each one found was in a position of its own at
        // `end`, so there are no more rounds than positions.
        let mut start = self.start_of(text, floor, end);
        while start > floor {
            let mut earlier = Run::new(floor, start);
            self.advance::<true>(text, &mut earlier, usize::MAX);
            *furthest = earlier.at.max(*furthest);
            let Some(end) = earlier.end() else { break };
            start = self.start_of(text, floor, end);
        }
        Some(Span { start, end: self.end_from(text, start, end, furthest)? })
    }

    /// The end of the winner among the matches from `start`, of which none ends before `least`.
    fn end_from(
        &self,
        text: &[u8],
        start: usize,
        least: usize,
        furthest: &mut usize,
    ) -> Option<usize> {
        let mut run = Run::new(start, start + 1);
        let end = match self.0.tables().winner {
            Winner::Shortest | Winner::Fixed(_) => {
                self.advance::<true>(text, &mut run, usize::MAX);
                run.end()
            }
            Winner::Longest => {
                self.advance::<false>(text, &mut run, usize::MAX);
                run.end()
            }
            Winner::Ranked => self.ranked_end(text, &mut run, least + LOOKAHEAD),
        };
        *furthest = run.at.max(*furthest);
        end
    }

    /// Paths of low priority may go on long after the winner has ended. So `run` pauses at `limit`,
    /// and then at twice the distance each time, to see whether a match beats all that go on.
    fn ranked_end(&self, text: &[u8], run: &mut Run<W>, mut limit: usize) -> Option<usize> {
        let start = run.at;
        while self.advance::<false>(text, run, limit) {
            if run.matches > 0
                && let Some(end) = self.walk(text, Span { start, end: run.at }, Bits::ALL, &mut [])
            {
                return Some(end);
            }
            limit = run.at.saturating_add(run.at - start);
        }
        match run.matches {
            0 | 1 => run.end(),
            _ => self.walk(text, Span { start, end: run.last_end }, Bits::NONE, &mut []),
        }
    }

    /// Goes on until `run` dies, reaches `limit` or, with `FIRST`, matches. Returns whether it was
    /// the limit.
    #[inline]
    fn advance<const FIRST: bool>(&self, text: &[u8], run: &mut Run<W>, limit: usize) -> bool {
        let tables = self.0.tables();
        let Run { mut at, mut active, starts_before, mut matches, mut last_end } = *run;
        let paused = loop {
            if at < starts_before {
                active = active.with(START);
            } else if !active.any() || at >= limit {
                break active.any();
            }
            let next = self.successors(active, text, at);
            let accepts = next.has(tables.accept);
            matches += usize::from(accepts);
            last_end = core::hint::select_unpredictable(accepts, at, last_end);
            if at >= text.len() || FIRST && accepts {
                break false;
            }
            let (readers, after) = self.read(text, at);
            (active, at) = (next & readers, after);
        };
        *run = Run { at, active, starts_before, matches, last_end };
        paused
    }

    /// The leftmost start, from `floor` on, of the matches that end at `end`. There is one.
    fn start_of(&self, text: &[u8], floor: usize, end: usize) -> usize {
        let tables = self.0.tables();
        let (mut at, mut live, mut start) = (end, Bits::NONE.with(tables.accept), end);
        while at >= floor && live.any() {
            let sources = self.predecessors(live, text, at);
            start = core::hint::select_unpredictable(sources.has(START), at, start);
            if at == 0 {
                break;
            }
            let (readers, before) = self.read_back(text, at);
            (live, at) = (sources & readers, before);
        }
        start
    }
}
