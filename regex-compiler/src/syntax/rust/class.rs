//! Bracketed classes, which nest and combine: `[\pL&&[^a-z]]`.

use super::escape::{self, Escape};
use super::skip_space;
use crate::Error;
use crate::syntax::class::{ItemUnion, Member};
use crate::syntax::parser::Parser;
use crate::syntax::sets::{self, Operator};
use crate::syntax::{Result, ascii, limits, mistakes};
use crate::tree::Set;

/// All bind equally, from left to right, and more loosely than a union.
const OPERATORS: [(&str, Operator); 3] =
    [("&&", sets::intersection), ("--", sets::difference), ("~~", sets::symmetric_difference)];

/// A class whose `]` is still to come.
struct Open {
    start: usize,
    negated: bool,
    /// An operator with its left operand.
    pending: Option<(Set, Operator)>,
    members: ItemUnion,
}

/// Reads what follows the `[` at `start`.
pub fn read(parser: &mut Parser<'_>, start: usize) -> Result<Set> {
    let mut outer: Vec<Open> = Vec::new();
    let mut class = open(parser, start)?;
    loop {
        skip_space(parser);
        let at = parser.cursor.at;
        match parser.cursor.peek() {
            Some(']') => {
                parser.cursor.bump();
                let set = evaluate(parser, &mut class)?;
                let set = parser.negate_if(class.negated, set);
                parser.check_utf8(&set, class.start)?;
                let Some(around) = outer.pop() else { return Ok(set) };
                class = around;
                parser.add_member(&mut class.members, Member::Many(set), at)?;
            }
            Some('[') => match named(parser) {
                Some(set) => {
                    parser.check_utf8(&set, at)?;
                    parser.add_member(&mut class.members, Member::Many(set), at)?;
                }
                None => {
                    parser.cursor.bump();
                    limits::check_nesting(outer.len() + 2, parser.cursor.span_from(at))?;
                    outer.push(std::mem::replace(&mut class, open(parser, at)?));
                }
            },
            Some('&' | '-' | '~') => {
                match OPERATORS.iter().find(|(sign, _)| parser.cursor.eat(sign)) {
                    Some(&(_, operator)) => {
                        class.pending = Some((evaluate(parser, &mut class)?, operator))
                    }
                    None => member_or_range(parser, &mut class)?,
                }
            }
            _ => member_or_range(parser, &mut class)?,
        }
    }
}

/// Reads the start of a class, where hyphens or else one `]` are literal.
fn open(parser: &mut Parser<'_>, start: usize) -> Result<Open> {
    skip_space(parser);
    let negated = parser.cursor.eat("^");
    let mut members = ItemUnion::default();
    if !super::spaced_while(parser, |next| next == '-').is_empty() {
        parser.add_member(&mut members, Member::One('-'.into()), start)?;
    } else if parser.cursor.eat("]") {
        parser.add_member(&mut members, Member::One(']'.into()), start)?;
    }
    Ok(Open { start, negated, pending: None, members })
}

fn evaluate(parser: &mut Parser<'_>, class: &mut Open) -> Result<Set> {
    let right = parser.collect(&mut class.members);
    let Some((left, operator)) = class.pending.take() else { return Ok(right) };
    parser.count_ranges(&left, class.start)?;
    Ok(operator(&left, &right, parser.flags.unit()))
}

/// Reads a `[:name:]` if one comes next. With an unknown name it is a nested class instead.
fn named(parser: &mut Parser<'_>) -> Option<Set> {
    let mut ahead = parser.cursor;
    ahead.eat("[:").then_some(())?;
    let negated = ahead.eat("^");
    let set = ascii::class(ahead.eat_while(|next| next.is_ascii_lowercase()))?;
    ahead.eat(":]").then_some(())?;
    parser.cursor = ahead;
    let set = parser.fold(&set);
    Some(parser.negate_if(negated, set))
}

fn member_or_range(parser: &mut Parser<'_>, class: &mut Open) -> Result<()> {
    let start = parser.cursor.at;
    let first = member(parser, class)?;
    skip_space(parser);
    if !is_range_next(parser) {
        return parser.add_member(&mut class.members, first, start);
    }
    parser.cursor.bump();
    skip_space(parser);
    let last = member(parser, class)?;
    parser.add_range(&mut class.members, [first, last], start)
}

/// Whether a hyphen comes next that is neither last in the class nor half of `--`.
fn is_range_next(parser: &Parser<'_>) -> bool {
    let mut ahead = parser.cursor;
    if ahead.bump() != Some('-') {
        return false;
    }
    if parser.flags.ignore_whitespace {
        // The `regex` crate looks into a comment here, rather than past it.
        ahead.eat_while(char::is_whitespace);
        ahead.eat("#");
        ahead.eat_while(char::is_whitespace);
    }
    !matches!(ahead.peek(), Some(']' | '-'))
}

fn member(parser: &mut Parser<'_>, class: &Open) -> Result<Member> {
    let start = parser.cursor.at;
    let escape = match parser.cursor.bump() {
        None => return Err(unclosed(parser, class)),
        Some('\\') => {
            let letter = parser.escaped(start)?;
            escape::read(parser, letter, start)?
        }
        Some(character) => Escape::Char(character),
    };
    match escape {
        Escape::Char(character) => parser.class_code(character, start).map(Member::One),
        Escape::Byte(byte) => {
            parser.check_utf8(&Set::bytes([(byte, byte)]), start)?;
            Ok(Member::One(byte.into()))
        }
        Escape::Class(set) => parser.check_utf8(&set, start).map(|()| Member::Many(set)),
    }
}

/// Under the `x` flag, `[ ]` is `[]` and `[#;]` is `[` and a comment, so a `]` can go unseen.
fn unclosed(parser: &Parser<'_>, class: &Open) -> Error {
    let error = mistakes::unclosed_class(class.start, r"\[");
    let before_bracket = parser.cursor.text_from(class.start).split_once(']').map(|(text, _)| text);
    let help = match before_bracket.filter(|_| parser.flags.ignore_whitespace) {
        Some(text) if text.contains('#') => {
            r"under the `x` flag `#` starts a comment, inside a class too; write `\#` to match it"
        }
        Some(text) if text.contains(char::is_whitespace) => {
            r"the `x` flag skips white space, inside a class too; write `\ ` or `\x20` for a space"
        }
        _ => return error,
    };
    Error::new(error.span, error.message, help)
}
