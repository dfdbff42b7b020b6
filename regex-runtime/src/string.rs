//! The API for searching `str`.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String};
use core::fmt::Debug;

#[path = "api/mod.rs"]
mod api;

pub use api::*;

type Text = str;
#[cfg(feature = "alloc")]
type Buffer = String;

/// Whether a pattern that is compiled at run time must keep to whole characters.
#[cfg(feature = "dynamic")]
const IS_UTF8: bool = true;

/// What the `Debug` output of a [`Match`] calls its text.
const TEXT_LABEL: &str = "string";

#[inline]
fn as_bytes(text: &str) -> &[u8] {
    text.as_bytes()
}

#[cfg(feature = "alloc")]
#[inline]
fn append(buffer: &mut String, text: &str) {
    buffer.push_str(text);
}

fn quoted(text: &str) -> impl Debug {
    text
}

impl<'h> Match<'h> {
    /// The matched text.
    ///
    /// ```
    /// assert_eq!(static_regex::regex!(r"\d+").find("route 66").unwrap().as_str(), "66");
    /// ```
    #[inline]
    pub fn as_str(&self) -> &'h str {
        (*self).into()
    }
}

#[cfg(feature = "alloc")]
api::template_replacers!([] &str, [] String, [] &String, [] Cow<'_, str>, [] &Cow<'_, str>);
