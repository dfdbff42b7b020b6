//! The test at the head of a conditional group.

use super::LOOKAROUNDS;
use super::reference::{name, number};
use crate::Error;
use crate::error::excerpt;
use crate::options::Syntax;
use crate::syntax::builder::Enclosure;
use crate::syntax::groups::Target;
use crate::syntax::parser::Parser;
use crate::syntax::{Result, mistakes};
use crate::tree::Condition;

const CONSTRUCT: &str = "condition on";
const FORMS: &str = "write `(?(1)…)`, `(?(<name>)…)`, `(?(?=…)…)` or `(?(DEFINE)…)`";

/// Opens the conditional whose `(?(` is at `start`.
pub fn open(parser: &mut Parser<'_>, start: usize) -> Result<()> {
    if is_lookaround_next(parser) {
        // The dialect reads the lookaround as it reads any other.
        parser.cursor.at -= 1;
        return parser.open(Enclosure::Conditional(None), start);
    }
    let condition = condition(parser, parser.cursor.at - 1)?;
    let is_bare_test = parser.cursor.sees(")")
        && matches!(&condition, Condition::AnySet(groups) if !groups.is_empty());
    // `fancy-regex` takes `(?(1))` to demand that the group is set.
    if is_bare_test && parser.options.syntax == Syntax::Rust && parser.cursor.call.is_none() {
        let help = "to go on only if the group is set, write `(?(1)|(?!))`";
        let message = "a conditional with no branches always matches";
        parser.warnings.push(parser.error(start, message, help));
    }
    parser.open(Enclosure::Conditional(Some(condition)), start)
}

fn is_lookaround_next(parser: &Parser<'_>) -> bool {
    let mut ahead = parser.cursor;
    if ahead.eat("?") {
        return LOOKAROUNDS.iter().any(|(sign, ..)| ahead.sees(sign));
    }
    matches!(super::spelled_out(&mut ahead), Some(Enclosure::Lookaround { .. }))
}

/// Reads a condition on groups, whose `(` is at `start`.
fn condition(parser: &mut Parser<'_>, start: usize) -> Result<Condition> {
    if parser.cursor.eat("DEFINE)") {
        return Ok(Condition::AnySet(Vec::new()));
    }
    if parser.cursor.eat("VERSION>=") || parser.cursor.eat("VERSION=") {
        let (span, help) = (parser.cursor.span_from(start), "keep the branch for PCRE2 10.46");
        return Err(mistakes::unsupported(span, "a condition on PCRE2's version", help));
    }
    if parser.cursor.eat("R&") {
        let target = Target::Name(name(parser, ")")?);
        return Ok(Condition::InCall(Some(parser.resolve(target, CONSTRUCT, start)?)));
    }
    let target = if let Some(number) = number(parser, start)? {
        Target::Number(number)
    } else if parser.cursor.eat("<") {
        Target::Name(name(parser, ">")?)
    } else if parser.cursor.eat("'") {
        Target::Name(name(parser, "'")?)
    } else if parser.cursor.peek().is_some_and(|next| next == '_' || next.is_alphabetic()) {
        return bare_name(parser, start);
    } else {
        parser.cursor.bump();
        return Err(parser.error(start, "unknown kind of condition", FORMS));
    };
    if !parser.cursor.eat(")") {
        return Err(parser.error(start, "unclosed condition", "add `)`"));
    }
    if matches!(target, Target::Number(0)) {
        return Err(parser.error(start, "condition on group 0, the whole match", FORMS));
    }
    Ok(Condition::AnySet(parser.resolve(target, CONSTRUCT, start)?))
}

/// `R` and `R1` ask about calls, unless a group has that name.
fn bare_name(parser: &mut Parser<'_>, start: usize) -> Result<Condition> {
    let name = name(parser, ")")?;
    let missing = match parser.resolve(Target::Name(name), CONSTRUCT, start) {
        Ok(groups) => return Ok(Condition::AnySet(groups)),
        Err(missing) => missing,
    };
    match name.strip_prefix('R').map(|digits| (digits, digits.parse())) {
        Some(("", _) | (_, Ok(0))) => Ok(Condition::InCall(None)),
        Some((_, Ok(number))) => {
            Ok(Condition::InCall(Some(parser.resolve(Target::Number(number), CONSTRUCT, start)?)))
        }
        _ => {
            let help = format!(
                "{}; to test for the text, write `(?(?={})…)`",
                missing.help,
                excerpt(name)
            );
            Err(Error { help, ..missing })
        }
    }
}
