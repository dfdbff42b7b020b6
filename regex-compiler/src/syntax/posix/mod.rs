//! POSIX's extended and basic regular expressions, with the GNU escapes.
//!
//! The two are one grammar. They differ in whether `( ) { | + ?` are operators bare or after a
//! backslash, and in that a basic expression reads `* ^ $` as literal where they could not work.

mod bracket;

use super::builder::{Counts, Greed};
use super::parser::Parser;
use super::{Result, ascii, mistakes};
use crate::Error;
use crate::options::Syntax;
use crate::tree::{Assertion, Kind, Look};

/// `RE_DUP_MAX`, as the GNU C library has it.
const MAX_REPEATS: u32 = 32_767;

/// Reads to the end of the text.
pub fn read(parser: &mut Parser<'_>) -> Result<()> {
    let is_basic = parser.options.syntax == Syntax::Bre;
    loop {
        let start = parser.cursor.at;
        let Some(first) = parser.cursor.bump() else { return Ok(()) };
        let is_escaped = first == '\\';
        let next = if is_escaped { parser.escaped(start)? } else { first };
        match next {
            '(' | ')' | '{' | '|' | '+' | '?' if is_escaped == is_basic => {
                operator(parser, next, start)
            }
            _ if is_escaped => escape(parser, next, start),
            '*' if !is_basic || parser.tree.has_operand() => repeat(parser, (0, None), start),
            '^' if !is_basic || parser.tree.is_at_branch_start() => {
                push_look(parser, Look::anchor(parser.caret()), start)
            }
            '$' if !is_basic || is_at_branch_end(parser) => {
                push_look(parser, Look::anchor(parser.dollar()), start)
            }
            '.' => parser.push_set(parser.dot(matches_new_line(parser)), start),
            '[' => parser.class(start, bracket::read),
            _ => parser.push_literal(next, start),
        }?;
    }
}

/// Whether `.` and a negated class match a newline, as they do without `REG_NEWLINE`.
fn matches_new_line(parser: &Parser<'_>) -> bool {
    !parser.flags.multi_line || parser.flags.dot_matches_new_line
}

fn is_at_branch_end(parser: &Parser<'_>) -> bool {
    parser.cursor.is_done() || parser.cursor.sees(r"\)") || parser.cursor.sees(r"\|")
}

fn push_look(parser: &mut Parser<'_>, look: Look, start: usize) -> Result<()> {
    parser.push(Kind::Look(look), start)?;
    if parser.options.syntax == Syntax::Bre {
        parser.tree.seal();
    }
    Ok(())
}

fn operator(parser: &mut Parser<'_>, sign: char, start: usize) -> Result<()> {
    let is_extended = parser.options.syntax == Syntax::Ere;
    match sign {
        '(' if is_extended && parser.cursor.eat("?") => {
            let help = "write a plain group, or set `syntax = pcre` or `syntax = rust`";
            Err(parser.error(start, "POSIX has no `(?…)` groups", help))
        }
        '(' => parser.open_capture(start),
        ')' if is_extended && parser.tree.opener().is_none() => parser.push_literal(sign, start),
        ')' => parser.close(start),
        '|' => parser.alternate(start),
        '+' => repeat(parser, (1, None), start),
        '?' => repeat(parser, (0, Some(1)), start),
        _ => {
            let counts = interval(parser, start)?;
            repeat(parser, counts, start)
        }
    }
}

fn repeat(parser: &mut Parser<'_>, counts: Counts, start: usize) -> Result<()> {
    if parser.options.syntax == Syntax::Bre && !parser.tree.has_operand() {
        let help = "to match the character itself, remove the backslash";
        return Err(Error {
            help: help.into(),
            ..mistakes::nothing_to_repeat(parser.cursor.span_from(start))
        });
    }
    parser.repeat(counts, Greed::Greedy, start)
}

/// Reads what follows the opening brace at `start`.
fn interval(parser: &mut Parser<'_>, start: usize) -> Result<Counts> {
    let (closer, help) = match parser.options.syntax {
        Syntax::Bre => (r"\}", r"write `\{n\}`, `\{n,\}` or `\{n,m\}`, or `{` to match a brace"),
        _ => ("}", r"write `{n}`, `{n,}` or `{n,m}`, or `\{` to match a brace"),
    };
    let min = parser.cursor.decimal();
    let has_comma = parser.cursor.eat(",");
    let max = if has_comma { parser.cursor.decimal() } else { min };
    if min.is_none() && !has_comma || !parser.cursor.eat(closer) {
        return Err(parser.error(start, "malformed interval", help));
    }
    if min.max(max) > Some(MAX_REPEATS.into()) {
        return Err(mistakes::count_too_large(parser.cursor.span_from(start), MAX_REPEATS));
    }
    Ok((min.unwrap_or(0) as u32, max.map(|max| max as u32)))
}

/// Appends `\letter`, which is not an operator.
fn escape(parser: &mut Parser<'_>, letter: char, start: usize) -> Result<()> {
    let boundary = |assertion: Assertion| Look { assertion, set: ascii::known("word") };
    let look = match letter {
        'b' => boundary(Assertion::WordBoundary),
        'B' => boundary(Assertion::NotWordBoundary),
        '<' => boundary(Assertion::WordStart),
        '>' => boundary(Assertion::WordEnd),
        '`' => Look::anchor(Assertion::TextStart),
        '\'' => Look::anchor(Assertion::TextEnd),
        'w' | 'W' | 's' | 'S' => {
            let name = if matches!(letter, 'w' | 'W') { "word" } else { "space" };
            return parser
                .push_set(parser.negate_if(letter.is_uppercase(), ascii::known(name)), start);
        }
        'n' => return parser.push_literal('\n', start),
        't' => return parser.push_literal('\t', start),
        '1'..='9' => return parser.push_backref_to_closed(letter, start),
        _ if letter.is_ascii_alphanumeric() => return Err(unknown_escape(parser, letter, start)),
        _ => return parser.push_literal(letter, start),
    };
    push_look(parser, look, start)
}

fn unknown_escape(parser: &Parser<'_>, letter: char, start: usize) -> Error {
    let instead = match letter {
        'd' => "write `[0-9]`",
        'D' => "write `[^0-9]`",
        'h' => "write `[[:blank:]]`",
        'A' => "write `^`",
        'z' | 'Z' => "write `$`",
        'p' | 'P' => "write a class such as `[[:alpha:]]`",
        'a' | 'e' | 'f' | 'r' | 'v' | 'x' | '0' => "put the character itself in the string",
        'Q' | 'E' => "escape each special character",
        _ => return mistakes::unknown_escape(&parser.quote(start), parser.cursor.span_from(start)),
    };
    let help = format!("{instead}, or set `syntax = pcre`");
    parser.error(start, format!(r"POSIX has no `\{letter}` escape"), help)
}
