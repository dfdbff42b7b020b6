//! Where a match can start.
//!
//! The compiler picks a *landmark* that every match has: a few bytes that a vector scan can find,
//! or the end of the text. Whatever a match holds before its landmark is made of known bytes and
//! has a known length, so the first landmark bounds the leftmost start from below. That bound is
//! all that is used. The engine still matches forwards from each offset in turn, so no shortcut
//! here can change which match is found.

use super::scan::{Block, Run, Scan};
use super::utf8;

/// A byte for each byte.
pub type ByteTable = [u8; 256];

/// A class of bytes for the prefilter to run through. Fewer ranges are padded with repeats.
pub type PrefilterRun = Run<6>;

/// Finds the offsets at which an anchored attempt is worth making.
#[derive(Clone, Copy, Debug)]
pub struct Starts<'a> {
    /// Whether the text is valid UTF-8 and matches start only between characters.
    pub utf8: bool,
    /// Whether matches start only at offset 0.
    pub anchored: bool,
    /// The fewest bytes that a match spans.
    pub min_len: usize,
    /// Not zero for the bytes that a match can start with.
    pub first: Option<&'a ByteTable>,
    /// What one failure tells about the offsets after it.
    pub hopeless: Option<Hopeless>,
    /// What every match has.
    pub landmark: Option<Landmark<'a>>,
    /// What every match of an anchored pattern has somewhere, if that is quicker to rule out.
    pub required: Option<Scan<'a>>,
}

/// If no match starts at the first of a run of these bytes, none starts inside the run.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Hopeless {
    /// The bytes.
    pub run: PrefilterRun,
    /// Whether none starts at the end of the run either.
    pub includes_end: bool,
}

/// Something that every match has, between `near` and `far` bytes after its start.
#[derive(Clone, Copy, Debug)]
pub struct Landmark<'a> {
    /// How to find it. Without a scan it is only ever at the end of the text.
    pub scan: Option<Scan<'a>>,
    /// How many bytes before the landmark the scan's probes begin.
    pub behind: usize,
    /// How many bytes before the end of the text it may stand unseen by the scan, as a line's end may.
    pub before_end: Option<usize>,
    /// The least distance from the start of the match.
    pub near: usize,
    /// The greatest distance from the start of the match.
    pub far: usize,
    /// The bytes that can stand between the start of the match and the landmark.
    pub lead: Option<PrefilterRun>,
    /// Whether it is so common that the next two bytes are worth a look before any scan.
    pub is_dense: bool,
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
    /// Whether the only possible match is the whole text.
    #[inline(always)]
    pub fn is_whole_text(&self) -> bool {
        self.anchored && self.landmark.is_some()
    }

    /// The first offset from `at` on where a match may start. With one `Candidates`, `at` must
    /// never decrease.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&self, text: &[u8], mut at: usize, candidates: &mut Candidates) -> Option<usize> {
        let end = text.len().checked_sub(self.min_len)? + 1;
        if self.anchored {
            let too_long = self.landmark.is_some_and(|end| text.len() > end.far);
            return (at == 0 && !too_long).then_some(0);
        }
        let Some(landmark) = &self.landmark else { return self.first_within(text, at, end) };
        if landmark.is_dense
            && let Some(start) = self.first_within(text, at, end.min(at.saturating_add(2)))
        {
            return Some(start);
        }
        while at < end {
            if landmark.near == landmark.far {
                at =
                    landmark.find(text, at + landmark.near, &mut candidates.block)? - landmark.near;
                if at < end && self.first_within(text, at, at + 1).is_some() {
                    return Some(at);
                }
                at += 1;
                continue;
            }
            if at >= candidates.window_end {
                let found = landmark.find(text, at + landmark.near, &mut candidates.block)?;
                at = at.max(found.saturating_sub(landmark.far));
                if let Some(lead) = &landmark.lead {
                    at = lead.skip_back(text, at, found);
                }
                candidates.window_end = found - landmark.near + 1;
            }
            if let Some(start) = self.first_within(text, at, candidates.window_end.min(end)) {
                return Some(start);
            }
            at = at.max(candidates.window_end);
        }
        None
    }

    /// Whether `text` is a line that lacks what is required. A longer text is not scanned, since an
    /// attempt may end long before it does.
    #[inline(always)]
    pub fn rules_out(&self, text: &[u8]) -> bool {
        let is_line = (32..=4096).contains(&text.len());
        is_line && self.required.as_ref().is_some_and(|scan| scan.block(text, 0).hits == 0)
    }

    /// Where to go on looking, given that no match starts at `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn after_failure(&self, text: &[u8], start: usize) -> usize {
        match &self.hopeless {
            Some(Hopeless { run, includes_end: true }) => run.skip(text, start) + 1,
            Some(Hopeless { run, includes_end: false }) => run.skip(text, start).max(start + 1),
            None => start + 1,
        }
    }

    /// The first offset in `at..end` whose byte can start a match.
    #[inline(always)]
    fn first_within(&self, text: &[u8], mut at: usize, end: usize) -> Option<usize> {
        if let Some(first) = self.first {
            while at < end && first[usize::from(*text.get(at)?)] == 0 {
                at += 1;
            }
        } else if self.utf8 {
            at = utf8::next_boundary(text, at);
        }
        (at < end).then_some(at)
    }
}

impl Landmark<'_> {
    /// The first offset from `from` on where the landmark may stand.
    #[inline(always)]
    fn find(&self, text: &[u8], from: usize, block: &mut Block) -> Option<usize> {
        let at_end = || text.len().checked_sub(self.before_end?).filter(|&end| end >= from);
        let Some(scan) = &self.scan else { return at_end() };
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
            return at_end();
        }
        *block = found;
        Some(found.base + found.hits.trailing_zeros() as usize + self.behind)
    }
}
