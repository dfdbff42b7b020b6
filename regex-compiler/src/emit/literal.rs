//! Values as Rust source.

use std::fmt::Display;

use crate::byte_set::ByteSet;

/// A byte string, which rustc reads as one token however long it is.
pub fn bytes(table: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let (mut text, mut len, mut rest) = (vec![b'"'; 4 * table.len() + 3], 2, table);
    let out = &mut text[..];
    out[0] = b'b';
    // No calls in this loop, because a macro's crates are seldom optimised.
    while let [byte, more @ ..] = rest {
        let byte = *byte;
        if matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\' {
            (out[len], len) = (byte, len + 1);
        } else if byte == 0 {
            (out[len], out[len + 1], len) = (b'\\', b'0', len + 2);
        } else {
            (out[len], out[len + 1]) = (b'\\', b'x');
            (out[len + 2], out[len + 3]) = (DIGITS[byte as usize >> 4], DIGITS[byte as usize & 15]);
            len += 4;
        }
        rest = more;
    }
    text.truncate(len + 1);
    String::from_utf8(text).expect("escapes are ASCII")
}

/// A table that code reads. As a plain literal a large one would be copied into each codegen unit.
pub fn stored(table: &[u8]) -> String {
    match table.len() {
        ..=256 => bytes(table),
        len => format!("{{ static TABLE: [u8; {len}] = *{}; &TABLE }}", bytes(table)),
    }
}

/// A byte.
pub fn byte(byte: u8) -> String {
    format!("b'{}'", byte.escape_ascii())
}

/// A string.
pub fn string(text: &str) -> String {
    format!("{text:?}")
}

/// `Some(value)` or `None`, outside the generated module.
pub fn option(value: Option<impl Display>) -> String {
    value.map_or_else(|| "runtime::None".into(), |value| format!("runtime::Some({value})"))
}

/// `items` with `separator` between them.
pub fn list(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<String>>().join(separator)
}

/// A pattern for `text.get(at)` that takes `bytes`, and with `or_end` the end of the text.
pub fn byte_pattern(bytes: ByteSet, or_end: bool) -> String {
    let range = |(first, last): (u8, u8)| {
        if first == last { byte(first) } else { format!("{}..={}", byte(first), byte(last)) }
    };
    let inside = (!bytes.is_empty())
        .then(|| format!("Some({})", list(bytes.ranges().into_iter().map(range), " | ")));
    list(inside.into_iter().chain(or_end.then(|| "None".into())), " | ")
}

/// Inclusive ranges of bytes, as pairs.
pub fn ranges(ranges: &[(u8, u8)]) -> String {
    list(ranges.iter().map(|&(first, last)| format!("({}, {})", byte(first), byte(last))), ", ")
}

/// An expression of type `Run` over `bytes`.
pub fn run(bytes: ByteSet) -> String {
    let (listed, negated) = bytes.cheapest_ranges();
    format!("Run {{ ranges: [{}], negated: {negated} }}", ranges(&listed))
}

/// Whether the identifier or label `name` occurs in `code`. What is never used is never declared,
/// and nothing follows a block that is never left, or else rustc would warn.
pub fn mentions(code: &str, name: &str) -> bool {
    let is_word =
        |neighbor: Option<char>| neighbor.is_some_and(|it| it.is_ascii_alphanumeric() || it == '_');
    code.match_indices(name).any(|(at, _)| {
        !is_word(code[..at].chars().next_back()) && !is_word(code[at + name.len()..].chars().next())
    })
}
