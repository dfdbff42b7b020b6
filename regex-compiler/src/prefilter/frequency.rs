//! Guesses at how often bytes occur, in a blend of prose, source code and logs.
//!
//! A wrong guess costs speed and never an answer.

use std::cell::RefCell;

use crate::byte_set::ByteSet;
use crate::hash::Map;
use crate::tree::{Kind, Node};

/// Occurrences of `a` to `z` in 1,000 letters of English.
const LETTERS: [u8; 26] = [
    82, 15, 28, 43, 127, 22, 20, 61, 70, 2, 8, 40, 24, 67, 75, 19, 1, 60, 63, 91, 28, 10, 24, 2,
    20, 1,
];

/// No probe is trusted to be rarer than this, whatever the table says.
const RAREST: f64 = 0.003;

/// At most every other byte begins a character beyond ASCII.
const ALL_LEADS: f64 = 0.45;

/// The expected text.
#[derive(Debug)]
pub struct Frequencies {
    /// Whether the pattern spells out non-ASCII text, so that the text is likely in that script.
    is_foreign: bool,
    /// The few bytes that the pattern keeps repeating, as those of DNA, and so likely the text too.
    small_alphabet: ByteSet,
    known: RefCell<Map<ByteSet, f64>>,
}

impl Frequencies {
    /// The text that `root`, which consumes `bytes`, is probably meant for.
    pub fn for_pattern(root: &Node, bytes: ByteSet) -> Self {
        let sets = || {
            root.descendants().filter_map(|node| match &node.kind {
                Kind::Set(set) => Some(set),
                _ => None,
            })
        };
        let is_foreign = sets().any(|set| set.ranges().first().is_some_and(|low| low.0 >= 0x80));
        let distinct = bytes.iter().count();
        let is_small = (4..=5).contains(&distinct) && sets().count() >= 2 * distinct;
        let small_alphabet = if is_small { bytes } else { ByteSet::NONE };
        Self { is_foreign, small_alphabet, known: RefCell::default() }
    }

    /// The chance that a byte of the text is in `set`.
    pub fn of(&self, set: ByteSet) -> f64 {
        *self.known.borrow_mut().entry(set).or_insert_with(|| {
            let sum = |set: ByteSet| set.iter().map(|byte| self.of_byte(byte)).sum::<f64>();
            let leads = ByteSet::range(0xC0, 0xFF);
            (sum(set & leads).min(ALL_LEADS) + sum(set & leads.complement())).clamp(RAREST, 1.0)
        })
    }

    fn of_byte(&self, byte: u8) -> f64 {
        match byte {
            _ if self.small_alphabet.contains(byte) => 0.25,
            b'a'..=b'z' => f64::from(LETTERS[usize::from(byte - b'a')]) * 0.000_62,
            b'A'..=b'Z' => f64::from(LETTERS[usize::from(byte - b'A')]) * 0.000_02 + 0.000_8,
            b' ' => 0.13,
            b'\n' | b'.' => 0.018,
            b'0'..=b'2' | b',' => 0.012,
            b'3'..=b'9' | b'"' | b'-' | b'/' | b':' => 0.007,
            b'\'' | b'_' | b'=' | b'(' | b')' | b';' | b'\t' | b'\r' | 0 => 0.003,
            b'!'..=b'~' => 0.000_8,
            ..=0x7F => 0.000_05,
            _ if !self.is_foreign => 0.000_1,
            // A script has few first bytes, and its capitals tend to lie below its small letters.
            0x90..=0xAF => 0.008,
            0x80..=0xBF => 0.02,
            0xC2..=0xE3 => 0.2,
            _ => 0.05,
        }
    }
}
