//! Where a match can start.
//!
//! The compiler picks a *landmark* that every match has: a few bytes that a vector scan can find,
//! or the end of the text. Whatever a match holds before its landmark is made of known bytes and
//! has a known length, so the first landmark bounds the leftmost start from below. That bound is
//! all that is used. The engine still matches forwards from each offset in turn, so no shortcut
//! here can change which match is found.

use super::scan::{Block, Scan};
use super::utf8;

/// Some bits for each byte.
pub type ByteTable = [u8; 256];

/// Finds the offsets at which an anchored attempt is worth making.
#[derive(Clone, Copy, Debug)]
pub struct Starts<'a> {
    /// Whether the text is valid UTF-8 and matches start only between characters.
    pub utf8: bool,
    /// Whether matches start only at offset 0.
    pub anchored: bool,
    /// The fewest bytes that a match spans.
    pub min_len: usize,
    /// What is known of single bytes: [`Starts::FIRST`], [`Starts::LEAD`] and the two kinds of run.
    pub roles: Option<&'a ByteTable>,
    /// The roles that some byte has.
    pub used_roles: u8,
    /// What every match has.
    pub landmark: Option<Landmark<'a>>,
}

/// Something that every match has, between `near` and `far` bytes after its start.
#[derive(Clone, Copy, Debug)]
pub struct Landmark<'a> {
    /// How to find it. Without a scan it is the end of the text.
    pub scan: Option<Scan<'a>>,
    /// How many bytes before the landmark the scan's probes begin.
    pub behind: usize,
    /// The least distance from the start of the match.
    pub near: usize,
    /// The greatest distance from the start of the match.
    pub far: usize,
}

/// The prefilter's progress through one text.
#[derive(Debug, Default)]
pub struct Candidates {
    /// The last block that the scan returned.
    block: Block,
    /// The first offset that is too late for the last landmark.
    window_end: usize,
}

impl Starts<'_> {
    /// The role of a byte that a match can start with.
    pub const FIRST: u8 = 1;
    /// The role of a byte that can stand between the start of a match and its landmark.
    pub const LEAD: u8 = 2;
    /// The role of a byte that passes failure on: if no match starts at it, none starts after it.
    pub const LOOP: u8 = 4;
    /// The role of a byte such that no match starts between two of them.
    pub const WORD: u8 = 8;

    /// The first offset from `at` on where a match may start. With one `Candidates`, `at` must
    /// never decrease.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&self, text: &[u8], mut at: usize, candidates: &mut Candidates) -> Option<usize> {
        let last = text.len().checked_sub(self.min_len)?;
        if self.anchored {
            let too_long = self.landmark.is_some_and(|end| text.len() > end.far);
            return (at == 0 && !too_long).then_some(0);
        }
        let Some(landmark) = &self.landmark else { return self.first_within(text, at, last + 1) };
        while at <= last {
            if landmark.near == landmark.far {
                at = landmark.find(text, at + landmark.near, &mut candidates.block)?;
                at -= landmark.near;
                if at <= last && self.first_within(text, at, at + 1).is_some() {
                    return Some(at);
                }
                at += 1;
                continue;
            }
            if at >= candidates.window_end {
                let found = landmark.find(text, at + landmark.near, &mut candidates.block)?;
                let earliest = at.max(found.saturating_sub(landmark.far));
                let lead = text[earliest..found].iter().rev();
                at = found - lead.take_while(|&&byte| self.has(byte, Self::LEAD)).count();
                candidates.window_end = found - landmark.near + 1;
            }
            if let Some(start) = self.first_within(text, at, candidates.window_end.min(last + 1)) {
                return Some(start);
            }
            at = at.max(candidates.window_end);
        }
        None
    }

    /// Where to go on looking, given that no match starts at `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn after_failure(&self, text: &[u8], start: usize) -> usize {
        let run_end = |role: u8| {
            let rest = text.get(start..).unwrap_or_default();
            start + rest.iter().take_while(|&&byte| self.has(byte, role)).count()
        };
        if self.used_roles & Self::LOOP != 0 {
            run_end(Self::LOOP) + 1
        } else if self.used_roles & Self::WORD != 0 {
            run_end(Self::WORD).max(start + 1)
        } else {
            start + 1
        }
    }

    #[inline(always)]
    fn has(&self, byte: u8, role: u8) -> bool {
        self.roles.is_some_and(|roles| roles[usize::from(byte)] & role != 0)
    }

    /// The first offset in `at..end` whose byte can start a match.
    #[inline(always)]
    fn first_within(&self, text: &[u8], mut at: usize, end: usize) -> Option<usize> {
        if self.used_roles & Self::FIRST != 0 {
            while at < end && !self.has(*text.get(at)?, Self::FIRST) {
                at += 1;
            }
        } else if self.utf8 {
            at = utf8::next_boundary(text, at);
        }
        (at < end).then_some(at)
    }
}

impl Landmark<'_> {
    /// The first offset from `from` on where the landmark may stand. `from` is inside the text or
    /// at its end.
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, block: &mut Block) -> Option<usize> {
        let Some(scan) = self.scan else { return Some(text.len()) };
        // Probes cannot look before the text, where an anchor may well hold.
        let Some(mut from) = from.checked_sub(self.behind) else { return Some(from) };
        if from < block.end {
            let ahead = block.hits & u64::MAX << from.saturating_sub(block.base);
            if ahead != 0 {
                return Some(block.base + ahead.trailing_zeros() as usize + self.behind);
            }
            from = block.end;
        }
        let found = scan.block(text, from);
        if found.hits == 0 {
            return None;
        }
        *block = found;
        Some(found.base + found.hits.trailing_zeros() as usize + self.behind)
    }
}
