//! The macros for streams and constants.

pub use renamed::stream::regex;
pub use renamed::{const_is_match, Partial};

/// Defines a function that searches partial input with every engine, and one that is `const`.
#[macro_export]
macro_rules! streams {
    () => {
        /// Whether `stream::regex!` gives the right answers.
        #[must_use]
        pub fn streams_work() -> ::core::primitive::bool {
            let regexes = [
                $crate::stream::regex!("abc"),
                $crate::stream::regex!(r"(?<word>a\w+)\b"),
                $crate::stream::regex!("(?s)ab.*?;"),
                $crate::stream::regex!("(?s)ab.*?;", __tuning = "table"),
                $crate::stream::regex!("ab[^;]{0,900};", __tuning = "backtracking"),
                $crate::stream::regex!("ab$", syntax = pcre),
                $crate::stream::regex!(r"(a+)b.*\1"),
                $crate::stream::regex!(r"\(a*\)b\1", syntax = bre),
                $crate::stream::regex!("a.." & ".b."),
            ];
            ::core::iter::Iterator::all(&mut regexes.iter(), |regex| {
                regex.find_partial(b"x ab", 0) == $crate::stream::Partial::Pending(2)
            })
        }

        /// Whether `const_is_match!` gives the right answers. The names are those of its expansion.
        #[must_use]
        pub const fn constants_work(runtime: &::core::primitive::str) -> ::core::primitive::bool {
            const AUTOMATON: &::core::primitive::str = "größe";
            $crate::stream::const_is_match!(r"^\w+$", AUTOMATON)
                && $crate::stream::const_is_match!(
                    "^A[a-z]{0,500}a.{9}|b",
                    runtime,
                    case_insensitive = true
                )
                && !$crate::stream::const_is_match!("[a-z]" - "[a-y]", runtime)
        }
    };
}

streams!();
