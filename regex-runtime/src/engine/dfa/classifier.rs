//! Maps text to *symbols*: the classes of characters that a pattern can tell apart.

use crate::engine::{ByteTable, Words, utf8};

/// Reads symbols from a text.
///
/// Symbols are numbered from 0. After them come [`Classifier::edge`] and, in `bytes` only, one
/// more number that stands for "decode the character".
#[derive(Clone, Copy, Debug)]
pub struct Classifier<'a> {
    /// The symbol of each byte that is a symbol by itself.
    pub bytes: &'a ByteTable,
    /// The symbols of the characters beyond ASCII.
    pub wide: Wide<'a>,
    /// The symbol of a byte that is no part of a valid character.
    pub invalid: u8,
    /// The number that stands for either end of the text.
    pub edge: usize,
}

/// How characters beyond ASCII are classified.
#[derive(Clone, Copy, Debug)]
pub enum Wide<'a> {
    /// They are not: the automaton reads bytes.
    Bytes,
    /// They are all this symbol.
    Uniform(u8),
    /// They are searched for: each word is an interval's first code times 256 plus its symbol.
    Intervals(Words<'a>),
    /// They are looked up.
    Trie(&'a Trie<'a>),
}

/// The symbols of all characters, in a few kilobytes.
#[derive(Clone, Copy, Debug)]
pub struct Trie<'a> {
    /// The symbol of every character of one or two bytes.
    pub short: &'a [u8; 0x800],
    /// For each 4,096 characters, the index of a branch.
    pub root: &'a [u8],
    /// For each 64 characters of a branch, the offset of a leaf in units of 8 bytes, as a
    /// little-endian `u16`.
    pub branches: &'a [u8],
    /// Leaves: 64 bits for each bit of an index into the palette.
    pub leaves: &'a [u8],
    /// The symbols that characters of three and four bytes have.
    pub palette: &'a [u8],
}

impl Trie<'_> {
    fn symbol(&self, code: u32) -> u8 {
        if code < 0x800 {
            return self.short[code as usize];
        }
        // The code is split first, since a 16-bit `usize` cannot hold all of it.
        let (block, place) = ((code / 64) as usize, (code % 64) as usize);
        let entry = usize::from(self.root[block / 64]) * 64 + block % 64;
        let leaf = usize::from(u16::from_le_bytes(self.branches.as_chunks().0[entry]));
        let mut index = 0;
        for bit in 0..self.palette.len().next_power_of_two().ilog2() as usize {
            index |=
                usize::from(self.leaves[(leaf + bit) * 8 + place / 8] >> (place % 8) & 1) << bit;
        }
        self.palette[index]
    }
}

impl Classifier<'_> {
    /// The symbol at `at`, and the offset after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(&self, text: &[u8], at: usize) -> (usize, usize) {
        match text.get(at) {
            None => (self.edge, at),
            Some(&byte) if self.is_symbol(byte) => (self.bytes[usize::from(byte)].into(), at + 1),
            Some(_) => self.decode(text, at),
        }
    }

    /// The symbol at `at`, without decoding.
    #[inline(always)]
    pub fn peek(&self, text: &[u8], at: usize) -> usize {
        text.get(at).map_or(self.edge, |&byte| self.bytes[usize::from(byte)].into())
    }

    /// [`Classifier::read`] with two-byte characters inlined too, for loops that may meet many.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_often(&self, text: &[u8], at: usize) -> (usize, usize) {
        match text.get(at) {
            None => (self.edge, at),
            Some(&byte) if self.is_symbol(byte) => (self.bytes[usize::from(byte)].into(), at + 1),
            Some(_) => match self.two_byte(text, at) {
                Some(symbol) => (symbol, at + 2),
                None => self.decode(text, at),
            },
        }
    }

    /// Skips the two-byte characters whose symbol has its bit in `symbols`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skip_two_byte(&self, text: &[u8], mut at: usize, symbols: u64) -> usize {
        while self
            .two_byte(text, at)
            .is_some_and(|symbol| symbol < 64 && symbols >> symbol & 1 != 0)
        {
            at += 2;
        }
        at
    }

    /// The symbol of the two-byte character at `at`, if there is one and the trie has it.
    #[inline(always)]
    fn two_byte(&self, text: &[u8], at: usize) -> Option<usize> {
        let (Wide::Trie(trie), &[lead, tail]) = (self.wide, text.get(at..at.wrapping_add(2))?)
        else {
            return None;
        };
        let code = usize::from(lead & 0x1F) << 6 | usize::from(tail & 0x3F);
        let is_pair = u16::from_le_bytes([lead, tail]) & 0xC0E0 == 0x80C0 && code >= 0x80;
        is_pair.then(|| trie.short[code].into())
    }

    /// The symbol that ends at `at`, and the offset before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_back(&self, text: &[u8], at: usize) -> (usize, usize) {
        match text.get(at.wrapping_sub(1)) {
            None => (self.edge, at),
            Some(&byte) if self.is_symbol(byte) => (self.bytes[usize::from(byte)].into(), at - 1),
            Some(_) => match self.two_byte(text, at.wrapping_sub(2)) {
                Some(symbol) => (symbol, at - 2),
                None => self.decode_last(text, at),
            },
        }
    }

    /// Whether `byte` is a symbol by itself, and not part of a character to decode.
    #[inline(always)]
    pub fn is_symbol(&self, byte: u8) -> bool {
        byte.is_ascii() || matches!(self.wide, Wide::Bytes)
    }

    #[cold]
    #[inline(never)]
    fn decode(&self, text: &[u8], at: usize) -> (usize, usize) {
        let (symbol, len) = self.classify(utf8::decode(text, at));
        (symbol, at + len)
    }

    #[cold]
    #[inline(never)]
    fn decode_last(&self, text: &[u8], at: usize) -> (usize, usize) {
        let (symbol, len) = self.classify(utf8::decode_last(text, at));
        (symbol, at - len)
    }

    #[inline(always)]
    fn classify(&self, decoded: Option<(u32, usize)>) -> (usize, usize) {
        match (decoded, self.wide) {
            (Some((_, len)), Wide::Uniform(symbol)) => (symbol.into(), len),
            (Some((code, len)), Wide::Intervals(Words(bytes))) => {
                let intervals = bytes.as_chunks().0;
                let after = intervals.partition_point(|&it| u32::from_le_bytes(it) >> 8 <= code);
                (intervals[after - 1][0].into(), len)
            }
            (Some((code, len)), Wide::Trie(trie)) => (trie.symbol(code).into(), len),
            _ => (self.invalid.into(), 1),
        }
    }
}
