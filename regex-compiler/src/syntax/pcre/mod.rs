//! PCRE2's syntax, as of 10.46. With Unicode it is `PCRE2_UTF | PCRE2_UCP`, and without it the
//! pattern is read as bytes.

mod anchor;
mod class;
mod class_expression;
mod escape;
mod group;
mod named_set;
mod sequence;

use super::builder::{Counts, Greed};
use super::cursor::Cursor;
use super::parser::Parser;
use super::{Result, mistakes, perl};
pub use anchor::drop_needless_guards;
pub use group::leading_options;
pub use sequence::push_line_break;

/// The greatest count that PCRE2 takes in `{n,m}`.
const MAX_REPEATS: u32 = 65_535;

/// Reads to the end of the text.
pub fn read(parser: &mut Parser<'_>) -> Result<()> {
    loop {
        skip_trivia(parser)?;
        let start = parser.cursor.at;
        let Some(next) = parser.cursor.bump() else { return Ok(()) };
        match next {
            '(' => group::open(parser, start),
            ')' => parser.close(start),
            '|' => parser.alternate(start),
            '[' => class::push(parser, start),
            '?' => repeat(parser, (0, Some(1)), start),
            '*' => repeat(parser, (0, None), start),
            '+' => repeat(parser, (1, None), start),
            '{' => match counts(&mut parser.cursor)? {
                Some(counts) => repeat(parser, counts, start),
                None => parser.push_literal(next, start),
            },
            '\\' => escape::push(parser, start),
            '.' => parser.push_set(parser.dot(parser.flags.dot_matches_new_line), start),
            '^' | '$' => anchor::push(parser, next, start),
            _ => parser.push_literal(next, start),
        }?;
    }
}

/// Steps over comments, empty quotations and, under the `x` flag, white space.
fn skip_trivia(parser: &mut Parser<'_>) -> Result<()> {
    loop {
        let is_extended = parser.flags.ignore_whitespace;
        let has_skipped = match parser.cursor.peek() {
            Some('(') => perl::comment(parser)?,
            Some('\\') => skip_empty_quotation(&mut parser.cursor),
            Some('#') if is_extended => !parser.cursor.eat_while(|next| next != '\n').is_empty(),
            Some(
                '\t'..='\r' | ' ' | '\u{85}' | '\u{200E}' | '\u{200F}' | '\u{2028}' | '\u{2029}',
            ) => is_extended && parser.cursor.bump().is_some(),
            _ => false,
        };
        if !has_skipped {
            return Ok(());
        }
    }
}

fn skip_empty_quotation(cursor: &mut Cursor<'_>) -> bool {
    cursor.eat(r"\E") || cursor.eat(r"\Q\E")
}

fn repeat(parser: &mut Parser<'_>, counts: Counts, start: usize) -> Result<()> {
    if !parser.tree.has_operand() && !parser.tree.is_at_branch_start() {
        let message = "PCRE cannot repeat a quantifier, an anchor or flags";
        return Err(parser.error(start, message, "put what is to be repeated in `(?:…)`"));
    }
    let end = parser.cursor;
    skip_trivia(parser)?;
    let greed = match parser.cursor.bump() {
        Some('?') => Greed::Lazy,
        Some('+') => Greed::Possessive,
        _ => {
            parser.cursor = end;
            Greed::Greedy
        }
    };
    parser.repeat(counts, greed, start)?;
    parser.tree.seal();
    Ok(())
}

/// Reads what follows a `{` if that makes a quantifier. Otherwise the brace is literal.
fn counts(cursor: &mut Cursor<'_>) -> Result<Option<Counts>> {
    let number = |ahead: &mut Cursor<'_>| {
        ahead.skip_blanks();
        let number = ahead.decimal();
        ahead.skip_blanks();
        number
    };
    let mut ahead = *cursor;
    let min = number(&mut ahead);
    let max = if ahead.eat(",") { number(&mut ahead) } else { min };
    if min.or(max).is_none() || !ahead.eat("}") {
        return Ok(None);
    }
    if min.max(max) > Some(MAX_REPEATS.into()) {
        return Err(mistakes::count_too_large(ahead.span_from(cursor.at - 1), MAX_REPEATS));
    }
    *cursor = ahead;
    Ok(Some((min.unwrap_or(0) as u32, max.map(|max| max as u32))))
}
