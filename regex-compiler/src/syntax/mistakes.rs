//! The errors that more than one dialect reports.

use crate::Error;
use crate::tree::Span;

pub fn nothing_to_repeat(quantifier: Span) -> Error {
    let help = "to match the character itself, put a backslash before it";
    Error::new(quantifier, "the quantifier has nothing to repeat", help)
}

pub fn backward_counts(quantifier: Span) -> Error {
    let message = "the repeat's minimum is greater than its maximum";
    Error::new(quantifier, message, "write the smaller count first")
}

pub fn count_too_large(count: Span, limit: u32) -> Error {
    let message = format!("the count is greater than the limit of {limit}");
    Error::new(count, message, "lower it, or leave the maximum out")
}

pub fn backward_range(range: Span) -> Error {
    let help = "write the lower end first; to match a hyphen, put it last in the class";
    Error::new(range, "the range is backwards", help)
}

/// `literal` is how the dialect matches a `[`.
pub fn unclosed_class(start: usize, literal: &str) -> Error {
    let help = format!("add `]`, or write `{literal}` to match a bracket");
    Error::new(Span { start, end: start + 1 }, "unclosed class", help)
}

pub fn trailing_backslash(backslash: Span) -> Error {
    let help = r#"write `\\` in a raw string, r"…", to match a backslash"#;
    Error::new(backslash, "the pattern ends with a lone backslash", help)
}

pub fn not_a_character(escape: Span) -> Error {
    let help = "characters run from 0 to 10FFFF, without the surrogates D800 to DFFF";
    Error::new(escape, "the escape is not a Unicode character", help)
}

pub fn unsupported(span: Span, construct: &str, help: &str) -> Error {
    Error::new(span, format!("{construct} is not supported"), help)
}

pub fn unknown_escape(escape: &str, span: Span) -> Error {
    let help = r"remove the backslash, or write `\\` to match one";
    Error::new(span, format!("unknown escape `{escape}`"), help)
}

pub fn search_start(span: Span) -> Error {
    let help = r"search the rest of the text as a slice, with `\A`";
    unsupported(span, r"`\G`, the start of the search,", help)
}

pub fn not_in_class(escape: &str, span: Span) -> Error {
    let help = match escape {
        r"\b" => r"write `\x08` to match a backspace",
        r"\R" => r"write `\n-\r\x85\x{2028}\x{2029}` for the characters of a line break",
        r"\<" | r"\>" => "remove the backslash",
        _ if escape.ends_with(char::is_numeric) => r"write a code in hexadecimal, as in `\x01`",
        _ => "a class holds single characters; move this outside the brackets",
    };
    Error::new(span, format!("`{escape}` cannot be in a class"), help)
}

/// In PCRE `(?R)` is recursion, and here it is a flag.
pub fn idle_crlf_flag(flag: Span) -> Error {
    let message = "`(?R)` is the flag for CRLF line ends, and affects nothing here";
    Error::new(flag, message, RECURSION)
}

pub const RECURSION: &str = "to call the whole pattern, write `(?0)`, or set `syntax = pcre`";
