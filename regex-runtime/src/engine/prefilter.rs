//! Finds the offsets at which an attempt is worth making.
//!
//! Every match has each *factor* of the prefilter, after a *lead* of known classes and lengths. So
//! the first occurrence of a factor, walked back over as much as its lead can hold, bounds the
//! leftmost start from below. That bound is all that is used. The engine still matches forwards from
//! each offset in turn, so no shortcut here can change which match is found.
//!
//! `\w+\s+Quixote` is found by scanning for `Quixote`, and going back over spaces and then letters.

use static_regex_format::prefilter::{Factor, Flag, HEADER, MAX_FACTORS, Measure, Stretch};
use static_regex_format::{ByteClass, chunk, length, word};

use super::scan::{self, Block, Scan};
use super::utf8;

/// A longer text is not scanned for an anchored pattern, whose attempt may end long before it does.
const LONGEST_LINE: usize = 4096;

/// The least and the most bytes for which the later factors are not sought, once they have ruled
/// out little. The distance doubles each time.
const BACKOFF: [u16; 2] = [256, 1 << 14];

/// They have ruled out enough if they skip this many bytes.
const WORTH_NARROWING: usize = 64;

/// The prefilter of a pattern.
#[derive(Clone, Copy, Debug)]
pub struct Prefilter<'a> {
    /// In the format of `static_regex_format::prefilter`.
    pub table: &'a [u8],
    /// What finds each factor.
    pub scans: &'a [Scan],
}

/// The prefilter's progress through one text. With one of these, offsets must never decrease.
#[derive(Debug, Default)]
pub struct Candidates {
    /// The starts that the last scan gave, if the first factor has a lead of a fixed length.
    starts: Block,
    /// Otherwise, its occurrences.
    occurrences: Block,
    /// For each factor, the first start that its latest known occurrence is too early for. From
    /// there on it must be sought again.
    expiry: [usize; MAX_FACTORS],
    /// The start from which the later factors are worth seeking again.
    narrowed_until: usize,
    /// The current distance of [`BACKOFF`], or 0.
    backoff: u16,
    /// The one start of an anchored prefilter.
    anchor: usize,
    /// Whether more than one search will use this.
    is_shared: bool,
}

impl Candidates {
    /// The progress before any scan.
    #[inline(always)]
    pub(super) fn new(is_shared: bool) -> Self {
        Self { is_shared, ..Self::default() }
    }

    /// Says where the next match of a pinned plan must start. Its search must start there too.
    #[inline(always)]
    pub fn pin(&mut self, at: usize) {
        self.anchor = at;
    }

    /// Forgets the progress, so that offsets may go back.
    #[inline(always)]
    pub(super) fn rewind(&mut self) {
        *self = Self { anchor: self.anchor, ..Self::new(true) };
    }
}

impl<'a> Prefilter<'a> {
    #[inline(always)]
    fn header(&self) -> &'a [u8; HEADER] {
        chunk(self.table, 0)
    }

    #[inline(always)]
    fn has(&self, flag: Flag) -> bool {
        self.header()[0] >> flag as u8 & 1 != 0
    }

    /// Whether matches start only at offset 0, or where they are pinned.
    #[inline(always)]
    pub fn is_anchored(&self) -> bool {
        self.has(Flag::Anchored)
    }

    /// Whether matches start only where [`Candidates::pin`] says.
    #[inline(always)]
    pub(super) fn is_pinned(&self) -> bool {
        self.has(Flag::Pinned)
    }

    /// The fewest bytes that a match spans.
    #[inline(always)]
    pub fn min_len(&self) -> usize {
        length(word(self.header(), 1))
    }

    #[inline(always)]
    fn factor_count(&self) -> usize {
        self.scans.len()
    }

    #[inline(always)]
    fn first_factor(&self) -> Factor<'a> {
        Factor(&self.table[HEADER + usize::from(self.has(Flag::SkipsRuns)) * ByteClass::SIZE..])
    }

    #[inline(always)]
    fn non_starters(&self) -> ByteClass<'a> {
        ByteClass::at(self.header(), 5)
    }

    /// Whether the byte at `at` can start a match.
    #[inline(always)]
    pub(super) fn can_start(&self, text: &[u8], at: usize) -> bool {
        text.get(at).is_some_and(|&byte| !self.non_starters().contains(byte))
    }

    /// Whether a match can start at a hit of a scan. All that is left to check is that it does not
    /// split a character.
    #[inline(always)]
    fn may_start(&self, text: &[u8], at: usize) -> bool {
        text.get(at).is_some_and(|&byte| {
            !utf8::is_continuation(byte) || !self.non_starters().contains(byte)
        })
    }

    /// The first offset from `at` on where a match may start.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&self, text: &[u8], at: usize, candidates: &mut Candidates) -> Option<usize> {
        self.next_by(text, at, candidates, Self::seek_directly_outlined)
    }

    /// The same with the call of the scan inlined, for the DFA's `find`, which iteration calls for
    /// each match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_inline(
        &self,
        text: &[u8],
        at: usize,
        candidates: &mut Candidates,
    ) -> Option<usize> {
        self.next_by(text, at, candidates, Self::seek_directly)
    }

    #[inline(always)]
    fn next_by(
        &self,
        text: &[u8],
        at: usize,
        candidates: &mut Candidates,
        seek_directly: impl FnOnce(&Self, &[u8], usize, &mut Candidates) -> Option<usize>,
    ) -> Option<usize> {
        match candidates.starts.first_from(at) {
            Some(start) if self.may_start(text, start) => Some(start),
            None if self.has(Flag::Dense) && self.can_start(text, at) => Some(at),
            None if self.has(Flag::Direct) => seek_directly(self, text, at, candidates),
            _ => self.seek(text, at, candidates),
        }
    }

    /// An offset at or just after `at` that is worth an attempt before any scan, since a failure
    /// costs only about as much as starting one. A match often starts at `at` because the gate has
    /// found the first factor there, or just after it because one separator follows the last match.
    #[inline(always)]
    pub(super) fn likely_start(&self, text: &[u8], at: usize) -> Option<usize> {
        match self.can_start(text, at) {
            true => (self.has(Flag::Dense) || self.has(Flag::Direct)).then_some(at),
            false => (self.has(Flag::Dense) && self.can_start(text, at + 1)).then_some(at + 1),
        }
    }

    #[inline(never)]
    fn seek_directly_outlined(
        &self,
        text: &[u8],
        at: usize,
        candidates: &mut Candidates,
    ) -> Option<usize> {
        self.seek_directly(text, at, candidates)
    }

    /// [`Self::seek`] for a prefilter that is [`Flag::Direct`], once the starts of the last scan
    /// are used up.
    #[inline(always)]
    fn seek_directly(&self, text: &[u8], at: usize, candidates: &mut Candidates) -> Option<usize> {
        let start =
            scan_for_start((self.first_factor(), *self.scans.first()?), text, at, candidates)?;
        let is_sure = self.may_start(text, start) && !self.must_narrow(start, candidates);
        if is_sure { Some(start) } else { self.seek(text, start, candidates) }
    }

    /// Whether the later factors are to be sought before an attempt at `at`. Searches that follow each
    /// other share the cost of that.
    #[inline(always)]
    fn must_narrow(&self, at: usize, candidates: &Candidates) -> bool {
        self.factor_count() > 1
            && (self.has(Flag::Eager) || candidates.is_shared)
            && at >= candidates.narrowed_until
    }

    /// Where to go on looking, given that no match starts at `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn after_failure(&self, text: &[u8], start: usize, candidates: &mut Candidates) -> usize {
        if !self.has(Flag::SkipsRuns)
            && (self.factor_count() <= 1 || start + 1 < candidates.narrowed_until)
        {
            return start + 1;
        }
        self.skip_after_failure(text, start, candidates)
    }

    #[inline(never)]
    fn skip_after_failure(&self, text: &[u8], start: usize, candidates: &mut Candidates) -> usize {
        let mut at = start + 1;
        if self.has(Flag::SkipsRuns) {
            let end = scan::skip(ByteClass::at(self.table, HEADER), text, start);
            at = at.max(end + usize::from(self.has(Flag::SkipsRunEnds)));
        }
        if self.is_anchored() || self.factor_count() <= 1 || at < candidates.narrowed_until {
            return at;
        }
        self.narrow(text, at, candidates).unwrap_or(text.len() + 1)
    }

    /// Whether the one attempt of an anchored pattern, at the start of `text`, is bound to fail.
    #[inline(always)]
    fn rules_out(&self, text: &[u8]) -> bool {
        text.len() < self.min_len()
            || !text.is_empty() && !self.can_start(text, 0)
            || self.factor_count() > 0 && text.len() <= LONGEST_LINE && self.lacks_factor(text)
    }

    /// Whether some factor that is quick to scan for is missing from `text`.
    #[inline(never)]
    fn lacks_factor(&self, text: &[u8]) -> bool {
        let mut factor = self.first_factor();
        for find in self.scans {
            if scan::is_cheap(factor) && find(factor, text, factor.near()).hits == 0 {
                return true;
            }
            factor = factor.next();
        }
        false
    }

    /// [`Self::next`] for any prefilter.
    #[inline(never)]
    fn seek(&self, text: &[u8], mut at: usize, candidates: &mut Candidates) -> Option<usize> {
        if self.is_anchored() {
            return (at == candidates.anchor && !self.rules_out(text.get(at..)?)).then_some(at);
        }
        let end = text.len().checked_sub(self.min_len())? + 1;
        if self.factor_count() == 0 {
            return self.first_within(text, at, end);
        }
        let factor = self.first_factor();
        while at < end {
            let window_end;
            (at, window_end) = window((factor, self.scans[0]), text, at, candidates)?;
            if self.must_narrow(at, candidates) {
                at = self.narrow(text, at, candidates)?;
            }
            // If this moves past the window, its occurrence has no start, and the next is sought.
            at = self.first_within(text, at, end)?;
            if at < window_end {
                return Some(at);
            }
        }
        None
    }

    /// The first offset in `at..end` whose byte can start a match, or that has none.
    #[inline(always)]
    fn first_within(&self, text: &[u8], at: usize, end: usize) -> Option<usize> {
        if at >= end {
            return None;
        } else if at == text.len() || self.can_start(text, at) {
            return Some(at);
        } else if at + 1 == end {
            return None;
        }
        Some(scan::skip(self.non_starters(), &text[..end.min(text.len())], at))
            .filter(|&at| at < end)
    }

    /// The least offset from `at` on that the factors after the first allow.
    #[inline(never)]
    fn narrow(&self, text: &[u8], mut at: usize, candidates: &mut Candidates) -> Option<usize> {
        let (mut factor, mut least, from) = (self.first_factor(), usize::MAX, at);
        for (expiry, find) in candidates.expiry.iter_mut().zip(self.scans).skip(1) {
            factor = factor.next();
            if !scan::is_cheap(factor) {
                continue;
            } else if at >= *expiry {
                let found = find(factor, text, at.checked_add(factor.near())?).first_from(0)?;
                *expiry = found - factor.near() + 1;
                at = lead_start(factor, text, at, found);
            }
            least = least.min(*expiry);
        }
        candidates.backoff = match at - from {
            WORTH_NARROWING.. => 0,
            _ => (2 * candidates.backoff).clamp(BACKOFF[0], BACKOFF[1]),
        };
        candidates.narrowed_until = least.max(from.saturating_add(candidates.backoff.into()));
        Some(at)
    }
}

/// The starts from `at` on that the next occurrence of the first factor allows, as a half-open range.
#[inline(always)]
fn window(
    (factor, find): (Factor<'_>, Scan),
    text: &[u8],
    at: usize,
    candidates: &mut Candidates,
) -> Option<(usize, usize)> {
    let near = factor.near();
    if factor.stretches() == 0 {
        let start = candidates
            .starts
            .first_from(at)
            .or_else(|| scan_for_start((factor, find), text, at, candidates))?;
        return Some((start, start + 1));
    }
    if at < candidates.expiry[0] {
        return Some((at, candidates.expiry[0]));
    }
    let found = candidates.occurrences.first_from(at + near).or_else(|| {
        candidates.occurrences = find(factor, text, at + near);
        candidates.occurrences.first_from(0)
    })?;
    candidates.expiry[0] = found - near + 1;
    Some((lead_start(factor, text, at, found), candidates.expiry[0]))
}

/// The first start from `at` on that a factor with a lead of a fixed length allows.
#[inline(always)]
fn scan_for_start(
    (factor, find): (Factor<'_>, Scan),
    text: &[u8],
    at: usize,
    candidates: &mut Candidates,
) -> Option<usize> {
    let (near, behind) = (factor.near(), factor.behind());
    // Probes cannot look before the text, where an anchor may well hold.
    let Some(from) = at.checked_add(near)?.checked_sub(behind) else { return Some(at) };
    let Block { base, hits } = find(factor, text, from);
    (hits != 0).then(|| candidates.starts = Block { base: base + behind - near, hits })?;
    Some(candidates.starts.base + hits.trailing_zeros() as usize)
}

/// The least offset from `floor` on at which the lead of an occurrence at `found` can start. It never
/// decreases as `found` grows, so it bounds the matches of all later occurrences too.
#[inline(never)]
fn lead_start(factor: Factor<'_>, text: &[u8], floor: usize, found: usize) -> usize {
    if factor.stretches() == 0 {
        return found - factor.near();
    }
    (0..factor.stretches())
        .fold(found, |at, index| stretch_start(factor.stretch(index), text, floor, at))
}

/// The least offset from `floor` on at which `stretch` can start, if it ends at `at`.
#[inline(always)]
pub fn stretch_start(stretch: Stretch<'_>, text: &[u8], floor: usize, at: usize) -> usize {
    let back = |bytes: usize| at.saturating_sub(bytes).max(floor);
    match stretch.measure {
        Measure::Exact => back(stretch.max),
        // An empty stretch is common, and needs no kernel.
        _ if text.get(at.wrapping_sub(1)).is_none_or(|&byte| !stretch.class.contains(byte)) => at,
        Measure::Bytes => scan::skip_back(stretch.class, text, back(stretch.max), at),
        Measure::Chars => {
            let start =
                scan::skip_back(stretch.class, text, back(stretch.max.saturating_mul(4)), at);
            start + utf8::last_chars(&text[start..at], stretch.max)
        }
    }
}
