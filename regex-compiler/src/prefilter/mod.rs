//! Works out where a match can start, so that the search skips the rest.
//!
//! Everything here is an over-approximation, and holds for irregular patterns too. The runtime's
//! `Starts` says how it is used, and why that keeps the leftmost match.

mod describe;
mod edges;
mod frequency;
mod landmark;
mod masks;
mod pricing;
mod spelling;

pub use pricing::Scan;
use static_regex_runtime::engine::{self as runtime, ByteTable, Hopeless, PrefilterRun};

use crate::byte_set::ByteSet;
use crate::options::Haystack;
use crate::tree::{Assertion, Length, Node, Pattern};
use crate::tuning::{Switch, Tuning};
use frequency::Frequencies;
use landmark::{Piece, Surveyor};
use spelling::Speller;

/// A scan that stops more often than this skips next to nothing.
const USELESS_HIT_RATE: f64 = 0.5;
/// A scan that stops more often than this will usually stop at once.
const DENSE_HIT_RATE: f64 = 0.12;
/// A scan that stops less often than this leaves an automaton little to do.
const SELECTIVE_HIT_RATE: f64 = 0.01;

/// What is known of the offsets where matches start: the owned form of the runtime's `Starts`.
#[derive(Clone, Debug, PartialEq)]
pub struct Starts {
    /// Whether matches start only between characters.
    pub utf8: bool,
    /// Whether matches start only at offset 0.
    pub anchored: bool,
    /// The bounds on a match's length.
    pub length: Length,
    /// The bytes that a match can start with.
    pub first: Option<Box<ByteTable>>,
    /// What one failure tells about the offsets after it.
    pub hopeless: Option<Hopeless>,
    /// What every match has.
    pub landmark: Option<Landmark>,
    /// What every match of an anchored pattern has somewhere.
    pub required: Option<Scan>,
}

/// Something that every match has: the owned form of the runtime's `Landmark`.
#[derive(Clone, Debug, PartialEq)]
pub struct Landmark {
    /// How to find it. Without a scan it is the end of the text.
    pub scan: Option<Scan>,
    /// How many bytes before it the probes begin.
    pub behind: usize,
    /// How far before the end of the text it may stand unseen.
    pub before_end: Option<usize>,
    /// How far from the start of the match it is.
    pub distance: Length,
    /// The bytes that can come before it in a match.
    pub lead: Option<PrefilterRun>,
    /// Whether most bytes can start a match.
    pub is_dense: bool,
    /// The expected share of offsets where it is found.
    pub hit_rate: f64,
}

impl Starts {
    /// Analyses any pattern, regular or not.
    pub fn of(pattern: &Pattern, tuning: Tuning) -> Self {
        let root = &pattern.root;
        let plain = Self {
            utf8: pattern.haystack == Haystack::Str,
            anchored: root.is_anchored(Assertion::TextStart),
            length: root.length(),
            first: None,
            hopeless: None,
            landmark: None,
            required: None,
        };
        let text_end =
            root.is_anchored(Assertion::TextEnd).then(|| Landmark::text_end(plain.length));
        if tuning.has(Switch::NoPrefilter) {
            return plain;
        } else if plain.anchored {
            return Self { landmark: text_end, required: required(root), ..plain };
        }

        let speller = &mut Speller::default();
        let (first, all_bytes) = (edges::first_bytes(root, speller), speller.bytes(root));
        let frequencies = Frequencies::for_pattern(root, all_bytes);
        // From the end, a pattern that takes any prose would lead back through a whole line or more.
        let takes_prose =
            plain.length.max.is_none() && b" e.".iter().all(|&b| all_bytes.contains(b));
        let landmark = match text_end {
            Some(end) if !takes_prose => Some(Landmark { lead: masks::covering(all_bytes), ..end }),
            _ => Surveyor::new(speller, &frequencies)
                .best_of_pattern(root)
                .filter(|it| {
                    it.quote.hit_rate <= USELESS_HIT_RATE || tuning.has(Switch::EagerPrefilter)
                })
                .map(|piece| {
                    Landmark::piece(piece, first.map_or(0.0, |first| frequencies.of(first)))
                }),
        };
        Self { first: first.map(byte_table), hopeless: hopeless(root), landmark, ..plain }
    }

    /// Whether candidates are expected to be rare.
    pub fn is_selective(&self) -> bool {
        self.landmark.as_ref().is_some_and(|landmark| landmark.hit_rate < SELECTIVE_HIT_RATE)
    }

    /// The runtime's view of this.
    pub fn to_runtime(&self) -> runtime::Starts<'_> {
        runtime::Starts {
            utf8: self.utf8,
            anchored: self.anchored,
            min_len: self.length.min,
            first: self.first.as_deref(),
            hopeless: self.hopeless,
            required: self.required.as_ref().map(Scan::to_runtime),
            landmark: self.landmark.as_ref().map(|landmark| runtime::Landmark {
                scan: landmark.scan.as_ref().map(Scan::to_runtime),
                behind: landmark.behind,
                before_end: landmark.before_end,
                near: landmark.distance.min,
                far: landmark.distance.max.unwrap_or(usize::MAX),
                lead: landmark.lead,
                is_dense: landmark.is_dense,
            }),
        }
    }
}

impl Landmark {
    fn text_end(distance: Length) -> Self {
        let (scan, lead) = (None, None);
        Self {
            scan,
            behind: 0,
            before_end: Some(0),
            distance,
            lead,
            is_dense: false,
            hit_rate: 0.0,
        }
    }

    /// `first_rate` is the share of bytes that can start a match.
    fn piece(piece: Piece, first_rate: f64) -> Self {
        let Piece { lead, behind, before_end, quote, .. } = piece;
        Self {
            scan: Some(quote.scan),
            behind,
            before_end,
            distance: lead.length,
            lead: masks::covering(lead.bytes).filter(|_| lead.length.exact().is_none()),
            is_dense: quote.hit_rate > DENSE_HIT_RATE && first_rate > USELESS_HIT_RATE,
            hit_rate: quote.hit_rate,
        }
    }
}

/// A rare piece that comes after a `.*`, which an attempt would read a whole line to miss.
fn required(root: &Node) -> Option<Scan> {
    let speller = &mut Speller::default();
    let items = edges::sequence(root);
    let first = items.iter().position(|item| item.descendants().any(edges::runs_through_line))?;
    let rest = Node::concat(items[first + 1..].iter().copied().cloned().collect(), root.span);
    let frequencies = Frequencies::for_pattern(&rest, speller.bytes(&rest));
    let piece = Surveyor::new(speller, &frequencies).best_of_pattern(&rest)?;
    let is_certain = piece.behind == 0 && piece.before_end.is_none();
    (is_certain && piece.quote.hit_rate < SELECTIVE_HIT_RATE / 2.0).then_some(piece.quote.scan)
}

fn hopeless(root: &Node) -> Option<Hopeless> {
    let runs = [(edges::loop_bytes(root), true), (edges::word_bytes(root), false)];
    runs.into_iter().find_map(|(bytes, includes_end)| {
        Some(Hopeless { run: masks::within(bytes)?, includes_end })
    })
}

fn byte_table(bytes: ByteSet) -> Box<ByteTable> {
    let mut table = Box::new([0; 256]);
    bytes.iter().for_each(|byte| table[usize::from(byte)] = 1);
    table
}
