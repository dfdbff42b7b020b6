//! UTF-8 decoding that tolerates any bytes.

use static_regex_format::CharMap;

/// The most bytes of a character.
pub const MAX_LEN: usize = 4;

/// Whether `byte` continues a character.
#[inline(always)]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The first offset at or after `at` that does not split a character.
#[inline(always)]
pub fn next_boundary(text: &[u8], mut at: usize) -> usize {
    while at < text.len() && is_continuation(text[at]) {
        at += 1;
    }
    at
}

/// The scalar value that starts at `at` and its length, unless the bytes there are not UTF-8.
#[inline(always)]
pub fn decode(text: &[u8], at: usize) -> Option<(u32, usize)> {
    pair(text, at).map(|code| (code as u32, 2)).or_else(|| decode_other(text, at))
}

#[inline(never)]
fn decode_other(text: &[u8], at: usize) -> Option<(u32, usize)> {
    let tail = |byte: u8| is_continuation(byte).then_some(u32::from(byte & 0x3F));
    match *text.get(at..)? {
        [a @ ..=0x7F, ..] => Some((a.into(), 1)),
        [a @ 0xE0..=0xEF, b, c, ..] => {
            let code = u32::from(a & 0x0F) << 12 | tail(b)? << 6 | tail(c)?;
            (code >= 0x800 && !(0xD800..0xE000).contains(&code)).then_some((code, 3))
        }
        [a @ 0xF0..=0xF4, b, c, d, ..] => {
            let code = u32::from(a & 0x07) << 18 | tail(b)? << 12 | tail(c)? << 6 | tail(d)?;
            (0x1_0000..0x11_0000).contains(&code).then_some((code, 4))
        }
        _ => None,
    }
}

/// The scalar value that ends at `at` and its length, unless the bytes there are not UTF-8.
#[inline]
pub fn decode_last(text: &[u8], at: usize) -> Option<(u32, usize)> {
    if let Some(code) = pair(text, at.wrapping_sub(2)) {
        return Some((code as u32, 2));
    }
    let before = text.get(..at)?;
    let len = 1 + before.iter().rev().take(4).position(|&byte| !is_continuation(byte))?;
    decode(before, at - len).filter(|&(_, decoded)| decoded == len)
}

/// An offset of `text` no later than where its last `count` characters start.
pub fn last_chars(text: &[u8], mut count: usize) -> usize {
    match text.len().checked_sub(count) {
        None => return 0,
        Some(start) if text[start..].is_ascii() => return start,
        Some(_) => {}
    }
    let mut at = text.len();
    while at > 0 && count > 0 {
        at -= 1;
        count -= usize::from(!is_continuation(text[at]));
    }
    at
}

/// Whether `at` lies between two bytes of one valid character.
pub fn splits_char(text: &[u8], at: usize) -> bool {
    (1..=at.min(3)).any(|back| decode(text, at - back).is_some_and(|(_, len)| len > back))
}

/// Whether `bytes` are the beginning of a character, but not all of it.
pub fn is_cut_short(bytes: &[u8]) -> bool {
    core::str::from_utf8(bytes).is_err_and(|it| it.valid_up_to() == 0 && it.error_len().is_none())
}

/// `text` without a last character that is cut short.
pub fn whole_chars(text: &[u8]) -> &[u8] {
    let mut starts = text.len().saturating_sub(MAX_LEN - 1)..text.len();
    &text[..starts.find(|&at| is_cut_short(&text[at..])).unwrap_or(text.len())]
}

/// The character of two bytes that starts at `at`, if there is one.
#[inline(always)]
pub fn pair(text: &[u8], at: usize) -> Option<usize> {
    let &[lead, tail] = text.get(at..)?.first_chunk()?;
    let code = usize::from(lead & 0x1F) << 6 | usize::from(tail & 0x3F);
    (u16::from_le_bytes([lead, tail]) & 0xC0E0 == 0x80C0 && code >= 0x80).then_some(code)
}

/// The values of a character of two bytes in both `maps`, if they take one look-up each.
#[inline(always)]
pub fn pair_values([first, second]: [CharMap<'_>; 2], code: usize) -> Option<(u8, u8)> {
    let value = |map: CharMap<'_>| map.direct().map(|table| table[code]).or_else(|| map.uniform());
    Some((value(first)?, value(second)?))
}

/// Skips characters of two bytes while their values in both `maps` pass `test`, if that takes one
/// look-up each. It is the loop of most alphabets other than Latin.
#[inline(always)]
pub fn skip_pairs(
    maps: [CharMap<'_>; 2],
    text: &[u8],
    mut at: usize,
    test: impl Fn(u8, u8) -> bool,
) -> usize {
    match (maps[0].direct(), maps[1].uniform()) {
        (Some(first), Some(second)) => {
            while pair(text, at).is_some_and(|code| test(first[code], second)) {
                at += 2;
            }
        }
        _ => {
            while pair(text, at)
                .and_then(|code| pair_values(maps, code))
                .is_some_and(|(first, second)| test(first, second))
            {
                at += 2;
            }
        }
    }
    at
}
