//! Works out where a match can start, so that the search skips the rest.
//!
//! Everything here is an over-approximation, and holds for irregular patterns too. The runtime's
//! `Starts` says how it is used, and why that keeps the leftmost match.

mod edges;
mod frequency;
mod landmark;
mod probes;
mod spelling;

pub use probes::Scan;
use static_regex_runtime::engine as runtime;

use crate::byte_set::ByteSet;
use crate::options::Haystack;
use crate::tree::{Assertion, Kind, Length, Node, Pattern};
use crate::tuning::{Switch, Tuning};
use frequency::Frequencies;
use landmark::{Lead, Surveyor};
use spelling::Speller;

/// A scan that stops more often than this is slower than looking at each byte.
const MAX_HIT_RATE: f64 = 0.12;
/// A scan that stops less often than this leaves an automaton little to do.
const SELECTIVE_HIT_RATE: f64 = 0.01;

/// What is known of the offsets where matches start.
#[derive(Clone, Debug, PartialEq)]
pub struct Starts {
    utf8: bool,
    /// Whether matches start only at offset 0.
    pub anchored: bool,
    /// The bounds on a match's length.
    pub length: Length,
    roles: Box<runtime::ByteTable>,
    /// What every match has.
    pub landmark: Option<Landmark>,
}

/// Something that every match has.
#[derive(Clone, Debug, PartialEq)]
pub struct Landmark {
    /// How to find it. Without a scan it is the end of the text.
    pub scan: Option<Scan>,
    /// How far from the start of the match it is.
    pub distance: Length,
    /// The expected share of offsets where it is found.
    pub hit_rate: f64,
    behind: usize,
}

impl Starts {
    /// Analyses any pattern, regular or not.
    pub fn of(pattern: &Pattern, tuning: Tuning) -> Self {
        let root = &pattern.root;
        let mut starts = Self {
            utf8: pattern.haystack == Haystack::Str,
            anchored: root.is_anchored(Assertion::TextStart),
            length: root.length(),
            roles: Box::new([0; 256]),
            landmark: None,
        };
        if tuning.has(Switch::NoPrefilter) {
            return starts;
        }
        let ends_text = root.is_anchored(Assertion::TextEnd);
        let end = Landmark { scan: None, distance: starts.length, hit_rate: 0.0, behind: 0 };
        if starts.anchored {
            return Self { landmark: ends_text.then_some(end), ..starts };
        }

        let (speller, frequencies) = (&mut Speller::default(), Frequencies::new(is_foreign(root)));
        starts
            .assign(edges::first_bytes(root, speller).unwrap_or_default(), runtime::Starts::FIRST);
        starts.assign(edges::loop_bytes(root), runtime::Starts::LOOP);
        starts.assign(edges::word_bytes(root), runtime::Starts::WORD);
        let whole = Lead { length: starts.length, bytes: speller.bytes(root) };
        let found = if ends_text && (whole.length.max.is_some() || !whole.bytes.contains(b' ')) {
            Some((end, whole))
        } else {
            let piece = Surveyor::new(speller, &frequencies).best_of_pattern(root);
            let is_eager = tuning.has(Switch::EagerPrefilter);
            piece.filter(|piece| is_eager || piece.quote.hit_rate <= MAX_HIT_RATE).map(|piece| {
                let (lead, behind, hit_rate) = (piece.lead, piece.behind, piece.quote.hit_rate);
                (
                    Landmark {
                        scan: Some(piece.quote.scan),
                        distance: lead.length,
                        hit_rate,
                        behind,
                    },
                    lead,
                )
            })
        };
        if let Some((landmark, lead)) = found {
            starts.assign(lead.bytes, runtime::Starts::LEAD);
            starts.landmark = Some(landmark);
        }
        starts
    }

    /// Whether candidates are expected to be rare.
    pub fn is_selective(&self) -> bool {
        self.landmark.as_ref().is_some_and(|landmark| landmark.hit_rate < SELECTIVE_HIT_RATE)
    }

    /// The runtime's view of this.
    pub fn to_runtime(&self) -> runtime::Starts<'_> {
        let used_roles = self.roles.iter().fold(0, |used, roles| used | roles);
        runtime::Starts {
            utf8: self.utf8,
            anchored: self.anchored,
            min_len: self.length.min,
            roles: (used_roles != 0).then_some(&*self.roles),
            used_roles,
            landmark: self.landmark.as_ref().map(|landmark| runtime::Landmark {
                scan: landmark.scan.as_ref().map(Scan::to_runtime),
                behind: landmark.behind,
                near: landmark.distance.min,
                far: landmark.distance.max.unwrap_or(usize::MAX),
            }),
        }
    }

    /// What the prefilter does, in one line.
    pub fn describe(&self) -> String {
        let landmark = match &self.landmark {
            _ if self.anchored => return "none: a match starts at offset 0".into(),
            Some(landmark) => landmark,
            None if self.to_runtime().used_roles & runtime::Starts::FIRST != 0 => {
                return "the bytes that a match can start with".into();
            }
            None => return "none".into(),
        };
        let what = match &landmark.scan {
            None => "the end of the text".into(),
            Some(Scan::Bytes(probes)) => {
                let probes = probes.iter().map(|probe| {
                    let offset = isize::from(probe.offset) - landmark.behind as isize;
                    let like = if probe.ignore == 0 { "" } else { "like " };
                    format!("{like}'{}' at {offset:+}", probe.value.escape_ascii())
                });
                format!("a vector scan for {}", probes.collect::<Vec<String>>().join(", "))
            }
            Some(Scan::Classes(probes)) => format!("a vector scan for {} classes", probes.len()),
            Some(Scan::Buckets(probes)) => {
                format!("a vector scan for a set of literals, by {} of their bytes", probes.len())
            }
            Some(Scan::Streak(streak)) => {
                format!("a vector scan for {} of a class in a row", streak.len)
            }
        };
        match landmark.distance {
            Length::ZERO => format!("{what}, at the start of a match"),
            Length { min, max: Some(max) } if min == max => {
                format!("{what}, {min} bytes into a match")
            }
            Length { min, max: Some(max) } => format!("{what}, {min} to {max} bytes into a match"),
            Length { min, max: None } => format!("{what}, {min} or more bytes into a match"),
        }
    }

    fn assign(&mut self, bytes: ByteSet, role: u8) {
        bytes.iter().for_each(|byte| self.roles[usize::from(byte)] |= role);
    }
}

/// Whether `root` asks for some character that can only be non-ASCII.
fn is_foreign(root: &Node) -> bool {
    root.descendants().any(|node| match &node.kind {
        Kind::Set(set) => set.ranges().first().is_some_and(|&(first, _)| first >= 0x80),
        _ => false,
    })
}
