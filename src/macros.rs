//! The fronts of the procedural macros. They pass `$crate` on, so that an expansion finds this
//! crate under any name and through any re-export.

/// Compiles a pattern to a constant of type `&'static` [`Regex`](crate::Regex).
///
/// The pattern is a string literal or a `concat!` of literals. Options follow as `name = value`.
///
/// ```
/// use static_regex::{Regex, regex};
///
/// const HEADING: &Regex = regex!(concat!("^#+ ", "(.*)$"), multi_line = true);
/// assert_eq!(&HEADING.captures("intro\n## Usage\n").unwrap()[1], "Usage");
/// ```
///
/// | Option | Default | Meaning |
/// |---|---|---|
/// | `case_insensitive` | `false` | Letters match in either case, as under `(?i)` |
/// | `multi_line` | `false` | `^` and `$` match at line ends, as under `(?m)` |
/// | `dot_matches_new_line` | `false` | `.` matches `\n`, as under `(?s)` |
/// | `ignore_whitespace` | `false` | White space and `#` comments are skipped, as under `(?x)` |
/// | `crlf` | `false` | `\r\n` and `\r` end lines too, as under `(?R)` |
/// | `swap_greed` | `false` | `a*` is lazy and `a*?` greedy, as under `(?U)` |
/// | `unicode` | `true` | Classes, boundaries and case folding cover Unicode, as under `(?u)` |
/// | `syntax` | `rust` | The dialect: `rust`, `pcre`, `ere`, `bre` or `lua` |
/// | `longest` | `true` for `ere` and `bre` only | Leftmost-longest matching, with POSIX's rules for groups |
/// | `unset_backrefs_match_empty` | `false` | A reference to an unset group matches nothing instead of failing |
/// | `require_linear` | `false` | A compile error unless a search is provably linear in the text |
///
/// A mistake in the pattern stops the build:
///
/// ```compile_fail
/// static_regex::regex!(r"(\d+");
/// ```
#[macro_export]
macro_rules! regex {
    ($($arguments:tt)*) => {
        $crate::__private::regex!($crate, $($arguments)*)
    };
}

/// Compiles a pattern to a constant of type `&'static` [`bytes::Regex`](crate::bytes::Regex).
///
/// It takes the arguments of [`regex!`](crate::regex).
///
/// ```
/// let png = static_regex::bytes::regex!(r"^\x89PNG", unicode = false);
/// assert!(png.is_match(b"\x89PNG\r\n"));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex {
    ($($arguments:tt)*) => {
        $crate::__private::bytes_regex!($crate, $($arguments)*)
    };
}
