//! Required factors: what lets a search skip the offsets where no match can start.
//!
//! Every match of `\w+@\w+` has an `@`, so a search scans for that with vectors, walks back over
//! the word before it, and only there starts an automaton.
//!
//! | Step | Module |
//! |---|---|
//! | Find the *pieces* that every match has, each with the *lead* before it | `pieces`, `lead` |
//! | Spell them as *paths* of byte sets | `plain`, `spelling`, `edges` |
//! | Guess how rare they are | `frequency`, `rarity` |
//! | Price a scan for each, and keep the best as *factors* | `scan`, `factors` |
//! | Hand those to the runtime | `encode`, `gate`, `literals` |

mod describe;
mod edges;
mod encode;
mod factors;
mod frequency;
mod gate;
mod lead;
mod literals;
mod pieces;
mod plain;
mod rarity;
mod scan;
mod spelling;

use static_regex_format::prefilter::MAX_FACTORS;

pub use factors::Factor;
use frequency::Frequencies;
pub use gate::Gate;
pub use literals::{Literals, required_literals};
use pieces::PieceFinder;

use crate::Options;
use crate::byte_set::ByteSet;
use crate::options::{Haystack, Optimize};
use crate::tree::{Assertion, Length, Node, Pattern};
use crate::tuning::Switch;

/// A prefilter that lets through fewer offsets than this leaves the engine little to do.
const SELECTIVE: f32 = 0.001;
/// Where more than this share of offsets pass, the next candidate is so near that a look at the
/// next byte comes before any scan.
const DENSE: f32 = 0.1;
/// An attempt of up to this many bytes costs less than the search for a later factor.
const SHORT_ATTEMPT: usize = 32;
/// Up to this many ASCII bytes that a match can start with are rare.
const FEW_FIRST_BYTES: usize = 4;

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
    /// If they all end with the text, the bytes that they can end with, and how many of those at
    /// least.
    pub last: Option<(ByteSet, u8)>,
    /// Bytes whose run is skipped once an attempt at its first has failed, as the letters are for
    /// `[a-z]+@`, and whether the offset after the run is skipped too.
    pub skipped_runs: Option<(ByteSet, bool)>,
    /// What they all have, in the order in which it is sought.
    pub factors: Vec<Factor>,
    /// Whether so many offsets pass that the next one is likely to.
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

    /// The prefilter of partial matches of `pattern`, which the end of the text may cut anywhere.
    pub fn of_beginnings(pattern: &Pattern, options: &Options) -> Self {
        let length = Length { min: 0, max: None };
        Self { length, ..Self::without_factors(pattern, options) }
    }

    /// The prefilter of `pattern`.
    pub fn of(pattern: &Pattern, options: &Options) -> Self {
        let (root, tuning) = (&pattern.root, options.tuning);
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
        let mut pieces = PieceFinder::new(frequencies).pieces(&items, true);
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
        prefilter.skipped_runs = prefilter.runs_to_skip(pattern, &items);
        prefilter
    }

    /// The best choice of [`Self::skipped_runs`] that the first factor does not skip by itself.
    fn runs_to_skip(&self, pattern: &Pattern, items: &[&Node]) -> Option<(ByteSet, bool)> {
        let first = self.factors.first();
        let sees_behind = first.is_some_and(|first| first.behind > 0);
        let finds_starts = first.is_some_and(|first| first.lead.is_fixed()) && self.is_selective();
        let lines = if sees_behind { ByteSet::NONE } else { edges::line_bytes(items) };
        let loops = edges::loop_bytes(&pattern.root, pattern.haystack == Haystack::Str);
        let words =
            if sees_behind || finds_starts { ByteSet::NONE } else { edges::word_bytes(items) };
        [(lines, true), (loops, true), (words, false)].into_iter().find(|(it, _)| !it.is_empty())
    }

    /// Whether few bytes can start a match.
    fn has_rare_first_byte(&self) -> bool {
        (self.first & ByteSet::ASCII).len() <= FEW_FIRST_BYTES
    }

    /// The share of offsets where the first factor is expected. Without factors that is all of
    /// them, or none for an anchored pattern with a rare first byte.
    pub fn hit_rate(&self) -> f32 {
        let of_first_byte = if self.anchored && self.has_rare_first_byte() { 0.0 } else { 1.0 };
        self.factors.first().map_or(of_first_byte, |factor| factor.rate)
    }

    /// Whether it leaves the engine little to do.
    pub fn is_selective(&self) -> bool {
        self.hit_rate() < SELECTIVE
    }
}
