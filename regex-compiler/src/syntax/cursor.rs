//! A position in the pattern's text.

use crate::tree::Span;

/// Reads the pattern from left to right. Copy it to look ahead.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    source: &'a str,
    /// The offset of what is read next.
    pub at: usize,
    /// Whether each byte is read as the character with its value, as C libraries read a pattern.
    pub is_bytewise: bool,
    /// In a subpattern, the call in the pattern that led here. It is the span of all that is read.
    pub call: Option<Span>,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a str, is_bytewise: bool) -> Self {
        Self { source, at: 0, is_bytewise, call: None }
    }

    /// A cursor in the subpattern `source`, which the pattern calls at `call`.
    pub fn standing_for(call: Span, source: &'a str, is_bytewise: bool) -> Self {
        Self { call: Some(call), ..Self::new(source, is_bytewise) }
    }

    pub fn source(&self) -> &'a str {
        self.source
    }

    pub fn is_done(&self) -> bool {
        self.at >= self.source.len()
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.source.as_bytes()[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        if self.is_done() {
            return None;
        }
        let byte = self.source.as_bytes()[self.at];
        if byte < 0x80 || self.is_bytewise {
            Some(byte as char)
        } else {
            self.source[self.at..].chars().next()
        }
    }

    pub fn bump(&mut self) -> Option<char> {
        let character = self.peek()?;
        self.at += if self.is_bytewise { 1 } else { character.len_utf8() };
        Some(character)
    }

    pub fn sees(&self, text: &str) -> bool {
        self.rest().starts_with(text.as_bytes())
    }

    /// Steps over `text` if it comes next.
    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.sees(text);
        if is_next {
            self.at += text.len();
        }
        is_next
    }

    /// Steps over the next character if it passes `test`.
    pub fn eat_if(&mut self, test: impl Fn(char) -> bool) -> Option<char> {
        if test(self.peek()?) { self.bump() } else { None }
    }

    pub fn eat_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let start = self.at;
        while self.eat_if(&test).is_some() {}
        self.text_from(start)
    }

    /// Steps over spaces and tabs.
    pub fn skip_blanks(&mut self) {
        self.eat_while(|next| next == ' ' || next == '\t');
    }

    /// Reads a decimal number. One that is too large for any purpose reads as `u64::MAX`.
    pub fn decimal(&mut self) -> Option<u64> {
        let digits = self.eat_while(|next| next.is_ascii_digit());
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(u64::MAX))
    }

    /// What has been read since `start`, widened to whole characters.
    pub fn text_from(&self, start: usize) -> &'a str {
        if start == self.at {
            return "";
        }
        &self.source[Span { start, end: self.at }.whole_characters(self.source)]
    }

    pub fn span_from(&self, start: usize) -> Span {
        self.call.unwrap_or(Span { start, end: self.at })
    }
}
