//! Bracket expressions in the C locale. A backslash is an ordinary character here.

use crate::syntax::class::{Item, Member};
use crate::syntax::parser::Parser;
use crate::syntax::{Result, ascii, mistakes, sets};
use crate::tree::{Case, Set};

/// Reads what follows the `[` at `start`.
pub fn read(parser: &mut Parser<'_>, start: usize) -> Result<Set> {
    let negated = parser.cursor.eat("^");
    let first = parser.cursor.at;
    let set = parser.items(|parser| {
        let at = parser.cursor.at;
        let next = parser.cursor.bump().ok_or_else(|| mistakes::unclosed_class(start, r"\["))?;
        let member = match next {
            ']' if at > first => return Ok(None),
            '[' => match parser.cursor.eat_if(|next| ":=.".contains(next)) {
                Some(delimiter) => named(parser, delimiter, at)?,
                None => Member::One(next.into()),
            },
            _ => Member::One(parser.class_code(next, at)?),
        };
        Ok(Some(Item { member, is_hyphen: next == '-', start: at }))
    })?;
    if !negated {
        return Ok(set);
    }
    Ok(sets::difference(&parser.dot(super::matches_new_line(parser)), &set, parser.flags.unit()))
}

/// Reads the rest of a `[:class:]`, an `[=equivalence class=]` or a `[.collating symbol.]`.
fn named(parser: &mut Parser<'_>, delimiter: char, start: usize) -> Result<Member> {
    let (closer, opened) = (format!("{delimiter}]"), parser.cursor);
    while !parser.cursor.sees(&closer) {
        if parser.cursor.bump().is_none() {
            parser.cursor = opened;
            return Err(parser.error(
                start,
                format!("unclosed `[{delimiter}`"),
                format!("add `{closer}`"),
            ));
        }
    }
    let name = parser.cursor.text_from(opened.at);
    let mut inside = opened;
    let only = inside.bump().filter(|_| inside.at == parser.cursor.at);
    parser.cursor.eat(&closer);

    if delimiter == ':' {
        let span = parser.cursor.span_from(start);
        let set = ascii::class(name).ok_or_else(|| ascii::unknown_class(name, span))?;
        // Unicode's folding would add the Kelvin sign and the long s.
        let case = if parser.flags.case_insensitive { Case::Ascii } else { Case::Exact };
        return Ok(Member::Many(parser.sets.fold(&set, case)));
    }
    let Some(character) = only else {
        let message = format!("unknown collating element `{}`", parser.quote(start));
        return Err(parser.error(start, message, "in the C locale each one is a single character"));
    };
    let code = parser.class_code(character, start)?;
    Ok(if delimiter == '.' { Member::One(code) } else { Member::Many(parser.code_set(code)) })
}
