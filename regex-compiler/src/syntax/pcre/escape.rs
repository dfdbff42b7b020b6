//! What follows a backslash.

use super::{named_set, sequence};
use crate::Error;
use crate::syntax::class::Member;
use crate::syntax::groups::Target;
use crate::syntax::parser::Parser;
use crate::syntax::{Result, mistakes, perl};
use crate::tree::{Assertion, Kind, Look, Set, Unit};

/// Appends the escape whose backslash is at `start`, outside a class.
pub fn push(parser: &mut Parser<'_>, start: usize) -> Result<()> {
    let letter = parser.escaped(start)?;
    match letter {
        'A' => parser.push_anchor(Assertion::TextStart, start),
        'z' => parser.push_anchor(Assertion::TextEnd, start),
        'Z' => perl::push_final_line_end(parser, start),
        'b' => push_boundary(parser, Assertion::WordBoundary, start),
        'B' => push_boundary(parser, Assertion::NotWordBoundary, start),
        'K' => perl::push_keep(parser, start),
        _ => return push_repeatable(parser, letter, start),
    }?;
    parser.tree.seal();
    Ok(())
}

pub fn push_boundary(parser: &mut Parser<'_>, assertion: Assertion, start: usize) -> Result<()> {
    let set = named_set::shorthand(parser, 'w');
    parser.push(Kind::Look(Look { assertion, set }), start)
}

fn push_repeatable(parser: &mut Parser<'_>, letter: char, start: usize) -> Result<()> {
    match letter {
        'Q' => push_quotation(parser),
        'g' => perl::g_escape(parser, start),
        'k' => perl::k_escape(parser, start),
        'R' => sequence::push_line_break(parser, start),
        'X' => sequence::push_grapheme(parser, start),
        'G' => Err(mistakes::search_start(parser.cursor.span_from(start))),
        'C' if parser.flags.unicode => {
            let (construct, help) =
                (r"`\C` with Unicode", "use `bytes::regex!` with `unicode = false`");
            Err(mistakes::unsupported(parser.cursor.span_from(start), construct, help))
        }
        'C' => parser.push_set(Set::any(Unit::Byte), start),
        'N' if is_any_but_newline(parser)? => parser.push_set(parser.dot(false), start),
        '1'..='9' => match backref_number(parser) {
            Some(number) => parser.push_backref(Target::Number(number), start),
            None => push_member(parser, letter, start),
        },
        _ => push_member(parser, letter, start),
    }
}

/// Appends an escape that could also stand in a class.
fn push_member(parser: &mut Parser<'_>, letter: char, start: usize) -> Result<()> {
    let set = match read(parser, letter, start)? {
        Member::One(code) => parser.code_set(code),
        Member::Many(set) => set,
    };
    parser.push_set(set, start)
}

fn push_quotation(parser: &mut Parser<'_>) -> Result<()> {
    while !parser.cursor.eat(r"\E") {
        let start = parser.cursor.at;
        let Some(character) = parser.cursor.bump() else { break };
        parser.push_literal(character, start)?;
    }
    Ok(())
}

/// Whether the `\N` just read stands alone, rather than naming a character in braces.
fn is_any_but_newline(parser: &Parser<'_>) -> Result<bool> {
    let mut ahead = parser.cursor;
    Ok(!ahead.eat("{") || super::counts(&mut ahead)?.is_some())
}

/// Reads the number whose first digit was just read, unless it is an octal escape: two or more
/// digits that could be octal, and more than the groups so far.
fn backref_number(parser: &mut Parser<'_>) -> Option<u64> {
    let mut ahead = parser.cursor;
    ahead.at -= 1;
    let could_be_octal = ahead.peek() < Some('8');
    let number = ahead.decimal()?;
    if could_be_octal && number >= 10 && number > parser.groups_opened() {
        return None;
    }
    parser.cursor = ahead;
    Some(number)
}

/// Reads the rest of an escape that starts with `letter` and stands for a character or a class.
pub fn read(parser: &mut Parser<'_>, letter: char, start: usize) -> Result<Member> {
    let code = match letter {
        'd' | 's' | 'w' | 'h' | 'v' | 'D' | 'S' | 'W' | 'H' | 'V' => {
            return Ok(Member::Many(named_set::shorthand(parser, letter)));
        }
        'p' | 'P' => return named_set::property(parser, letter == 'P', start).map(Member::Many),
        'a' => 0x07,
        'b' => 0x08,
        'e' => 0x1B,
        'f' => 0x0C,
        'n' => 0x0A,
        'r' => 0x0D,
        't' => 0x09,
        'c' => match parser.cursor.eat_if(|next| (' '..='~').contains(&next)) {
            Some(key) => u32::from(key.to_ascii_uppercase()) ^ 0x40,
            None => {
                let message = r"`\c` needs a printable ASCII character";
                return Err(parser.error(start, message, r"write `\cA` for control-A"));
            }
        },
        '0'..='7' => {
            parser.cursor.at -= 1;
            digits(parser, 8, 3).unwrap_or_default()
        }
        'N' if !parser.flags.unicode && parser.cursor.sees("{") => {
            return Err(parser.error(start, r"`\N{…}` is used without Unicode", r"write `\x{…}`"));
        }
        'o' | 'x' | 'N' => numeric(parser, letter, start)?,
        // Only a class lets these through, and there they are literal.
        '8' | '9' | 'g' | 'k' => letter.into(),
        _ if letter.is_ascii_alphabetic() => return Err(unknown(parser, letter, start)),
        _ => parser.class_code(letter, start)?,
    };
    if !parser.flags.unicode && code > 0xFF {
        let message = "without Unicode an escape is one byte, and this is greater than FF";
        return Err(parser.error(start, message, "set `unicode = true`"));
    }
    if char::from_u32(code).is_none() {
        return Err(mistakes::not_a_character(parser.cursor.span_from(start)));
    }
    Ok(Member::One(code))
}

/// Reads what follows `\o`, `\x` or `\N`.
fn numeric(parser: &mut Parser<'_>, letter: char, start: usize) -> Result<u32> {
    let (radix, prefix, help) = match letter {
        'o' => (8, "", r"write octal digits in braces: `\o{101}`"),
        'x' => (16, "", r"write `\x41` or `\x{41}`"),
        _ => (16, "U+", r"write `\N{U+41}`; names of characters and `\N` in a class are not read"),
    };
    let code = if parser.cursor.eat("{") {
        parser.cursor.skip_blanks();
        let code = parser.cursor.eat(prefix).then(|| digits(parser, radix, usize::MAX)).flatten();
        parser.cursor.skip_blanks();
        code.filter(|_| parser.cursor.eat("}"))
    } else {
        (letter == 'x').then(|| digits(parser, radix, 2)).flatten()
    };
    code.ok_or_else(|| parser.error(start, format!(r"malformed `\{letter}` escape"), help))
}

/// Reads a number of one to `most` digits.
fn digits(parser: &mut Parser<'_>, radix: u32, most: usize) -> Option<u32> {
    (0..most)
        .map_while(|_| parser.cursor.eat_if(|next| next.is_digit(radix))?.to_digit(radix))
        .reduce(|number, digit| number.saturating_mul(radix).saturating_add(digit))
}

fn unknown(parser: &Parser<'_>, letter: char, start: usize) -> Error {
    let (escape, span) = (parser.quote(start), parser.cursor.span_from(start));
    match letter {
        'A' | 'B' | 'C' | 'G' | 'K' | 'R' | 'X' | 'Z' | 'z' => {
            mistakes::not_in_class(&escape, span)
        }
        'u' | 'U' => {
            let help = r"write `\x{…}`, or set `syntax = rust`";
            Error::new(span, format!("PCRE has no `{escape}` escape"), help)
        }
        _ => mistakes::unknown_escape(&escape, span),
    }
}
