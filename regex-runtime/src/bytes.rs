//! The API for searching `[u8]`.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, vec::Vec};
use core::fmt::{Debug, Write};

use crate::debug::debug_with;

#[expect(clippy::duplicate_mod, reason = "`str` and `[u8]` share one implementation")]
#[path = "api/mod.rs"]
mod api;

pub use api::*;

type Text = [u8];
#[cfg(feature = "alloc")]
type Buffer = Vec<u8>;

/// Whether a pattern that is compiled at run time must keep to whole characters.
#[cfg(feature = "dynamic")]
const IS_UTF8: bool = false;

/// What the `Debug` output of a [`Match`] calls its text.
const TEXT_LABEL: &str = "bytes";

#[inline]
fn as_bytes(text: &[u8]) -> &[u8] {
    text
}

#[cfg(feature = "alloc")]
#[inline]
fn append(buffer: &mut Vec<u8>, text: &[u8]) {
    buffer.extend_from_slice(text);
}

/// Shows `text` as a string literal, with hexadecimal escapes for what is not UTF-8.
fn quoted(text: &[u8]) -> impl Debug {
    debug_with(move |f| {
        f.write_char('"')?;
        for chunk in text.utf8_chunks() {
            for character in chunk.valid().chars() {
                if character.is_ascii_control() && !"\0\t\n\r".contains(character) {
                    write!(f, "\\x{:02x}", u32::from(character))?;
                } else {
                    write!(f, "{}", character.escape_debug())?;
                }
            }
            chunk.invalid().iter().try_for_each(|byte| write!(f, "\\x{byte:02x}"))?;
        }
        f.write_char('"')
    })
}

impl<'h> Match<'h> {
    /// The matched bytes.
    ///
    /// ```
    /// let found = static_regex::bytes::regex!(r"\d+").find(b"\xFF66").unwrap();
    /// assert_eq!(found.as_bytes(), b"66");
    /// ```
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        (*self).into()
    }
}

#[cfg(feature = "alloc")]
api::template_replacers! {
    [] &[u8], [] Vec<u8>, [] &Vec<u8>, [] Cow<'_, [u8]>, [] &Cow<'_, [u8]>,
    [const N: usize] [u8; N], [const N: usize] &[u8; N]
}
