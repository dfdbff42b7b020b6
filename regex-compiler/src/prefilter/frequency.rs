//! Guesses at how often bytes occur, in a blend of prose, source code and logs.
//!
//! A wrong guess costs speed and never an answer.

use crate::byte_set::ByteSet;
use crate::tree::{Kind, Node};

/// Occurrences of `a` to `z` in 1,000 letters of English.
const LETTERS: [u8; 26] = [
    82, 15, 28, 43, 127, 22, 20, 61, 70, 2, 8, 40, 24, 67, 75, 19, 1, 60, 63, 91, 28, 10, 24, 2,
    20, 1,
];

/// No probe is trusted to be rarer than this, whatever the table says: with an ASCII byte, and
/// without.
const RAREST: [f32; 2] = [0.003, 0.0003];

/// At most every other byte begins a character beyond ASCII.
const ALL_LEADS: f32 = 0.45;

/// A pattern may hold a byte this many times before that says anything of its texts.
const CHANCE_REPEATS: u32 = 2;
/// The guesses count for as much as this many bytes of a pattern.
const PRIOR_WEIGHT: f32 = 4.0;
/// A guess stands unless the pattern has its byte this many times as often.
const SURPRISE: f32 = 3.0;
/// A longer pattern is a list or a whole format, which has rare bytes enough whatever it repeats.
const MAX_SAMPLED: u32 = 48;

/// The expected text: the chance of each byte, in rows by its high nibble, each row followed by its
/// sum.
#[derive(Clone, Debug)]
pub struct Frequencies([[f32; 17]; 16]);

impl Frequencies {
    /// The text that `root` is probably meant for: in another script, if it spells one out.
    pub fn for_pattern(root: &Node) -> Self {
        static MODELS: [Frequencies; 2] = [Frequencies::new(false), Frequencies::new(true)];
        // Positive if over a ninth of the sets lie beyond ASCII, which is more than the odd accent.
        fn foreign_share(node: &Node) -> i32 {
            match &node.kind {
                Kind::Set(set) if set.is_ascii() => -1,
                Kind::Set(set) if set.first_bytes().meets(ByteSet::ASCII) => 0,
                Kind::Set(_) => 8,
                Kind::Concat(parts) | Kind::Alternation(parts) => {
                    parts.iter().take(16).map(foreign_share).sum()
                }
                _ => node.children().map(foreign_share).sum(),
            }
        }
        let mut model = MODELS[usize::from(foreign_share(root) > 0)].clone();
        model.learn_from(root);
        model
    }

    /// Takes the bytes that `root` spells out as a sample of its texts. A byte that it keeps
    /// repeating is common there, however rare it is elsewhere: the `T` of `TATAAT`, or the `=` of
    /// `=====\n`.
    fn learn_from(&mut self, root: &Node) {
        let (mut counts, mut total) = ([0; 128], 0);
        for node in root.descendants() {
            let Kind::Set(set) = &node.kind else { continue };
            total += 1;
            if total > MAX_SAMPLED {
                return;
            } else if let [(byte @ ..0x80, last)] = *set.ranges() {
                counts[byte as usize] += u32::from(byte == last);
            }
        }
        for (byte, count) in counts.into_iter().enumerate() {
            if count > CHANCE_REPEATS {
                let row = &mut self.0[byte / 16];
                let share = (count - CHANCE_REPEATS) as f32 / (total as f32 + PRIOR_WEIGHT);
                if share > SURPRISE * row[byte % 16] {
                    (row[byte % 16], row[16]) = (share, row[16] + share - row[byte % 16]);
                }
            }
        }
    }

    const fn new(is_foreign: bool) -> Self {
        let (mut rows, mut byte) = ([[0.0; 17]; 16], 0);
        while byte < 256 {
            let chance = chance(byte as u8, is_foreign);
            rows[byte / 16][byte % 16] = chance;
            rows[byte / 16][16] += chance;
            byte += 1;
        }
        Self(rows)
    }

    /// The chance that a byte of the text is in `set`.
    pub fn of(&self, set: ByteSet) -> f32 {
        if set == ByteSet::ALL {
            return 1.0;
        }
        self.sum(set.nibbles() >> 16, |high| set.row(high))
    }

    /// The same, for all bytes whose two nibbles are among `nibbles`, as [`ByteSet::nibbles`] has
    /// them.
    pub fn of_nibbles(&self, nibbles: u32) -> f32 {
        self.sum(nibbles >> 16, |_| nibbles as u16)
    }

    fn sum(&self, mut highs: u32, lows_of: impl Fn(usize) -> u16) -> f32 {
        let (mut leads, mut others, floor) = (0.0, 0.0, RAREST[usize::from(highs as u8 == 0)]);
        while highs != 0 {
            let high = highs.trailing_zeros() as usize;
            let (row, mut lows) = (&self.0[high], lows_of(high));
            let sum = if high >= 0xC { &mut leads } else { &mut others };
            if lows == u16::MAX {
                (*sum, lows) = (*sum + row[16], 0);
            }
            while lows != 0 {
                *sum += row[lows.trailing_zeros() as usize];
                lows &= lows - 1;
            }
            highs &= highs - 1;
        }
        (f32::min(leads, ALL_LEADS) + others).clamp(floor, 1.0)
    }
}

const fn chance(byte: u8, is_foreign: bool) -> f32 {
    match byte {
        b'a'..=b'z' => LETTERS[(byte - b'a') as usize] as f32 * 0.000_62,
        b'A'..=b'Z' => LETTERS[(byte - b'A') as usize] as f32 * 0.000_02 + 0.000_8,
        b' ' => 0.13,
        b'\n' | b'.' => 0.018,
        b'0'..=b'2' | b',' => 0.012,
        b'3'..=b'9' | b'"' | b'-' | b'/' | b':' => 0.007,
        b'\'' | b'_' | b'=' | b'(' | b')' | b';' | b'\t' | b'\r' | 0 => 0.003,
        b'!'..=b'~' => 0.000_8,
        ..=0x7F => 0.000_05,
        _ if !is_foreign => 0.000_1,
        // A script has few first bytes, and its capitals tend to lie below its small letters.
        0x90..=0xAF => 0.008,
        0x80..=0xBF => 0.02,
        0xC2..=0xE3 => 0.2,
        _ => 0.05,
    }
}
