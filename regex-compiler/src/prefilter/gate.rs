//! The part of a prefilter that is tried before any engine starts.

use static_regex_format::ByteClass;
use static_regex_format::gate::{ANY_DISTANCE, PROBES, Test};
use static_regex_format::prefilter::Method;

use super::{Factor, Prefilter};
use crate::byte_set::ByteSet;

/// Probes that pass more often than this let most lines through, and only add to their cost.
const MAX_RATE: f32 = 0.01;
/// The texts of an anchored pattern tend to match, and to have all but its rarest pieces if not.
const MAX_ANCHORED_RATE: f32 = 0.0005;
/// Greater lengths are not written, so that all fit any target's `usize`.
const MAX_LENGTH: usize = u16::MAX as usize;

/// The owner of the runtime's `Gate`, which describes it.
#[derive(Clone, Debug)]
pub struct Gate {
    /// No match is shorter.
    pub shortest: usize,
    /// No text with a match is longer.
    pub longest: Option<usize>,
    /// The encoded test.
    pub test: Vec<u8>,
}

impl Prefilter {
    /// The gate for an engine that sees the whole text, or with `drops_final_newline` all but that. An
    /// engine that `starts_at_once` gains nothing from a look at the first byte.
    pub fn gate(&self, drops_final_newline: bool, starts_at_once: bool) -> Gate {
        let tests = self.factors.iter().filter(|factor| {
            if self.anchored {
                factor.rate <= MAX_ANCHORED_RATE
            } else {
                factor.scan.leading_rate <= MAX_RATE
            }
        });
        let best = tests
            .filter_map(|factor| Some((factor.rate, factor.gate_test(self.anchored)?)))
            .min_by(|a, b| a.0.total_cmp(&b.0));
        let looks_at_first =
            self.anchored && !starts_at_once && self.length.min > 0 && self.first.len() < 160;
        let first_byte = looks_at_first
            .then(|| [&[Test::FirstByte as u8, 0, 0][..], &self.first.encode()].concat());
        let last_bytes = (self.last)
            .filter(|&(last, _)| {
                !self.anchored && !drops_final_newline && (last & ByteSet::ASCII).len() < 100
            })
            .map(|(last, count)| [&[Test::LastBytes as u8, count, 0][..], &last.encode()].concat());
        // The gate would seek the bytes that end a match all through the text.
        let has_only_end = last_bytes.is_some()
            && matches!(&self.factors[..], [only] if only.scan.method == Method::End);
        let is_first_rare = (self.first & ByteSet::ASCII).len() <= 4;
        // A pattern that takes whole texts apart is mostly given those that it matches.
        let test = first_byte
            .clone()
            .filter(|_| is_first_rare)
            .or(best.map(|(_, test)| test).filter(|_| !has_only_end))
            .or(first_byte.filter(|_| !self.is_whole))
            .unwrap_or_default();
        let test = [last_bytes.unwrap_or_default(), test].concat();
        let longest = self
            .length
            .max
            .filter(|&max| self.is_whole && max < MAX_LENGTH)
            .map(|max| max + usize::from(drops_final_newline));
        Gate { shortest: self.length.min.min(MAX_LENGTH), longest, test }
    }
}

impl Factor {
    /// Its best probes that lie inside the text, from the start of the match on.
    fn gate_test(&self, is_anchored: bool) -> Option<Vec<u8>> {
        let (test, size) = match self.scan.method {
            Method::Bytes | Method::End => (Test::Bytes, 3),
            Method::Classes | Method::Teddy => (Test::Teddy, 33),
            Method::Streak | Method::CharStreak | Method::Hashed => return None,
        };
        let is_inside = |probe: &&[u8]| (self.behind..self.certain).contains(&probe[0].into());
        let probes: Vec<&[u8]> =
            self.scan.probes.chunks_exact(size).filter(is_inside).take(PROBES).collect();
        let reach = probes.iter().map(|probe| probe[0]).max()? - self.behind as u8;
        let distance =
            self.lead.far().filter(|_| !is_anchored).and_then(|far| u8::try_from(far).ok());
        let mut bytes = vec![test as u8, reach, distance.unwrap_or(ANY_DISTANCE)];
        for (index, probe) in probes.iter().cycle().take(PROBES).enumerate() {
            bytes.push(probe[0] - self.behind as u8);
            match self.scan.method {
                Method::Classes => bytes.extend(as_teddy(&probe[1..], index)),
                _ => bytes.extend_from_slice(&probe[1..]),
            }
        }
        Some(bytes)
    }
}

/// The tables of a class as those of the probe at `index`. A class is two rectangles, its digits and
/// punctuation and all the rest, and each bucket picks one of the two for each probe.
fn as_teddy(class: &[u8], index: usize) -> [u8; 32] {
    let (class, mut tables) = (ByteClass::at(class, 0), [0; 32]);
    for byte in (0..=u8::MAX).filter(|&byte| class.contains(byte)) {
        let buckets: u8 =
            [0xAA, 0xCC, 0xF0][index] ^ if matches!(byte, b' '..=b'?') { 0 } else { u8::MAX };
        tables[usize::from(byte & 15)] |= buckets;
        tables[16 + usize::from(byte >> 4)] |= buckets;
    }
    tables
}
