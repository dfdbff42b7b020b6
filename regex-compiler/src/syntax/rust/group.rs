//! Opening parentheses and flags.

use super::skip_space;
use crate::Error;
use crate::syntax::flags::Flags;
use crate::syntax::parser::Parser;
use crate::syntax::{Result, mistakes, perl};
use crate::tree::Span;

/// Reads what follows the `(` at `start`.
pub fn open(parser: &mut Parser<'_>, start: usize) -> Result<()> {
    perl::refuse_verb(parser, start)?;
    let opener = parser.cursor;
    skip_space(parser);
    if !parser.cursor.eat("?") {
        parser.cursor = opener;
        return parser.open_capture(start);
    }
    if perl::extension(parser, start)? {
        return Ok(());
    }
    let is_crlf_alone = parser.cursor.sees("R)") && parser.cursor.call.is_none();
    let mut flags = flags(parser, start)?;
    if is_crlf_alone {
        flags.crlf_flag = Some(start);
        // The warning is withdrawn as soon as anything depends on the flag.
        parser.warnings.push(mistakes::idle_crlf_flag(Span { start, end: parser.cursor.at + 1 }));
    }
    perl::apply_flags(parser, flags, start)
}

/// Reads flags up to the `:` or `)` that ends them.
fn flags(parser: &mut Parser<'_>, start: usize) -> Result<Flags> {
    const FORM: &str = "write the flags to turn on, then `-` and those to turn off: `(?im-s)`";
    let first = parser.cursor.at;
    let mut flags = parser.flags;
    loop {
        let (seen, at) = (parser.cursor.text_from(first), parser.cursor.at);
        let Some(letter) = parser.cursor.eat_if(|next| next != ':' && next != ')') else {
            return match parser.cursor.peek() {
                None => Err(parser.unclosed_group(parser.cursor.span_from(start))),
                Some(')') if seen.is_empty() => {
                    Err(parser.error(start, "`(?)` sets no flag", FORM))
                }
                _ if seen.ends_with('-') => Err(parser.error(at - 1, "no flag follows `-`", FORM)),
                _ => Ok(flags),
            };
        };
        if seen.contains(letter) {
            return Err(parser.error(at, format!("`{letter}` appears twice in the flags"), FORM));
        }
        let flag = match letter {
            '-' => continue,
            'i' => &mut flags.case_insensitive,
            'm' => &mut flags.multi_line,
            's' => &mut flags.dot_matches_new_line,
            'x' => &mut flags.ignore_whitespace,
            'u' => &mut flags.unicode,
            'U' => &mut flags.swap_greed,
            'R' => &mut flags.crlf,
            'J' => &mut flags.duplicate_names,
            _ => return Err(unknown_flag(parser, letter, at)),
        };
        *flag = !seen.contains('-');
        parser.has_perl_spelling |= letter == 'J';
    }
}

fn unknown_flag(parser: &Parser<'_>, letter: char, at: usize) -> Error {
    let help = match letter {
        '~' => {
            let help = "for `(?~abc)`, write `(?:(?!abc)(?s:.))*`";
            return mistakes::unsupported(parser.cursor.span_from(at), "the absent operator", help);
        }
        'P' => {
            "write `(?P<name>…)` for a group, `(?P=name)` to refer to it, `(?P>name)` to call it"
        }
        'n' | '^' | 'a' | 'r' | '[' => "PCRE has this; set `syntax = pcre`",
        _ => "the flags are `i`, `m`, `s`, `x`, `u`, `U`, `R` and `J`",
    };
    parser.error(at, format!("unknown flag `{letter}`"), help)
}
