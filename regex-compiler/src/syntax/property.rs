//! The names in `\p{…}`.

use crate::Error;
use crate::error::{excerpt, nearest};
use crate::tree::Span;

/// What a misspelt name is compared with, as the names are usually written.
const COMMON: &str = "Letter Lowercase_Letter Uppercase_Letter Mark Number Decimal_Number \
    Punctuation Symbol Currency_Symbol Separator Control Alphabetic Lowercase Uppercase \
    White_Space Emoji Arabic Armenian Bengali Cyrillic Devanagari Georgian Greek Han Hangul \
    Hebrew Hiragana Katakana Latin Tamil Thai";

/// The names of POSIX's classes that have no one meaning in Unicode, each with a likely one.
const DISPUTED: [(&str, &str); 3] =
    [("graph", r"[^\s\pC]"), ("print", r"\PC"), ("xdigit", r"\p{Hex_Digit}")];

/// Unicode ignores case, spaces, hyphens and underscores in a name.
pub fn normalize(name: &str) -> String {
    let significant = name.chars().filter(|letter| letter.is_ascii() && !" -_".contains(*letter));
    significant.map(|letter| letter.to_ascii_lowercase()).collect()
}

pub fn unclosed(span: Span) -> Error {
    Error::new(span, "incomplete Unicode property", r"write `\pL` or `\p{Greek}`")
}

pub fn unknown(name: &str, span: Span) -> Error {
    let value = name.rsplit(['=', ':']).next().unwrap_or(name);
    let spelled_out = DISPUTED.iter().find(|(disputed, _)| *disputed == normalize(value));
    if let Some((_, class)) = spelled_out {
        let help = format!(
            "engines disagree on it; write `{class}`, or `[[:{}:]]` for ASCII",
            normalize(value)
        );
        return Error::new(span, format!("unknown Unicode property `{}`", excerpt(name)), help);
    }
    let help = match nearest(value, COMMON.split(' ')).filter(|&known| known != value) {
        Some(known) => format!("did you mean `{known}`?"),
        None => "name a general category (`Lu`), a script (`Greek`) or a property (`Emoji`)".into(),
    };
    Error::new(span, format!("unknown Unicode property `{}`", excerpt(name)), help)
}
