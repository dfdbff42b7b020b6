//! The groups that open with `(?`, other than those that set flags.

use super::reference::{name, number};
use super::{LOOKAROUNDS, condition};
use crate::options::Syntax;
use crate::syntax::builder::Enclosure;
use crate::syntax::flags::Flags;
use crate::syntax::groups::Target;
use crate::syntax::parser::Parser;
use crate::syntax::{Result, mistakes};
use crate::tree::Span;

/// What may follow `(?` in Perl or PCRE2 and is refused here, with its name and what to do instead.
const UNSUPPORTED: [(&str, &str, &str); 5] = [
    ("C", "a callout", "run the code on the matches instead"),
    ("{", "embedded code", "run the code on the matches instead"),
    ("?{", "embedded code", "run the code on the matches instead"),
    ("*", "a non-atomic lookahead", "use `(?=…)` if its first match will do"),
    ("<*", "a non-atomic lookbehind", "use `(?<=…)` if its first match will do"),
];

/// Reads what follows the `(?` at `start`. Returns false, having read nothing, if that can only be
/// flags, as in `(?i)` or `(?:`.
pub fn extension(parser: &mut Parser<'_>, start: usize) -> Result<bool> {
    let cursor = &mut parser.cursor;
    if let Some(&(_, direction, negated)) = LOOKAROUNDS.iter().find(|(sign, ..)| cursor.eat(sign)) {
        parser.open(Enclosure::Lookaround { direction, negated }, start)?;
    } else if let Some((_, construct, help)) =
        UNSUPPORTED.iter().find(|(sign, ..)| cursor.eat(sign))
    {
        return Err(mistakes::unsupported(cursor.span_from(start), construct, help));
    } else if cursor.eat(">") {
        parser.open(Enclosure::Atomic, start)?;
    } else if cursor.eat("|") {
        let first = parser.groups.next;
        parser.has_perl_spelling |= parser.options.syntax == Syntax::Rust;
        parser.open(Enclosure::BranchReset { first, next: first }, start)?;
    } else if cursor.eat("(") {
        condition::open(parser, start)?;
    } else if cursor.eat("<") || cursor.eat("P<") {
        open_named(parser, ">", start)?;
    } else if cursor.eat("'") {
        open_named(parser, "'", start)?;
    } else if cursor.eat("P=") {
        let name = name(parser, ")")?;
        parser.push_backref(Target::Name(name), start)?;
    } else if cursor.eat("&") || cursor.eat("P>") {
        let name = name(parser, ")")?;
        parser.push_named_call(name, start)?;
    } else if let Some(number) = number(parser, start)? {
        if !parser.cursor.eat(")") {
            return Err(parser.error(start, "unclosed call", "add `)` after the number"));
        }
        parser.push_call(Target::Number(number), start)?;
    } else {
        return Ok(false);
    }
    Ok(true)
}

fn open_named(parser: &mut Parser<'_>, closer: &str, start: usize) -> Result<()> {
    let name_start = parser.cursor.at;
    let name = name(parser, closer)?;
    let span = Span { start: name_start, end: name_start + name.len() };
    let group = parser.groups.open();
    parser.groups.name(group, name, span, parser.flags.duplicate_names)?;
    parser.open(Enclosure::Capture(group), start)
}

/// Reads the `:` or `)` after `flags`, and puts them in force in a new group or in this one.
pub fn apply_flags(parser: &mut Parser<'_>, flags: Flags, start: usize) -> Result<()> {
    if parser.cursor.bump() == Some(':') {
        parser.open(Enclosure::Plain, start)?;
    } else {
        parser.tree.seal();
    }
    parser.flags = flags;
    Ok(())
}

/// Steps over a `(?#…)` if one comes next.
pub fn comment(parser: &mut Parser<'_>) -> Result<bool> {
    let start = parser.cursor.at;
    if !parser.cursor.eat("(?#") {
        return Ok(false);
    }
    let unclosed = parser.error(start, "unclosed comment", "add `)`");
    parser.cursor.eat_while(|next| next != ')');
    parser.has_perl_spelling |= parser.options.syntax == Syntax::Rust;
    if parser.cursor.eat(")") { Ok(true) } else { Err(unclosed) }
}
