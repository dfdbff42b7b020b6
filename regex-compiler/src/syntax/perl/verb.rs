//! What opens with `(*`: groups that are spelled out in words, and verbs.

use crate::syntax::builder::Enclosure;
use crate::syntax::cursor::Cursor;
use crate::syntax::parser::Parser;
use crate::syntax::{Result, mistakes};
use crate::tree::Direction::{Backward, Forward};

/// After a `(`, reads `*atomic:`, `*pla:` or the like if one comes next.
pub fn spelled_out(cursor: &mut Cursor<'_>) -> Option<Enclosure> {
    let mut ahead = *cursor;
    let lookaround = |direction, negated| Enclosure::Lookaround { direction, negated };
    let enclosure = match word(&mut ahead)? {
        "atomic" => Enclosure::Atomic,
        "pla" | "positive_lookahead" => lookaround(Forward, false),
        "nla" | "negative_lookahead" => lookaround(Forward, true),
        "plb" | "positive_lookbehind" => lookaround(Backward, false),
        "nlb" | "negative_lookbehind" => lookaround(Backward, true),
        _ => return None,
    };
    ahead.eat(":").then(|| {
        *cursor = ahead;
        enclosure
    })
}

/// Refuses, by name, any `(*…` at `start`.
pub fn refuse_verb(parser: &mut Parser<'_>, start: usize) -> Result<()> {
    let mut ahead = parser.cursor;
    let Some(word) = word(&mut ahead) else { return Ok(()) };
    let (kind, help) = match word {
        "" if !ahead.sees(":") => return Ok(()),
        _ if spelled_out(&mut { parser.cursor }).is_some() => {
            ("outside PCRE, the group", "write it as `(?…)`, or set `syntax = pcre`")
        }
        "F" | "FAIL" => ("the verb", "write `(?!)`"),
        "" | "MARK" => ("the verb", "capture a group to learn which branch matched"),
        "ACCEPT" => ("the verb", "make the rest of the pattern optional"),
        "COMMIT" | "PRUNE" | "SKIP" | "THEN" => {
            ("the verb", "an atomic group, `(?>…)`, limits backtracking")
        }
        "sr" | "asr" | "script_run" | "atomic_script_run" => {
            ("the script run", r"name each script, as in `\p{Latin}+|\p{Greek}+`")
        }
        "scs" | "scan_substring" => ("the substring scan", "search the group's text separately"),
        _ if word.starts_with("napl") || word.starts_with("non_atomic") => {
            ("the non-atomic lookaround", "use an ordinary one if its first match will do")
        }
        _ if word.starts_with("LIMIT_") => ("the setting", "pass `Limits` to a `try_` method"),
        "UTF" | "UTF8" | "UCP" => ("the setting", "remove it, and set `unicode = true`"),
        "CR" | "CRLF" | "ANYCRLF" | "ANY" | "NUL" => {
            ("the newline setting", r"with `crlf = true`, `\r`, `\n` and `\r\n` all end a line")
        }
        _ => ("the verb or setting", r"remove it, or write `(\*` to match an asterisk"),
    };
    ahead.eat_if(|next| ":)=".contains(next));
    parser.cursor = ahead;
    let construct = format!("{kind} `{}`", parser.quote(start));
    Err(mistakes::unsupported(ahead.span_from(start), &construct, help))
}

fn word<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    cursor.eat("*").then(|| cursor.eat_while(|next| next.is_ascii_alphanumeric() || next == '_'))
}
