//! Matching in a `const fn`: one loop over an automaton without ε-transitions.
//!
//! rustc's evaluator counts calls and turns of loops against a limit, so there are few of both.

use static_regex_format::constant::{LIST, MATCH, NO_STATE, START};

/// An NFA or a DFA of up to 32 × `WORDS` states.
#[derive(Clone, Copy, Debug)]
pub struct ConstMatcher<'a, const WORDS: usize> {
    /// The symbol of each byte or, if symbols are characters, of each ASCII one.
    pub symbols: &'a [u8],
    /// The intervals of the other characters, ascending. Each is a word: the first code times 256, plus
    /// the symbol.
    pub wide: &'a [u8],
    /// How many symbols there are. The last is the end of the text, and the one before it any byte that
    /// is not UTF-8.
    pub columns: usize,
    /// In the format of `static_regex_format::constant`.
    pub table: &'a [u8],
    /// Whether an empty match lies between any two bytes of a character, as one of `(?-u:\B)` does.
    pub matches_inside_chars: bool,
    /// Whether it is given the text without its final newline.
    pub drops_final_newline: bool,
}

/// A bit for each state, and the range of words that may have some set.
struct States<const WORDS: usize> {
    bits: [u32; WORDS],
    first: usize,
    end: usize,
}

impl<const WORDS: usize> States<WORDS> {
    const NONE: Self = Self { bits: [0; WORDS], first: WORDS, end: 0 };

    #[inline]
    const fn insert(&mut self, state: u32) {
        let index = (state / 32) as usize;
        self.bits[index] |= 1 << (state % 32);
        self.first = if index < self.first { index } else { self.first };
        self.end = if index < self.end { self.end } else { index + 1 };
    }

    /// Takes out the least state.
    #[inline]
    const fn pop(&mut self) -> Option<usize> {
        while self.first < self.end {
            let bits = self.bits[self.first];
            if bits != 0 {
                self.bits[self.first] = bits & (bits - 1);
                return Some(32 * self.first + bits.trailing_zeros() as usize);
            }
            self.first += 1;
        }
        (self.first, self.end) = (WORDS, 0);
        None
    }
}

impl<const WORDS: usize> ConstMatcher<'_, WORDS> {
    /// Whether there is a match in `text`.
    #[must_use]
    pub const fn is_match(&self, text: &str) -> bool {
        self.is_match_in_bytes(text.as_bytes())
    }

    /// The same, where `text` need not be UTF-8.
    #[must_use]
    pub const fn is_match_in_bytes(&self, text: &[u8]) -> bool {
        let text = match text {
            [rest @ .., b'\n'] if self.drops_final_newline => rest,
            _ => text,
        };
        let [mut current, mut next] = [&mut { States::<WORDS>::NONE }, &mut { States::NONE }];
        let (mut at, len, single_bytes) = (0, text.len(), self.symbols.len());
        current.insert(START);
        // Nothing follows the end of the text, so this ends there at the latest.
        while current.end > 0 {
            let (symbol, width) = match at < len {
                true if (text[at] as usize) < single_bytes => {
                    (self.symbols[text[at] as usize] as usize, 1)
                }
                true => self.decode(text, at),
                false => (self.columns - 1, 0),
            };
            if width > 1 && self.matches_inside_chars {
                return true;
            }
            while let Some(state) = current.pop() {
                match word(self.table, state * self.columns + symbol) {
                    NO_STATE => {}
                    MATCH => return true,
                    list @ LIST.. => self.insert_all((list - LIST) as usize, next),
                    only => next.insert(only),
                }
            }
            (current, next, at) = (next, current, at + width);
        }
        false
    }

    /// Adds the list at `index` of the table to `states`.
    const fn insert_all(&self, mut index: usize, states: &mut States<WORDS>) {
        while let state @ 1.. = word(self.table, index) {
            states.insert(state);
            index += 1;
        }
    }

    /// The symbol at `at`, where the byte is not ASCII, and how many bytes it takes.
    const fn decode(&self, text: &[u8], at: usize) -> (usize, usize) {
        let invalid = (self.columns - 2, 1);
        let (width, least) = match text[at] {
            0xC2..=0xDF => (2, 0x80),
            0xE0..=0xEF => (3, 0x800),
            0xF0..=0xF4 => (4, 0x1_0000),
            _ => return invalid,
        };
        let (mut code, mut read) = ((text[at] & 0x7F >> width) as u32, 1);
        while read < width && at + read < text.len() && text[at + read] & 0xC0 == 0x80 {
            (code, read) = (code << 6 | (text[at + read] & 0x3F) as u32, read + 1);
        }
        if read < width || code < least || char::from_u32(code).is_none() {
            return invalid;
        }
        let (mut low, mut high) = (0, self.wide.len() / 4);
        while high - low > 1 {
            let middle = low + (high - low) / 2;
            (low, high) =
                if word(self.wide, middle) >> 8 <= code { (middle, high) } else { (low, middle) };
        }
        (self.wide[4 * low] as usize, width)
    }
}

/// The word at `index` of `table`.
#[inline]
const fn word(table: &[u8], index: usize) -> u32 {
    let at = 4 * index;
    table[at] as u32
        | (table[at + 1] as u32) << 8
        | (table[at + 2] as u32) << 16
        | (table[at + 3] as u32) << 24
}
