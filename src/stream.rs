//! Searching input that arrives in pieces.
//!
//! [`regex!`] gives a [`Regex`] that searches bytes which may be only the beginning of the text, and
//! says so when it needs more. With the feature `std` it also searches and rewrites any reader, in
//! memory that does not grow with the input. However that is cut, the answers are those of
//! [`bytes::regex!`](crate::bytes::regex) on the whole of it. The [manual](crate::manual::streams) has
//! the rules for time and memory.
//!
//! ```
//! use static_regex::{Partial, stream};
//!
//! let time = stream::regex!(r"^\d\d:\d\d$");
//! assert_eq!(time.find_partial(b"09:", 0), Partial::Pending(0));
//! assert_eq!(time.find_partial(b"09x", 0), Partial::Impossible);
//! assert!(time.find_final(b"09:30", 0).is_some());
//! ```

#[cfg(feature = "std")]
pub use static_regex_runtime::stream::{Matches, Replacing};
pub use static_regex_runtime::stream::{Partial, Regex};

#[doc(inline)]
pub use crate::__stream_regex as regex;

/// Compiles a pattern to a constant of type `&'static` [`stream::Regex`](crate::stream::Regex).
///
/// It takes the patterns, operators and options of [`bytes::regex!`](crate::bytes::regex).
///
/// ```
/// use static_regex::{Partial, stream};
///
/// static ERROR: &stream::Regex = stream::regex!(r"^error: .*\n", multi_line = true);
/// assert_eq!(ERROR.find_partial(b"ok\nerror: disk", 0), Partial::Pending(3));
/// ```
///
/// A lookbehind must have a bounded length, since what it can see is kept:
///
/// ```compile_fail
/// static_regex::stream::regex!(r"(?<=\w+: )\d+");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __stream_regex {
    ($($arguments:tt)*) => {
        $crate::__private::stream_regex!($crate, $($arguments)*)
    };
}
