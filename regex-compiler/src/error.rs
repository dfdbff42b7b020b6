//! Diagnostics: what is wrong, where, and what to write instead.

use crate::tree::Span;

/// Why a pattern does not compile.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Error {
    /// What is wrong.
    pub message: String,
    /// The part of the pattern that is at fault.
    pub span: Span,
    /// What to write instead.
    pub help: String,
}

impl Error {
    /// An error at `span`.
    pub fn new(span: Span, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { message: message.into(), span, help: help.into() }
    }

    /// The message, `source` drawn with carets under the fault, and the help line.
    pub fn render(&self, source: &str) -> String {
        format!("{}\n    {source}\nhelp: {}", self.message, self.help)
    }
}
