//! Lexers.

pub use static_regex_macro::Lexer;

/// An error.
pub struct LexError;
