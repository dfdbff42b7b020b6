//! UTF-8 decoding that tolerates any bytes.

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
    decode_common(text, at).or_else(|| decode_other(text, at))
}

/// The same for characters of two and three bytes only.
#[inline(always)]
fn decode_common(text: &[u8], at: usize) -> Option<(u32, usize)> {
    pair(text, at).map(|code| (code, 2)).or_else(|| Some((triple(text, at)?, 3)))
}

#[inline(never)]
fn decode_other(text: &[u8], at: usize) -> Option<(u32, usize)> {
    let tail = |byte: u8| is_continuation(byte).then_some(u32::from(byte & 0x3F));
    match *text.get(at..)? {
        [a @ ..=0x7F, ..] => Some((a.into(), 1)),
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
    let ending = |len: usize| at.wrapping_sub(len);
    if let Some(code) = pair(text, ending(2)) {
        return Some((code, 2));
    } else if let Some(code) = triple(text, ending(3)) {
        return Some((code, 3));
    }
    let len = if text.get(ending(1))?.is_ascii() { 1 } else { MAX_LEN };
    decode_other(text, ending(len)).filter(|&(_, decoded)| decoded == len)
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
pub fn pair(text: &[u8], at: usize) -> Option<u32> {
    let &[lead, tail] = text.get(at..)?.first_chunk()?;
    let code = u32::from(lead & 0x1F) << 6 | u32::from(tail & 0x3F);
    (u16::from_le_bytes([lead, tail]) & 0xC0E0 == 0x80C0 && code >= 0x80).then_some(code)
}

/// The same for three bytes.
#[inline(always)]
fn triple(text: &[u8], at: usize) -> Option<u32> {
    let &[lead, middle, tail] = text.get(at..)?.first_chunk()?;
    let code =
        u32::from(lead & 0x0F) << 12 | u32::from(middle & 0x3F) << 6 | u32::from(tail & 0x3F);
    let is_triple = u32::from_le_bytes([lead, middle, tail, 0]) & 0xC0_C0F0 == 0x80_80E0;
    (is_triple && code >= 0x800 && !(0xD800..0xE000).contains(&code)).then_some(code)
}

/// Skips the characters of two and three bytes that pass `test`.
#[inline(always)]
pub fn skip_wide(text: &[u8], mut at: usize, test: impl Fn(u32) -> bool) -> usize {
    loop {
        match decode_common(text, at) {
            Some((code, len)) if test(code) => at += len,
            _ => return at,
        }
    }
}

/// The same for characters of two bytes only, where `test` is quicker for knowing that.
#[inline(always)]
pub fn skip_pairs(text: &[u8], mut at: usize, test: impl Fn(usize) -> bool) -> usize {
    while pair(text, at).is_some_and(|code| test(code as usize)) {
        at += 2;
    }
    at
}
