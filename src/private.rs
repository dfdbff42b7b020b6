//! What expansions refer to. Nothing here is a stable API.

pub use core::iter::Iterator;
pub use core::primitive::str;
pub use core::result::Result;
pub use core::str::FromStr;

pub use static_regex_macro::{
    assert_disjoint, assert_equivalent, assert_subset, bytes_regex, bytes_regex_set, captures,
    checked_regex, const_is_match, derive_from_regex, derive_lexer, regex, regex_set, replacen,
    stream_regex, subpatterns,
};
pub use static_regex_runtime::engine;

pub use crate::__require_alloc as require_alloc;
#[cfg(feature = "alloc")]
pub use crate::template::{Part, Template};
pub use crate::typed::support::*;

/// Expands to `$guarded`, since what `$what` names has its allocator.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_alloc {
    ($what:literal, $guarded:expr) => {
        $guarded
    };
}

/// Stops the build, because what `$what` names has no allocator.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_alloc {
    ($what:literal, $guarded:expr) => {
        ::core::compile_error! { ::core::concat!(
            $what,
            " needs an allocator\nhelp: turn on the `alloc` feature of `static-regex`",
        ) }
    };
}
