//! The syntax of replacement templates, read at run time by `expand` and at compile time by
//! `replace!`.
//!
//! `<$1$$${unit}>` is the text `<`, group 1, the text `$`, the group `unit` and the text `>`.

use core::ops::Range;

/// What a part of a template stands for.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Piece<'t> {
    /// Itself.
    Text,
    /// The group with this number.
    Number(usize),
    /// The group with this name.
    Name(&'t str),
}

/// The pieces of `template`, each with the range that spells it. Only the escaping half of a `$$`
/// is in no range.
pub fn pieces(template: &[u8]) -> impl Iterator<Item = (Piece<'_>, Range<usize>)> {
    let mut at = 0;
    // Knowing that no brace closes keeps a template such as `${${${…` linear.
    let last_brace = template.iter().rposition(|&byte| byte == b'}');
    core::iter::from_fn(move || {
        let start = at;
        let (piece, len) = match &template[start..] {
            [] => return None,
            [b'$', b'$', ..] => {
                at += 2;
                return Some((Piece::Text, start + 1..at));
            }
            [b'$', b'{', ..] if last_brace < Some(start) => (Piece::Text, 2),
            [b'$', rest @ ..] => match reference(rest) {
                Some((name, len)) => {
                    (name.parse().map_or(Piece::Name(name), Piece::Number), len + 1)
                }
                None => (Piece::Text, 1),
            },
            rest => (Piece::Text, rest.iter().position(|&byte| byte == b'$').unwrap_or(rest.len())),
        };
        at += len;
        Some((piece, start..at))
    })
}

/// The name or number that follows a `$`, and how many bytes spell it.
fn reference(rest: &[u8]) -> Option<(&str, usize)> {
    let (name, len) = match rest {
        [b'{', inside @ ..] => {
            let len = inside.iter().position(|&byte| byte == b'}')?;
            (&inside[..len], len + 2)
        }
        _ => {
            let len = rest.iter().take_while(|&&b| b == b'_' || b.is_ascii_alphanumeric()).count();
            (&rest[..len], len)
        }
    };
    Some((core::str::from_utf8(name).ok().filter(|_| len > 0)?, len))
}
