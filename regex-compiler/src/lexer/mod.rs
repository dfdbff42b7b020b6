//! Lexers.
