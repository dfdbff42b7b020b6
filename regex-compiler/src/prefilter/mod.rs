//! What is known of the offsets where the matches of a pattern start.
//!
//! A survey finds the *pieces* that every match has, the rarest become the *factors* that the runtime
//! scans for, and `static_regex_format::prefilter` describes how they are handed over.

mod describe;
mod edges;
mod encode;
mod factors;
mod frequency;
mod gate;
mod grams;
mod lead;
mod literals;
mod scan;
mod spelling;
mod survey;

use static_regex_format::prefilter::MAX_FACTORS;

pub use factors::Factor;
use frequency::Frequencies;
pub use gate::Gate;
pub use literals::{Literals, required_literals};
use survey::Survey;

use crate::Options;
use crate::byte_set::ByteSet;
use crate::options::{Haystack, Optimize};
use crate::tree::{Assertion, Length, Pattern};
use crate::tuning::Switch;

/// A prefilter that lets through fewer offsets than this leaves the engine little to do.
const SELECTIVE: f32 = 0.001;
/// One that lets through more than this is not worth starting where the next byte will do.
const DENSE: f32 = 0.1;
/// An attempt of up to this many bytes costs less than the search for a later factor.
const SHORT_ATTEMPT: usize = 32;

/// Where matches can start.
#[derive(Clone, Debug)]
pub struct Prefilter {
    /// Whether they start only at offset 0, or where they are pinned.
    pub anchored: bool,
    /// Whether the caller of each search says where they start.
    pub is_pinned: bool,
    /// Whether they span the whole text.
    pub is_whole: bool,
    /// How many bytes they span.
    pub length: Length,
    /// The bytes that they can start at.
    pub first: ByteSet,
    /// If they all end with the text, the bytes that they can end with, and how many of those at least.
    pub last: Option<(ByteSet, u8)>,
    /// Bytes inside a run of which no match starts if none does at its first, and whether none does at
    /// its end either.
    pub skipped_runs: Option<(ByteSet, bool)>,
    /// What they all have, in the order in which it is sought.
    pub factors: Vec<Factor>,
    /// Whether most offsets pass.
    pub is_dense: bool,
    /// Whether all factors are sought before the first attempt.
    pub is_eager: bool,
}

impl Prefilter {
    /// One that knows only the length and the first bytes of a match.
    fn without_factors(pattern: &Pattern, options: &Options) -> Self {
        let (root, tuning) = (&pattern.root, options.tuning);
        let anchored = root.is_anchored(Assertion::TextStart);
        let mut first =
            if pattern.haystack == Haystack::Str { !ByteSet::CONTINUATIONS } else { ByteSet::ALL };
        if !tuning.has(Switch::NoPrefilter) {
            first = first & edges::first_bytes(&[root]).unwrap_or(ByteSet::ALL);
        }
        Self {
            anchored,
            is_pinned: false,
            is_whole: anchored && root.is_anchored(Assertion::TextEnd),
            length: root.length(),
            first,
            last: None,
            skipped_runs: None,
            factors: Vec::new(),
            is_dense: false,
            is_eager: tuning.has(Switch::EagerPrefilter),
        }
    }

    /// The prefilter of searches for `pattern` at one offset each.
    pub fn pinned(pattern: &Pattern, options: &Options) -> Self {
        let plain = Self::without_factors(pattern, options);
        Self { anchored: true, is_pinned: true, is_whole: false, ..plain }
    }

    /// The prefilter of attempts of `pattern` that may end with the text before they have all of a match.
    pub fn of_beginnings(pattern: &Pattern, options: &Options) -> Self {
        let length = Length { min: 0, max: None };
        Self { length, ..Self::without_factors(pattern, options) }
    }

    /// The prefilter of `pattern`.
    pub fn of(pattern: &Pattern, options: &Options) -> Self {
        let (root, tuning, is_utf8) =
            (&pattern.root, options.tuning, pattern.haystack == Haystack::Str);
        let mut prefilter = Self::without_factors(pattern, options);
        if tuning.has(Switch::NoPrefilter) {
            return prefilter;
        }
        let (items, frequencies) = (edges::sequence(root), &Frequencies::for_pattern(root));
        prefilter.last =
            root.is_anchored(Assertion::TextEnd).then(|| edges::last_run(&items)).flatten();
        let is_short =
            prefilter.length.max.is_some_and(|max| max <= SHORT_ATTEMPT) && !prefilter.is_eager;
        if prefilter.anchored && is_short {
            return prefilter;
        }
        let most = match options.optimize {
            _ if is_short || tuning.has(Switch::NoLaterFactors) => 1,
            Optimize::Speed => MAX_FACTORS,
            Optimize::Size => 2,
        };
        let mut pieces = Survey::new(frequencies).pieces(&items, true);
        pieces.retain(|piece| piece.lead.near < encode::MAX_LENGTH);
        if prefilter.anchored {
            prefilter.factors = factors::anchored(&pieces, frequencies, most);
            return prefilter;
        }
        let first_rate =
            if prefilter.is_eager { f32::INFINITY } else { frequencies.of(prefilter.first) };
        if let Some(first) = factors::first(&pieces, frequencies, first_rate) {
            prefilter.is_dense = first.rate >= DENSE && first.lead.stretches.is_empty();
            let ahead = (most > 1).then(|| factors::ahead_of(&first, &pieces, frequencies));
            prefilter.factors.extend(ahead.flatten());
            prefilter.factors.push(first);
            factors::add_later(&mut prefilter.factors, &pieces, frequencies, most);
            // An attempt would cross the gap of `Android.*CrKey` more slowly than a scan does.
            prefilter.is_eager |= prefilter.factors[1..]
                .iter()
                .any(|later| later.lead.has_gap && later.rate < SELECTIVE);
        }
        let sees_word_edges = prefilter.factors.first().is_some_and(|first| {
            first.behind > 0 || first.lead.is_fixed() && prefilter.is_selective()
        });
        let words = if sees_word_edges { ByteSet::NONE } else { edges::word_bytes(&items) };
        let sees_line_starts = prefilter.factors.first().is_some_and(|first| first.behind > 0);
        let lines = if sees_line_starts { ByteSet::NONE } else { edges::line_bytes(&items) };
        prefilter.skipped_runs =
            [(lines, true), (edges::loop_bytes(root, is_utf8), true), (words, false)]
                .into_iter()
                .find(|(bytes, _)| !bytes.is_empty());
        prefilter
    }

    /// The share of offsets where the first factor is expected. An anchored pattern with a rare first
    /// byte has none.
    pub fn hit_rate(&self) -> f32 {
        let of_first_byte =
            if self.anchored && (self.first & ByteSet::ASCII).len() <= 4 { 0.0 } else { 1.0 };
        self.factors.first().map_or(of_first_byte, |factor| factor.rate)
    }

    /// Whether it leaves the engine little to do.
    pub fn is_selective(&self) -> bool {
        self.hit_rate() < SELECTIVE
    }
}
