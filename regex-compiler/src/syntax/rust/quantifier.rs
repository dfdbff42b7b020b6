//! Quantifiers.

use super::{skip_space, spaced_while};
use crate::syntax::builder::{Counts, Greed};
use crate::syntax::parser::Parser;
use crate::syntax::{Result, mistakes, perl};

const FORMS: &str = r"write `{n}`, `{n,}` or `{n,m}`, or `\{` to match a brace";

/// Reads the quantifier whose first character, `sign`, is at `start`.
pub fn read(parser: &mut Parser<'_>, sign: char, start: usize) -> Result<()> {
    if !parser.tree.has_operand() {
        if parser.cursor.source()[..start].ends_with("(?R)") {
            let message = "`(?R)` is the flag for CRLF line ends, and cannot be repeated";
            return Err(parser.error(start - "(?R)".len(), message, mistakes::RECURSION));
        }
        return Err(mistakes::nothing_to_repeat(parser.cursor.span_from(start)));
    }
    let counts = match sign {
        '?' => (0, Some(1)),
        '*' => (0, None),
        '+' => (1, None),
        _ => counts(parser, start)?,
    };

    let end = parser.cursor;
    // In the `regex` crate a spaced-out `?` makes `{…}` lazy, but quantifies `*`, `+` and `?`.
    let mut may_be_lazy = sign == '{' || parser.cursor.sees("?");
    skip_space(parser);
    while perl::comment(parser)? {
        may_be_lazy = true;
        skip_space(parser);
    }
    let greed = if may_be_lazy && parser.cursor.eat("?") {
        Greed::Lazy
    } else if parser.cursor.eat("+") {
        Greed::Possessive
    } else {
        parser.cursor = end;
        Greed::Greedy
    };
    parser.repeat(counts, greed, start)
}

fn counts(parser: &mut Parser<'_>, start: usize) -> Result<Counts> {
    let min = count(parser)?;
    if min.is_none() && !parser.cursor.sees(",") {
        return Err(parser.error(start, "`{` is not followed by a count", FORMS));
    }
    let mut max = min;
    if parser.cursor.eat(",") {
        skip_space(parser);
        max = None;
        if !parser.cursor.sees("}") {
            max = Some(count(parser)?.ok_or_else(|| {
                parser.error(start, "the repeat's maximum is not a number", FORMS)
            })?);
        }
    }
    if !parser.cursor.eat("}") {
        return Err(parser.error(start, "unclosed counted repeat", FORMS));
    }
    if min.or(max).is_none() {
        let help = r"write `*` for any number, or `\{,}` to match these characters";
        return Err(parser.error(start, "the repeat has no counts", help));
    }
    Ok((min.unwrap_or(0), max))
}

/// Reads a number, which may have white space around it even without the `x` flag.
fn count(parser: &mut Parser<'_>) -> Result<Option<u32>> {
    parser.cursor.eat_while(char::is_whitespace);
    let start = parser.cursor.at;
    let digits = spaced_while(parser, |next| next.is_ascii_digit());
    let span = parser.cursor.span_from(start);
    parser.cursor.eat_while(char::is_whitespace);
    if digits.is_empty() {
        return Ok(None);
    }
    digits.parse().map(Some).map_err(|_| mistakes::count_too_large(span, u32::MAX))
}
