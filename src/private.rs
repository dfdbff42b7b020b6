//! What expansions refer to. Nothing here is a stable API.

pub use static_regex_macro::{bytes_regex, regex};
pub use static_regex_runtime::engine;

pub use crate::__require_alloc as require_alloc;

/// An item that stops the build, naming `$what`, unless the `alloc` feature is on.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_alloc {
    ($what:literal) => {};
}

/// An item that stops the build, naming `$what`, unless the `alloc` feature is on.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_alloc {
    ($what:literal) => {
        ::core::compile_error! { ::core::concat!(
            $what,
            " needs an allocator\nhelp: turn on the `alloc` feature of `static-regex`",
        ) }
    };
}
