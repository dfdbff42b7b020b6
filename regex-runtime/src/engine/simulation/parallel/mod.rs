//! Bit-parallel simulation: a bit for each *position*, a place in the pattern that reads a character.
//!
//! In `[ab]*a[ab]{3}` the positions are the start (0), the loop (1), `a` (2), the three copies (3 to
//! 5) and the match (6). Nearly every edge leads to the next position, so one shift follows them
//! all, however many threads there would be, and one mask keeps those that can read the character:
//!
//! ```text
//! active = (active << 1 | active & 0b10 | 0b110) & readers[symbol]
//! ```
//!
//! A set has no order and no starts. The bounds of a match take a few more passes over it, and its
//! groups a walk by priority.

mod bits;
mod bounds;
mod edges;
mod tables;
mod walk;

use core::panic::RefUnwindSafe;

pub use edges::{ALWAYS, Bundles};
pub use tables::{Tables, Winner};

use super::{Groups, Simulator, admit, take_over};
use crate::engine::{Cap, Classifier, Engine, Exceeded, Scratch, Span, UNSET};

/// The position that stands for the start.
pub const START: usize = 0;

/// About how many steps of sets take as long as one of threads.
const THREAD_STEP_COST: usize = 16;
/// Below this many bytes, reading again is too cheap to matter.
const SHORT_TEXT: usize = 4096;

/// A position automaton whose sets fit in `W` words. Generated code answers with constants, which
/// turn each step into straight-line code.
pub trait Positions<const W: usize>: Sync + RefUnwindSafe {
    /// The same pattern as threads.
    fn threads(&self) -> &Simulator<'_>;

    /// How the text is read.
    fn symbols(&self) -> &Classifier<'_>;

    /// All else but the edges.
    fn tables(&self) -> &Tables<'_>;

    /// Shows every edge to `bundles`.
    fn edges(&self, bundles: &mut impl Bundles<W>);
}

/// An engine that advances all positions at once.
#[derive(Clone, Copy, Debug)]
pub struct BitParallel<P, const W: usize>(pub P);

impl<P: Positions<W>, const W: usize> Engine for BitParallel<P, W> {
    fn is_match(&self, text: &[u8], at: usize) -> bool {
        self.shortest(text, at).is_some()
    }

    fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        Some(self.scan(text, at, &mut Default::default())?.end)
    }

    fn find(&self, text: &[u8], at: usize, scratch: &mut Scratch) -> Option<Span> {
        let (candidates, doomed) = take_over(scratch);
        let overrun = &mut doomed.simulation.overrun;
        // Sets forget what they read past a match. Threads remember, and keep iteration linear.
        if *overrun / THREAD_STEP_COST > at.saturating_add(SHORT_TEXT) {
            return self.0.threads().find(text, at, scratch);
        }
        let mut furthest = 0;
        let span = self.leftmost(text, at, candidates, &mut furthest)?;
        *overrun = overrun.saturating_add(furthest.saturating_sub(span.end));
        Some(span)
    }

    fn captures(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        slots: &mut [usize],
    ) -> Option<Span> {
        self.find(text, at, scratch).inspect(|&span| self.fill(text, span, slots))
    }

    fn capped(
        &self,
        text: &[u8],
        cap: Cap,
        slots: Option<&mut [usize]>,
    ) -> Result<Option<Span>, Exceeded> {
        let threads = self.0.threads();
        let needs_words = slots.is_some() && threads.posix.is_some();
        admit(text, cap, if needs_words { threads.filling_words() } else { 0 })?;
        Ok(self.captures(text, 0, &mut Scratch::new(), slots.unwrap_or_default()))
    }
}

impl<P: Positions<W>, const W: usize> Groups for BitParallel<P, W> {
    fn fill(&self, text: &[u8], span: Span, slots: &mut [usize]) {
        let threads = self.0.threads();
        if threads.posix.is_some() {
            threads.fill(text, span, slots);
        } else if threads.program.slots > 0 && slots.len() > 2 {
            slots[2..].fill(UNSET);
            self.walk(text, span, bits::Bits::NONE, slots);
        }
    }
}
