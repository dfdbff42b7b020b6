//! The symbols of a lexer's DFA.

use crate::engine::{Classifier, Wide, utf8};

/// Maps text to symbols. It is a constant, so that a program links only the decoder that it names.
#[derive(Clone, Copy, Debug)]
pub struct Symbols<'a> {
    /// The symbols of single bytes.
    pub classifier: Classifier<'a>,
    /// Those of the other characters.
    pub decoder: Decoder<'a>,
}

/// Finds the symbols of the characters beyond ASCII.
#[derive(Clone, Copy, Debug)]
pub enum Decoder<'a> {
    /// The DFA reads bytes, so there are none.
    None,
    /// The text is valid UTF-8, and they all have this one, as in `"[^"]*"`.
    Uniform(usize),
    /// They are looked up.
    Mapped(&'a Wide<'a>),
}

impl Symbols<'_> {
    /// The symbol at `at`. Where a character needs decoding it is `classifier.edge + 1`, which is no symbol.
    #[inline(always)]
    pub fn peek(&self, text: &[u8], at: usize) -> usize {
        self.classifier.peek(text, at)
    }

    /// The symbol at `at`, and the offset after it.
    #[inline(always)]
    pub fn read(&self, text: &[u8], at: usize) -> (usize, usize) {
        let symbol = self.peek(text, at);
        match self.decoder {
            Decoder::Mapped(wide) => self.classifier.read(wide, text, at),
            Decoder::Uniform(wide) if symbol > self.classifier.edge => {
                (wide, utf8::next_boundary(text, at + 1))
            }
            _ => (symbol, at + 1),
        }
    }

    /// The symbol that ends at `at`.
    #[inline(always)]
    pub fn before(&self, text: &[u8], at: usize) -> usize {
        let symbol = self.peek(text, at.wrapping_sub(1));
        match self.decoder {
            Decoder::Mapped(wide) => self.classifier.before(wide, text, at),
            Decoder::Uniform(wide) if symbol > self.classifier.edge => wide,
            _ => symbol,
        }
    }
}
