//! Searching `[u8]`, which need not be UTF-8.
//!
//! Each item is the twin of the one with its name at the crate's root, with `[u8]` for `str` and
//! `Vec<u8>` for `String`. The twins share their documentation, whose examples search `str`.
//!
//! By default a pattern still means characters, and matches their UTF-8 encodings. Under
//! `unicode = false` or `(?-u)` it means bytes: `.` is one byte, and `\xFF` is the byte 255.
//!
//! ```
//! use static_regex::bytes::regex;
//!
//! let name = regex!(r"name=([^\x00]*)\x00", unicode = false);
//! assert_eq!(&name.captures(b"\x01name=caf\xE9\x00").unwrap()[1], b"caf\xE9");
//! ```

/// The twin of [`Regex`](crate::Regex) that searches `[u8]`, from [`bytes::regex!`](crate::bytes::regex).
///
/// ```
/// let field = static_regex::bytes::regex!(r"[^\x00]+", unicode = false);
/// assert_eq!(field.find(b"\x00caf\xE9\x00").unwrap().as_bytes(), b"caf\xE9");
/// assert_eq!(*field.replace_all(b"a\x00\xFF", b"<$0>"), *b"<a>\x00<\xFF>");
/// ```
///
/// The twins share the rest of this page, so its examples search `str`.
///
pub use static_regex_runtime::bytes::Regex;
/// The twin of [`RegexSet`](crate::RegexSet) that searches `[u8]`, from
/// [`bytes::regex_set!`](crate::bytes::regex_set).
///
/// The twins share the rest of this page, so its examples search `str`.
///
pub use static_regex_runtime::bytes::RegexSet;
// With a glob here, rustdoc would drop the two introductions above.
#[cfg(feature = "dynamic")]
#[doc(hidden)]
pub use static_regex_runtime::bytes::Locations;
pub use static_regex_runtime::bytes::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches, SetMatches,
    SetMatchesIntoIter, SetMatchesIter, Split, SplitN, SubCaptureMatches, TryCaptureMatches,
    TryMatches,
};
#[cfg(feature = "alloc")]
pub use static_regex_runtime::bytes::{NoExpand, Replacer, ReplacerRef};
#[cfg(feature = "dynamic")]
pub use static_regex_runtime::bytes::{RegexBuilder, RegexSetBuilder};

#[doc(inline)]
pub use crate::__bytes_const_is_match as const_is_match;
#[doc(inline)]
pub use crate::__bytes_regex as regex;
#[doc(inline)]
pub use crate::__bytes_regex_set as regex_set;
