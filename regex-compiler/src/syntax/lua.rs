//! Lua 5.4 patterns, as `string.find` reads them.
//!
//! There is no alternation and only a single character can be repeated. A magic character is
//! literal wherever its magic does not apply: `(a)*` matches `a*`.

use super::builder::{Counts, Greed};
use super::class::{ItemUnion, Member};
use super::parser::Parser;
use super::{Result, ascii, mistakes, sets};
use crate::tree::{Assertion, Kind, Look, Node, Repeat, Set};

/// Lua's `LUA_MAXCAPTURES`.
const MAX_CAPTURES: u32 = 32;
/// Without any of these `string.find` searches for the text as it stands, so `)` is literal.
const MAGIC: [char; 10] = ['^', '$', '*', '+', '?', '.', '(', '[', '%', '-'];

/// Reads to the end of the text.
pub fn read(parser: &mut Parser<'_>) -> Result<()> {
    let is_plain = !parser.cursor.source().contains(MAGIC);
    // Lua keeps no text for a position capture, so a reference to one never matches.
    let mut positions: Vec<u32> = Vec::new();
    loop {
        let start = parser.cursor.at;
        let Some(next) = parser.cursor.bump() else { return Ok(()) };
        match next {
            '^' if start == 0 => parser.push_anchor(parser.caret(), start),
            '$' if parser.cursor.is_done() => parser.push_anchor(parser.dollar(), start),
            '(' if parser.groups.next > MAX_CAPTURES => {
                let message = format!("there are more captures than Lua's limit of {MAX_CAPTURES}");
                Err(parser.error(start, message, "remove some, or set `syntax = rust`"))
            }
            '(' => {
                positions.extend(parser.cursor.sees(")").then_some(parser.groups.next));
                parser.open_capture(start)
            }
            ')' if !is_plain => parser.close(start),
            '%' if parser.cursor.eat("b") => push_balanced(parser, start),
            '%' if parser.cursor.eat("f") => push_frontier(parser, start),
            '%' if parser.cursor.peek().is_some_and(|next| next.is_ascii_digit()) => {
                let digit = parser.escaped(start)?;
                if digit.to_digit(10).is_some_and(|group| positions.contains(&group)) {
                    parser.push_set(Set::bytes([]), start)
                } else {
                    parser.push_backref_to_closed(digit, start)
                }
            }
            _ => push_single(parser, next, start),
        }?;
    }
}

/// Appends the one-character item that starts with `first`, and its quantifier.
fn push_single(parser: &mut Parser<'_>, first: char, start: usize) -> Result<()> {
    match first {
        '.' => parser.push_set(parser.dot(true), start),
        '[' => parser.class(start, bracket),
        '%' => {
            let lone = || {
                parser.error(start, "the pattern ends with a lone `%`", "write `%%` to match one")
            };
            let letter = parser.cursor.peek().ok_or_else(lone)?;
            parser.cursor.bump();
            match class(parser, letter) {
                Some(set) => parser.push_set(set, start),
                None => parser.push_literal(letter, start),
            }
        }
        _ => parser.push_literal(first, start),
    }?;
    let quantifier = parser.cursor.at;
    let (counts, greed): (Counts, Greed) = match parser.cursor.peek() {
        Some('?') => ((0, Some(1)), Greed::Greedy),
        Some('*') => ((0, None), Greed::Greedy),
        Some('+') => ((1, None), Greed::Greedy),
        Some('-') => ((0, None), Greed::Lazy),
        _ => return Ok(()),
    };
    parser.cursor.bump();
    parser.repeat(counts, greed, quantifier)
}

/// The class `%letter`, where a capital stands for the complement.
fn class(parser: &mut Parser<'_>, letter: char) -> Option<Set> {
    let set = match letter.to_ascii_lowercase() {
        'a' => ascii::known("alpha"),
        'c' => ascii::known("cntrl"),
        'd' => ascii::known("digit"),
        'g' => ascii::known("graph"),
        'l' | 'u' if parser.flags.case_insensitive => ascii::known("alpha"),
        'l' => ascii::known("lower"),
        'p' => ascii::known("punct"),
        's' => ascii::known("space"),
        'u' => ascii::known("upper"),
        'w' => ascii::known("alnum"),
        'x' => ascii::known("xdigit"),
        'z' => Set::char('\0'),
        _ => return None,
    };
    Some(parser.negate_if(letter.is_ascii_uppercase(), set))
}

/// Reads what follows the `[` at `start`. Lua finds the end first and reads the items after, and
/// the two steps can pair a `%` differently: in `[a-%%]` the second `%` escapes the `]`.
fn bracket(parser: &mut Parser<'_>, start: usize) -> Result<Set> {
    let negated = parser.cursor.eat("^");
    let mut text: Vec<char> = Vec::new();
    while text.is_empty() || !parser.cursor.eat("]") {
        let next = parser.cursor.bump().ok_or_else(|| mistakes::unclosed_class(start, "%["))?;
        text.push(next);
        if next == '%' {
            text.extend(parser.cursor.bump());
        }
    }

    let mut members = ItemUnion::default();
    let mut rest = &text[..];
    loop {
        let (member, length) = match *rest {
            [] => break,
            ['%'] => (Member::One(']'.into()), 1),
            ['%', letter, ..] => {
                (class(parser, letter).map_or(Member::One(letter.into()), Member::Many), 2)
            }
            [first, '-', last, ..] => {
                // A backward range is empty.
                let range = (first <= last).then_some((first.into(), last.into()));
                (Member::Many(parser.fold(&Set::new(parser.flags.unit(), range))), 3)
            }
            [only, ..] => (Member::One(only.into()), 1),
        };
        parser.add_member(&mut members, member, start)?;
        rest = &rest[length..];
    }
    let set = parser.collect(&mut members);
    Ok(parser.negate_if(negated, set))
}

/// `%f[set]`: a non-member before and a member after, where both ends of the text count as `\0`.
fn push_frontier(parser: &mut Parser<'_>, start: usize) -> Result<()> {
    if !parser.cursor.eat("[") {
        let help = "write `%f[%w]` for the start of a word";
        return Err(parser.error(start, "`%f` needs a set", help));
    }
    let set = bracket(parser, parser.cursor.at - 1)?;
    // For a boundary the ends are non-members, so use whichever of set and complement lacks `\0`.
    let look = if set.contains(0) {
        Look { assertion: Assertion::WordEnd, set: parser.negate_if(true, set) }
    } else {
        Look { assertion: Assertion::WordStart, set }
    };
    parser.push(Kind::Look(look), start)
}

/// `%bxy`: a call to `x(?:[^xy]++|(?R))*+y`, or just `x[^x]*x` if the two are the same.
fn push_balanced(parser: &mut Parser<'_>, start: usize) -> Result<()> {
    let (Some(opener), Some(closer)) = (parser.cursor.bump(), parser.cursor.bump()) else {
        let help = "write the opening and the closing one, as in `%b()`";
        return Err(parser.error(start, "`%b` needs two characters", help));
    };
    let (unit, span) = (parser.flags.unit(), parser.cursor.span_from(start));
    let [opener, closer] = [opener, closer].map(|end| Set::new(unit, [(end.into(), end.into())]));
    let node = |kind: Kind| Node::new(kind, span);
    let repeat = |body: Kind, min: u32| {
        node(Kind::Repeat(Box::new(Repeat { body: node(body), min, max: None, greedy: true })))
    };
    let possessive = |body: Kind, min: u32| node(Kind::Atomic(Box::new(repeat(body, min))));

    let other = Kind::Set(sets::union(&opener, &closer, unit).complement(unit));
    let is_flat = opener == closer;
    let enclose =
        |inside: Node| Kind::Concat(vec![node(Kind::Set(opener)), inside, node(Kind::Set(closer))]);
    if is_flat {
        return parser.push(enclose(repeat(other, 0)), start);
    }
    let call = Kind::Call(parser.next_routine());
    let inside = possessive(Kind::Alternation(vec![possessive(other, 1), node(call.clone())]), 0);
    parser.define_routine(node(enclose(inside)))?;
    parser.push(call, start)
}
