//! Perl's extended classes: `(?[ \p{Greek} & !(\p{Lu} + [α-γ]) ])`.
//!
//! `!` binds most tightly, then `&`, then `+`, `|`, `-` and `^` from left to right.

use super::{class, escape, skip_empty_quotation};
use crate::Error;
use crate::syntax::class::Member;
use crate::syntax::parser::Parser;
use crate::syntax::sets::{self, Operator};
use crate::syntax::{Result, limits};
use crate::tree::Set;

/// What is waiting for its right operand, inside one pair of parentheses.
#[derive(Default)]
struct Pending {
    /// A `+`, `|`, `-` or `^`, with its left operand.
    loose: Option<(Set, Operator)>,
    /// The left operand of a `&`.
    intersected: Option<Set>,
    /// Whether an odd number of `!` came last.
    negated: bool,
}

/// Reads what follows the `(?[` at `start`.
pub fn read(parser: &mut Parser<'_>, start: usize) -> Result<Set> {
    let unit = parser.flags.unit();
    let mut outer: Vec<Pending> = Vec::new();
    let mut pending = Pending::default();
    // A complete operand, if one was read last.
    let mut operand: Option<Set> = None;
    loop {
        parser.cursor.skip_blanks();
        if skip_empty_quotation(&mut parser.cursor) {
            continue;
        }
        let at = parser.cursor.at;
        let sign = parser.cursor.bump();
        let Some(mut value) = operand.take() else {
            match sign {
                Some('!') => pending.negated = !pending.negated,
                Some('(') => {
                    limits::check_nesting(outer.len() + 2, parser.cursor.span_from(at))?;
                    outer.push(std::mem::take(&mut pending));
                }
                Some(sign @ ('[' | '\\')) => operand = Some(leaf(parser, sign, at)?),
                _ => return Err(expected(parser, "a class or an escape", at)),
            }
            continue;
        };

        parser.count_ranges(&value, start)?;
        value = parser.negate_if(std::mem::take(&mut pending.negated), value);
        if let Some(left) = pending.intersected.take() {
            parser.count_ranges(&left, start)?;
            value = sets::intersection(&left, &value, unit);
        }
        if sign == Some('&') {
            pending.intersected = Some(value);
            continue;
        }
        if let Some((left, operator)) = pending.loose.take() {
            parser.count_ranges(&left, start)?;
            value = operator(&left, &value, unit);
        }
        match sign {
            Some('+' | '|') => pending.loose = Some((value, sets::union)),
            Some('-') => pending.loose = Some((value, sets::difference)),
            Some('^') => pending.loose = Some((value, sets::symmetric_difference)),
            Some(')') if !outer.is_empty() => {
                (pending, operand) = (outer.remove(outer.len() - 1), Some(value))
            }
            Some(']') if outer.is_empty() && parser.cursor.eat(")") => return Ok(value),
            _ => return Err(expected(parser, "an operator or the end", at)),
        }
    }
}

/// Reads the operand whose first character, `sign`, is at `start`.
fn leaf(parser: &mut Parser<'_>, sign: char, start: usize) -> Result<Set> {
    if sign == '\\' {
        let letter = parser.escaped(start)?;
        return Ok(match escape::read(parser, letter, start)? {
            Member::One(code) => parser.code_set(code),
            Member::Many(set) => set,
        });
    }
    if let Some(set) = class::named(parser, start)? {
        return Ok(set);
    }
    let flags = parser.flags;
    parser.flags.pcre.ignores_class_blanks = true;
    let set = class::read(parser, start);
    parser.flags = flags;
    set
}

fn expected(parser: &Parser<'_>, what: &str, at: usize) -> Error {
    let help = r"join classes with `&`, `+`, `-` or `^`, as in `(?[ \w - [0-9] ])`";
    parser.error(at, format!("expected {what} in the extended class"), help)
}
