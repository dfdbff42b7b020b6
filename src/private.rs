//! What expansions refer to. Nothing here is a stable API.

pub use core::iter::Iterator;
pub use core::option::Option;
pub use core::primitive::{str, u8, usize};
pub use core::result::Result;
pub use core::str::FromStr;

pub use static_regex_macro::{
    assert_disjoint, assert_equivalent, assert_subset, bytes_regex, bytes_regex_set, captures,
    const_is_match, derive_from_regex, derive_lexer, regex, regex_set, regex_without_notes,
    replacen, stream_regex, subpatterns,
};
pub use static_regex_runtime::engine;
pub use static_regex_runtime::lexer::History;

pub use crate::__checked_regex as checked_regex;
pub use crate::__require_alloc as require_alloc;
pub use crate::__scanner as scanner;
pub use crate::lexer::tokens::{Item, next_token};
#[cfg(feature = "alloc")]
pub use crate::template::{Part, Template};
pub use crate::text::bytes_of;
pub use crate::typed::group::Group;
pub use crate::typed::search::{find_any, find_each, find_scanned, parse};

/// `regex!` for a macro that has checked the arguments already. The front is needed for its
/// `$crate`: the path that a derive is given may mean nothing inside the generated module.
#[doc(hidden)]
#[macro_export]
macro_rules! __checked_regex {
    ($($arguments:tt)*) => {
        $crate::__private::regex_without_notes!($crate, $($arguments)*)
    };
}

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
