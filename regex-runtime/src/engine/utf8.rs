//! UTF-8 decoding that tolerates any bytes.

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
#[inline]
pub fn decode(text: &[u8], at: usize) -> Option<(u32, usize)> {
    let tail = |byte: u8| is_continuation(byte).then_some(u32::from(byte & 0x3F));
    match *text.get(at..)? {
        [a @ ..=0x7F, ..] => Some((a.into(), 1)),
        [a @ 0xC2..=0xDF, b, ..] => Some((u32::from(a & 0x1F) << 6 | tail(b)?, 2)),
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
    let before = text.get(..at)?;
    let len = 1 + before.iter().rev().take(4).position(|&byte| !is_continuation(byte))?;
    decode(before, at - len).filter(|&(_, decoded)| decoded == len)
}
