//! What a lexer gives in place of a token.

use core::ops::Range;
use core::{error, fmt};

/// A part of the text that gave no token. Lexing goes on after it.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct LexError {
    pub(super) range: Range<usize>,
    pub(super) field: Option<&'static str>,
}

impl LexError {
    /// Where it is, in bytes: one character that no variant matches at, or a whole token of which a
    /// field does not parse. In a lexer of bytes, a character is a byte.
    ///
    /// ```
    /// #[derive(Debug, static_regex::Lexer)]
    /// enum Token {
    ///     #[regex("[0-9]+")]
    ///     Byte(u8),
    /// }
    ///
    /// let errors = Token::lexer("7é300").filter_map(Result::err);
    /// assert!(errors.map(|error| error.range()).eq([1..3, 3..6]));
    /// ```
    #[inline]
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The name or, in a tuple, the index of the field that does not parse. It is `None` where no
    /// variant matches.
    ///
    /// ```
    /// #[derive(Debug, static_regex::Lexer)]
    /// enum Token {
    ///     #[regex("[0-9]+")]
    ///     Byte { value: u8 },
    /// }
    ///
    /// let errors = Token::lexer("?300").filter_map(Result::err);
    /// assert!(errors.map(|error| error.field()).eq([None, Some("value")]));
    /// ```
    #[inline]
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        self.field
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let range = &self.range;
        match self.field {
            None => write!(f, "no token matches at bytes {range:?}"),
            Some(name) => {
                write!(f, "invalid value for the field `{name}` of the token at bytes {range:?}")
            }
        }
    }
}

impl error::Error for LexError {}
