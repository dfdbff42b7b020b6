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
    // No `${` before `unnamed_until` begins a name. Knowing that keeps `${${${…` linear.
    let (mut at, mut unnamed_until) = (0, 0);
    core::iter::from_fn(move || {
        let start = at;
        let (piece, len) = match &template[start..] {
            [] => return None,
            [b'$', b'$', ..] => {
                at += 2;
                return Some((Piece::Text, start + 1..at));
            }
            [b'$', b'{', ..] if start < unnamed_until => (Piece::Text, 2),
            [b'$', b'{', inside @ ..] => match braced(inside) {
                Ok(name) => (reference(name), name.len() + 3),
                Err(unnamed) => {
                    unnamed_until = start + unnamed;
                    (Piece::Text, 2)
                }
            },
            [b'$', rest @ ..] => match bare(rest) {
                "" => (Piece::Text, 1),
                name => (reference(name), name.len() + 1),
            },
            rest => (Piece::Text, rest.iter().position(|&byte| byte == b'$').unwrap_or(rest.len())),
        };
        at += len;
        Some((piece, start..at))
    })
}

fn reference(name: &str) -> Piece<'_> {
    name.parse().map_or(Piece::Name(name), Piece::Number)
}

/// The name that `rest` begins with.
fn bare(rest: &[u8]) -> &str {
    let len = rest.iter().take_while(|&&byte| byte == b'_' || byte.is_ascii_alphanumeric()).count();
    core::str::from_utf8(&rest[..len]).unwrap_or_default()
}

/// The name that the first `}` of `inside` closes. If there is no brace, or the name is not UTF-8, it
/// gives how many bytes share that fault.
fn braced(inside: &[u8]) -> Result<&str, usize> {
    let name = &inside[..inside.iter().position(|&byte| byte == b'}').ok_or(inside.len())?];
    core::str::from_utf8(name).map_err(|_| {
        let valid_end = name.utf8_chunks().last().filter(|chunk| chunk.invalid().is_empty());
        name.len() - valid_end.map_or(0, |chunk| chunk.valid().len())
    })
}
