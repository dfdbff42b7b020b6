//! Bracketed classes.

use super::{escape, named_set, skip_empty_quotation};
use crate::syntax::class::{Item, Member};
use crate::syntax::cursor::Cursor;
use crate::syntax::parser::Parser;
use crate::syntax::{Result, ascii, mistakes};
use crate::tree::{Assertion, Set};

const WORD_EDGES: [(&str, Assertion); 2] =
    [("[:<:]]", Assertion::WordStart), ("[:>:]]", Assertion::WordEnd)];

/// Appends what the `[` at `start` opens.
pub fn push(parser: &mut Parser<'_>, start: usize) -> Result<()> {
    if let Some(&(_, edge)) = WORD_EDGES.iter().find(|(text, _)| parser.cursor.eat(text)) {
        return push_word_edge(parser, edge, start);
    }
    if delimited_name(&mut parser.cursor).is_some() {
        let help = format!("write `[{}]`", parser.quote(start));
        return Err(parser.error(start, "a named class must be inside a bracketed class", help));
    }
    parser.class(start, read)
}

/// PCRE2 reads `[[:<:]]` as `\b(?=\w)`, so the `\b` is out of a quantifier's reach.
fn push_word_edge(parser: &mut Parser<'_>, edge: Assertion, start: usize) -> Result<()> {
    super::skip_trivia(parser)?;
    if matches!(parser.cursor.peek(), Some('?' | '*' | '{')) {
        escape::push_boundary(parser, Assertion::WordBoundary, start)?;
    }
    escape::push_boundary(parser, edge, start)
}

/// Reads what follows the `[` at `start`.
pub fn read(parser: &mut Parser<'_>, start: usize) -> Result<Set> {
    skip_trivia(parser);
    let negated = parser.cursor.eat("^");
    let (mut is_first, mut is_quoted) = (true, false);
    let set = parser.items(|parser| {
        let item = item(parser, is_first, &mut is_quoted, start);
        is_first = false;
        item
    })?;
    Ok(parser.negate_if(negated, set))
}

fn skip_trivia(parser: &mut Parser<'_>) {
    loop {
        if parser.flags.pcre.ignores_class_blanks {
            parser.cursor.skip_blanks();
        }
        if !skip_empty_quotation(&mut parser.cursor) {
            return;
        }
    }
}

/// Reads one item, or the `]` that ends the class opened at `opener`.
fn item(
    parser: &mut Parser<'_>,
    is_first: bool,
    is_quoted: &mut bool,
    opener: usize,
) -> Result<Option<Item>> {
    if !*is_quoted || parser.cursor.sees(r"\E") {
        skip_trivia(parser);
        *is_quoted = parser.cursor.eat(r"\Q");
    }
    let start = parser.cursor.at;
    let next = parser.cursor.bump().ok_or_else(|| mistakes::unclosed_class(opener, r"\["))?;
    let member = match next {
        _ if *is_quoted => Member::One(parser.class_code(next, start)?),
        ']' if !is_first => return Ok(None),
        '\\' => {
            let letter = parser.escaped(start)?;
            escape::read(parser, letter, start)?
        }
        '[' => named(parser, start)?.map_or(Member::One(next.into()), Member::Many),
        _ => Member::One(parser.class_code(next, start)?),
    };
    Ok(Some(Item { member, is_hyphen: next == '-' && !*is_quoted, start }))
}

/// Reads a `[:name:]` if the `[` at `start` opens one.
pub fn named(parser: &mut Parser<'_>, start: usize) -> Result<Option<Set>> {
    let Some((delimiter, name)) = delimited_name(&mut parser.cursor) else { return Ok(None) };
    let span = parser.cursor.span_from(start);
    if delimiter != ':' {
        let help = "write the character itself, or set `syntax = ere`";
        return Err(mistakes::unsupported(span, "a collating element", help));
    }
    let set =
        named_set::named(parser, name.strip_prefix('^').unwrap_or(name), name.starts_with('^'));
    set.map(Some).ok_or_else(|| ascii::unknown_class(name, span))
}

/// After a `[`, reads `:name:]`, `.name.]` or `=name=]` if one comes next.
fn delimited_name<'a>(cursor: &mut Cursor<'a>) -> Option<(char, &'a str)> {
    let mut ahead = *cursor;
    let delimiter = ahead.eat_if(|next| ":.=".contains(next))?;
    let start = ahead.at;
    loop {
        let before = ahead;
        match (ahead.bump()?, ahead.peek()?) {
            ('\\', ']' | '\\') => ahead.at += 1,
            (']', _) => return None,
            ('[', next) if next == delimiter => return None,
            (last, ']') if last == delimiter => {
                cursor.at = ahead.at + 1;
                return Some((delimiter, before.text_from(start)));
            }
            _ => {}
        }
    }
}
