//! The *lead* of a factor: what a match holds before it, as a few stretches of one class each.
//!
//! The lead of `Quixote` in `[a-z]+\s+Quixote` is letters and then spaces. A search walks back over
//! those from each hit, to find the earliest offset where a match could start.

use static_regex_format::prefilter::Measure;

use super::edges::all_bytes;
use crate::byte_set::ByteSet;
use crate::tree::{Kind, Node};

/// The most stretches of a lead. Each costs a scan backwards, and 37 bytes.
const MAX_STRETCHES: usize = 5;

/// A stretch of at least this many of any printable character is a gap.
const GAP: usize = 16;

/// Some bytes of one class.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    /// What they can be.
    pub class: ByteSet,
    /// How many they are at most, where `usize::MAX` is no bound.
    pub max: usize,
    /// What that counts.
    pub measure: Measure,
}

/// Stretches that, one after another, cover whatever a match holds before a factor.
#[derive(Clone, Debug, Default)]
pub struct Lead {
    /// From the start of the match on.
    pub stretches: Vec<Stretch>,
    /// The fewest bytes.
    pub near: usize,
    /// Whether it can hold a long run of anything printable.
    pub has_gap: bool,
}

impl Stretch {
    fn max_bytes(self) -> usize {
        if self.measure == Measure::Chars { self.max.saturating_mul(4) } else { self.max }
    }

    /// One stretch for this one and then `next`.
    fn join(self, next: Self) -> Self {
        let measure = if (self.measure, next.measure) == (Measure::Exact, Measure::Exact) {
            Measure::Exact
        } else {
            Measure::Bytes
        };
        Self {
            class: self.class | next.class,
            max: self.max_bytes().saturating_add(next.max_bytes()),
            measure,
        }
    }

    fn is_gap(self) -> bool {
        self.measure != Measure::Exact
            && self.max >= GAP
            && !ByteSet::range(b' ', b'~').meets(!self.class)
    }
}

impl Lead {
    /// Whether it always has the same length.
    pub fn is_fixed(&self) -> bool {
        self.stretches.iter().all(|stretch| stretch.measure == Measure::Exact)
    }

    /// The most bytes, if there is a bound.
    pub fn far(&self) -> Option<usize> {
        self.stretches
            .iter()
            .try_fold(0_usize, |far, stretch| far.checked_add(stretch.max_bytes()))
            .filter(|&far| far < usize::MAX)
    }

    /// Whether it can hold any number of lines of text.
    pub fn spans_lines(&self) -> bool {
        self.stretches.iter().any(|stretch| {
            stretch.is_gap() && stretch.max == usize::MAX && stretch.class.contains(b'\n')
        })
    }

    /// Adds the matches of `node`.
    pub fn push(&mut self, node: &Node) {
        let length = node.length();
        let (max, measure) = match (&node.kind, length.exact()) {
            (_, Some(0)) => return,
            (_, Some(len)) => (len, Measure::Exact),
            (Kind::Set(_), _) => (1, Measure::Chars),
            (Kind::Repeat(repeat), _)
                if matches!(&repeat.body.kind, Kind::Set(set) if set.wide().is_some())
                    && repeat.max.is_some() =>
            {
                (repeat.max.map_or(0, |max| max as usize), Measure::Chars)
            }
            _ => (length.max.unwrap_or(usize::MAX), Measure::Bytes),
        };
        self.near = self.near.saturating_add(length.min);
        let stretch = Stretch { class: all_bytes(node), max, measure };
        self.has_gap |= stretch.is_gap();
        self.add(stretch);
    }

    /// This lead and then `next`.
    #[must_use]
    pub fn then(&self, next: &Self) -> Self {
        let mut both = Self {
            stretches: self.stretches.clone(),
            near: self.near.saturating_add(next.near),
            has_gap: self.has_gap | next.has_gap,
        };
        next.stretches.iter().for_each(|&stretch| both.add(stretch));
        both
    }

    /// A lead that holds whatever this one or `other` does.
    #[must_use]
    pub fn or(&self, other: &Self) -> Self {
        if self.is_fixed() && other.is_fixed() && self.near == 0 && other.near == 0 {
            return self.clone();
        }
        let whole = |lead: &Self| {
            lead.stretches.iter().copied().fold(
                Stretch { class: ByteSet::NONE, max: 0, measure: Measure::Exact },
                Stretch::join,
            )
        };
        let (ours, theirs) = (whole(self), whole(other));
        let is_fixed = self.is_fixed()
            && other.is_fixed()
            && (self.near, ours.max) == (other.near, theirs.max);
        let measure = if is_fixed { Measure::Exact } else { Measure::Bytes };
        Self {
            stretches: vec![Stretch {
                class: ours.class | theirs.class,
                max: ours.max.max(theirs.max),
                measure,
            }],
            near: self.near.min(other.near),
            has_gap: self.has_gap | other.has_gap,
        }
    }

    /// Joins the earliest stretches until only `most` are left.
    pub fn coarsen(&mut self, most: usize) {
        while self.stretches.len() > most {
            self.stretches[1] = self.stretches[0].join(self.stretches[1]);
            self.stretches.remove(0);
        }
    }

    fn add(&mut self, stretch: Stretch) {
        match self.stretches.last_mut() {
            Some(last) if (last.measure, stretch.measure) == (Measure::Exact, Measure::Exact) => {
                *last = last.join(stretch)
            }
            Some(last) if last.max == usize::MAX && !stretch.class.meets(!last.class) => {}
            _ => self.stretches.push(stretch),
        }
        self.coarsen(MAX_STRETCHES);
    }
}
