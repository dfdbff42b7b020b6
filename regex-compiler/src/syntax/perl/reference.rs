//! The ways to refer to a group: by name, by number, and by distance.

use crate::options::Syntax;
use crate::syntax::Result;
use crate::syntax::groups::Target;
use crate::syntax::parser::Parser;

/// Reads a group's name and the `closer` after it.
pub(super) fn name<'a>(parser: &mut Parser<'a>, closer: &str) -> Result<&'a str> {
    let is_rust = parser.options.syntax == Syntax::Rust;
    let allows_unicode = !parser.cursor.is_bytewise;
    let start = parser.cursor.at;
    let name = parser.cursor.eat_while(|next| match next {
        '_' => true,
        '.' | '[' | ']' => is_rust,
        _ => next.is_alphanumeric() && (next.is_ascii() || allows_unicode),
    });
    let help = "a name is a letter or `_`, then letters, digits and `_`";
    if name.starts_with(|first: char| first != '_' && !first.is_alphabetic()) {
        return Err(parser.error(start, "a group name must start with a letter or `_`", help));
    }
    skip_padding(parser, closer);
    let end = parser.cursor.at;
    if parser.cursor.eat(closer) {
        return match name {
            "" => Err(parser.error(end, "empty group name", help)),
            _ => Ok(name),
        };
    }
    Err(match parser.cursor.bump() {
        None => parser.error(start, "unclosed group name", format!("add `{closer}`")),
        Some(_) => {
            let message = format!("`{}` cannot be in a group name", parser.quote(end));
            parser.error(end, message, format!("{help}; `{closer}` ends it"))
        }
    })
}

/// Blanks are allowed just inside braces, and inside no other delimiters.
fn skip_padding(parser: &mut Parser<'_>, closer: &str) {
    if closer == "}" {
        parser.cursor.skip_blanks();
    }
}

/// Reads `n`, `-n` or `+n` if one comes next, and returns the group that it means here.
pub(super) fn number(parser: &mut Parser<'_>, start: usize) -> Result<Option<u64>> {
    let mut ahead = parser.cursor;
    let sign = ahead.eat_if(|next| next == '-' || next == '+');
    let Some(number) = ahead.decimal() else { return Ok(None) };
    parser.cursor = ahead;
    let opened = parser.groups_opened();
    match sign {
        None => Ok(Some(number)),
        Some(_) if number == 0 => {
            let help = "`-1` is the last group opened, and `+1` the next";
            Err(parser.error(start, "a relative reference cannot be zero", help))
        }
        Some('+') => Ok(Some(opened.saturating_add(number))),
        Some(_) if number <= opened => Ok(Some(opened + 1 - number)),
        Some(_) => {
            let help = format!("`-1` is the last group opened; groups opened so far: {opened}");
            Err(parser.error(start, "relative reference to a group that does not exist", help))
        }
    }
}

/// Steps over the delimiter that opens a name or number, and returns the one that closes it.
fn opener(parser: &mut Parser<'_>) -> Option<&'static str> {
    let pairs = [("{", "}"), ("<", ">"), ("'", "'")];
    let (_, closer) = pairs.into_iter().find(|(opener, _)| parser.cursor.eat(opener))?;
    skip_padding(parser, closer);
    Some(closer)
}

/// Reads what follows `\k`.
pub fn k_escape(parser: &mut Parser<'_>, start: usize) -> Result<()> {
    let Some(closer) = opener(parser) else {
        return Err(parser.error(start, r"`\k` needs the name of a group", r"write `\k<name>`"));
    };
    // Oniguruma and `fancy-regex` take a number here, and PCRE2 does not.
    let target = match parser.options.syntax {
        Syntax::Rust => enclosed_target(parser, closer, start)?,
        _ => Target::Name(name(parser, closer)?),
    };
    push_backref(parser, target, r"write `\k<name>` or `\k<1>`", start)
}

/// Reads a name or a number, and the `closer` after it.
fn enclosed_target<'a>(parser: &mut Parser<'a>, closer: &str, start: usize) -> Result<Target<'a>> {
    let Some(number) = number(parser, start)? else {
        return name(parser, closer).map(Target::Name);
    };
    skip_padding(parser, closer);
    if !parser.cursor.eat(closer) {
        return Err(parser.error(start, "unclosed reference", format!("add `{closer}`")));
    }
    Ok(Target::Number(number))
}

fn push_backref(
    parser: &mut Parser<'_>,
    target: Target<'_>,
    help: &str,
    start: usize,
) -> Result<()> {
    match target {
        Target::Number(0) => {
            Err(parser.error(start, "backreference to group 0, the whole match", help))
        }
        _ => parser.push_backref(target, start),
    }
}

/// Reads what follows `\g`: a backreference or, in angle brackets or quotes, a call.
pub fn g_escape(parser: &mut Parser<'_>, start: usize) -> Result<()> {
    let help = r"write `\g{1}`, `\g{-1}` or `\g{name}`";
    let closer = opener(parser);
    let target = match closer {
        Some(closer) => enclosed_target(parser, closer, start)?,
        None => match number(parser, start)? {
            Some(number) => Target::Number(number),
            None => return Err(parser.error(start, r"`\g` needs a group", help)),
        },
    };
    match (closer, target) {
        (Some(">" | "'"), Target::Name(name)) => parser.push_named_call(name, start),
        (Some(">" | "'"), _) => parser.push_call(target, start),
        _ => push_backref(parser, target, help, start),
    }
}
