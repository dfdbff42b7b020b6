//! The gate: tests that turn a short text away before any engine starts.
//!
//! They are the bounds on its length, its last bytes if the pattern ends in `$`, and either its
//! first byte or three probes of the rarest factor.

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
/// Classes with more bytes, or more ASCII bytes, than these pass nearly every text.
const MAX_FIRST_BYTES: usize = 159;
const MAX_LAST_ASCII_BYTES: usize = 99;

/// The data of the runtime's `Gate`, in the format of `static_regex_format::gate`.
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
    /// The gate for an engine that sees the whole text, or with `drops_final_newline` all but that.
    /// An engine that `starts_at_once` gains nothing from a look at the first byte.
    pub fn gate(&self, drops_final_newline: bool, starts_at_once: bool) -> Gate {
        let last_bytes = if drops_final_newline { None } else { self.last_bytes_test() };
        let tests_first = self.anchored
            && !starts_at_once
            && self.length.min > 0
            && self.first.len() <= MAX_FIRST_BYTES;
        let first_byte = || class_test(Test::FirstByte, 0, self.first);
        // Probes would seek the bytes that end a match all through the text.
        let has_only_end = last_bytes.is_some()
            && matches!(&self.factors[..], [only] if only.scan.method == Method::End);
        let test = match self.probes_test() {
            _ if tests_first && self.has_rare_first_byte() => first_byte(),
            Some(probes) if !has_only_end => probes,
            // A pattern for whole texts is mostly given those that it matches.
            _ if tests_first && !self.is_whole => first_byte(),
            _ => Vec::new(),
        };
        let longest = self.length.max.filter(|&max| self.is_whole && max < MAX_LENGTH);
        Gate {
            shortest: self.length.min.min(MAX_LENGTH),
            longest: longest.map(|max| max + usize::from(drops_final_newline)),
            test: [last_bytes.unwrap_or_default(), test].concat(),
        }
    }

    fn last_bytes_test(&self) -> Option<Vec<u8>> {
        let (last, count) = self.last?;
        let pays = !self.anchored && (last & ByteSet::ASCII).len() <= MAX_LAST_ASCII_BYTES;
        pays.then(|| class_test(Test::LastBytes, count, last))
    }

    /// The test of the rarest factor that has one and is rare enough.
    fn probes_test(&self) -> Option<Vec<u8>> {
        let rare = self.factors.iter().filter(|factor| match self.anchored {
            true => factor.rate <= MAX_ANCHORED_RATE,
            false => factor.scan.leading_rate <= MAX_RATE,
        });
        let tests = rare.filter_map(|factor| Some((factor.rate, factor.gate_test(self.anchored)?)));
        Some(tests.min_by(|a, b| a.0.total_cmp(&b.0))?.1)
    }
}

fn class_test(test: Test, count: u8, class: ByteSet) -> Vec<u8> {
    [&[test as u8, count, 0][..], &class.encode()].concat()
}

impl Factor {
    /// Its best probes that lie inside the text, from the start of the match on.
    fn gate_test(&self, is_anchored: bool) -> Option<Vec<u8>> {
        // A probe is its offset, and then a mask and a byte, or 32 bytes of tables.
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

/// A class as the tables of Teddy's probe at `index`, so that the gate needs no third kernel.
///
/// A bucket passes every mixture of its members' nibbles. To keep those few, the class is cut in
/// two: its digits and punctuation, and the rest. The eight buckets are the ways to pick one part
/// for each of the three probes.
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
