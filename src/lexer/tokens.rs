//! The iterator over the tokens of a text.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use static_regex_runtime::lexer::{Found, History, NO_RULE};

use super::{LexError, Lexer};
use crate::text::{Sealed, Text};
use crate::typed::ParseError;

/// A token and its range, or why there is none.
pub type Item<T> = Result<(T, Range<usize>), LexError>;

/// The tokens of a text, each with its range in bytes. [`Lexer::lexer`] makes one.
#[must_use = "a lexer reads nothing until it is asked for a token"]
pub struct Tokens<'t, T: Lexer<'t>> {
    text: &'t T::Text,
    at: usize,
    history: T::History,
}

impl<'t, T: Lexer<'t>> Tokens<'t, T> {
    #[inline]
    pub(super) fn new(text: &'t T::Text, at: usize) -> Self {
        Self { text, at, history: T::History::default() }
    }

    /// How many bytes have been read: up to the end of the last item, and not what is skipped after it.
    ///
    /// ```
    /// # #[derive(static_regex::Lexer)]
    /// # #[regex(skip = " +")]
    /// # enum Token { #[regex(r"\w+")] Word }
    /// let mut tokens = Token::lexer("one two");
    /// tokens.next();
    /// assert_eq!(tokens.offset(), 3);
    /// ```
    #[inline]
    #[must_use]
    pub fn offset(&self) -> usize {
        self.at
    }

    /// The text from the [offset](Self::offset) on.
    ///
    /// ```
    /// # #[derive(static_regex::Lexer)]
    /// # #[regex(skip = " +")]
    /// # enum Token { #[regex(r"\w+")] Word }
    /// let mut tokens = Token::lexer("one two");
    /// tokens.next();
    /// assert_eq!(tokens.remainder(), " two");
    /// ```
    #[inline]
    #[must_use]
    pub fn remainder(&self) -> &'t T::Text {
        self.text.part(self.at..self.text.raw().len())
    }

    /// Skips so many `bytes` of the [remainder](Self::remainder).
    ///
    /// ```
    /// #[derive(Debug, PartialEq, static_regex::Lexer)]
    /// enum Token {
    ///     #[regex(r"(\d+):")]
    ///     Length(usize),
    /// }
    ///
    /// let mut tokens = Token::lexer("3:a:b0:");
    /// assert_eq!(tokens.next(), Some(Ok((Token::Length(3), 0..2))));
    /// tokens.bump(3);
    /// assert_eq!(tokens.next(), Some(Ok((Token::Length(0), 5..7))));
    /// ```
    ///
    /// # Panics
    ///
    /// If that is more than remains or, in a `str`, ends inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let at = self.at.checked_add(bytes).filter(|&at| self.text.is_boundary(at));
        self.at = at.expect("a lexer cannot skip past the end of its text or into a character");
    }

    /// Goes on at the same offset with another type of token. Ranges still count from the start of the
    /// text, and lookbehind still sees it.
    ///
    /// ```
    /// #[derive(static_regex::Lexer)]
    /// enum Code {
    ///     #[token("'")]
    ///     Quote,
    /// }
    ///
    /// #[derive(Debug, PartialEq, static_regex::Lexer)]
    /// enum Quoted<'a> {
    ///     #[regex("([^']*)'")]
    ///     Rest(&'a str),
    /// }
    ///
    /// let mut code = Code::lexer("'a b'");
    /// code.next();
    /// assert_eq!(code.morph().next(), Some(Ok((Quoted::Rest("a b"), 1..5))));
    /// ```
    #[inline]
    pub fn morph<U: Lexer<'t, Text = T::Text>>(self) -> Tokens<'t, U> {
        Tokens::new(self.text, self.at)
    }

    /// How many bytes its DFAs have read past the ends of matches, for tests of linearity.
    #[doc(hidden)]
    pub fn __wasted<const DFAS: usize, const WORDS: usize, const ENGINES: usize>(&self) -> u64
    where
        T: Lexer<'t, History = History<DFAS, WORDS, ENGINES>>,
    {
        self.history.wasted()
    }
}

impl<'t, T: Lexer<'t>> Iterator for Tokens<'t, T> {
    type Item = Result<(T, Range<usize>), LexError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        T::next_token(self.text, &mut self.at, &mut self.history)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.text.raw().len() - self.at))
    }
}

impl<'t, T: Lexer<'t>> FusedIterator for Tokens<'t, T> {}

impl<'t, T: Lexer<'t>> Clone for Tokens<'t, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { text: self.text, at: self.at, history: self.history.clone() }
    }
}

impl<'t, T: Lexer<'t>> fmt::Debug for Tokens<'t, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("offset", &self.at).finish_non_exhaustive()
    }
}

/// What `build` makes of the token that the generated `scan` finds from `at` on.
#[inline(always)]
pub fn next_token<T, X: Text + ?Sized, H>(
    text: &X,
    at: &mut usize,
    history: &mut H,
    scan: impl FnOnce(&[u8], usize, &mut H) -> Found,
    build: impl FnOnce(Found, &mut H) -> Result<T, ParseError>,
) -> Option<Item<T>> {
    let found @ Found { rule, start, end } = scan(text.raw(), *at, history);
    *at = end;
    if rule == NO_RULE {
        // The error covers one character. At the end of the text there is none, and the lexer is done.
        *at = (start + 1..text.raw().len() + 1).find(|&end| text.is_boundary(end))?;
        return Some(Err(LexError { range: start..*at, field: None }));
    }
    Some(match build(found, history) {
        Ok(token) => Ok((token, start..end)),
        Err(ParseError::NoMatch) => Err(LexError { range: start..end, field: None }),
        Err(ParseError::Field { name, .. }) => {
            Err(LexError { range: start..end, field: Some(name) })
        }
    })
}
