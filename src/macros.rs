//! The *fronts* of the procedural macros: each is a `macro_rules!` that passes `$crate` on, so that an
//! expansion finds this crate under any name and through any re-export.

/// Compiles a pattern to a constant of type `&'static` [`Regex`](crate::Regex).
///
/// The pattern is a string literal, or a call of `concat!`, [`include_str!`](#patterns-in-files),
/// `env!` or `stringify!`. Options follow as `name = value`. The manual has the
/// [syntax](crate::manual::syntax) of patterns.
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
/// | `syntax` | `rust` | The [dialect](crate::manual::dialects): `rust`, `pcre`, `ere`, `bre` or `lua` |
/// | `longest` | `true` for `ere` and `bre` only | Leftmost-longest matching, with POSIX's rules for groups |
/// | `unset_backrefs_match_empty` | `false` | A reference to an unset group matches nothing instead of failing |
/// | `require_linear` | `false` | A compile error unless a search is provably [linear](crate::manual::guarantees#insisting-on-linear-time) in the text |
/// | `optimize` | `speed` | `size` takes the smallest form, with the same answers and the same worst case |
/// | `using` | | Tables from [`subpatterns!`](crate::subpatterns), as a path or a list of paths in brackets |
///
/// A mistake in the pattern stops the build:
///
/// ```compile_fail
/// static_regex::regex!(r"(\d+");
/// ```
///
/// # Patterns in files
///
/// A file is taken exactly as it is. It is a compile error if the pattern would then match the file's
/// final newline, the `\r` of its line ends or its byte-order mark. Write
/// `include_str!("…").trim_ascii_end()` to drop the newline, or start the pattern with `(?x)`. A
/// relative path starts at the file where `include_str!` is written, and needs Rust 1.88.
///
/// # Operators
///
/// Regular patterns can be combined, with parentheses and Rust's precedence. Each stands for the
/// strings that it matches whole, so its anchors and boundaries see the ends of the match, not the
/// text around it. The search is leftmost-longest, and there is only group 0.
///
/// | Expression | Its strings |
/// |---|---|
/// | `reverse(a)` | Those of `a`, backwards |
/// | `!a` | All but those of `a` |
/// | `a - b` | Those of `a` that are not of `b` |
/// | `a & b` | Those of both |
/// | `a \| b` | Those of either |
///
/// ```
/// let comment = static_regex::regex!(r"/\*.*\*/" - r"/\*.*\*/.+");
/// assert_eq!(comment.find("a /* b */ c /* d */").unwrap().as_str(), "/* b */");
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

/// Compiles patterns to a constant of type `&'static` [`RegexSet`](crate::RegexSet).
///
/// Each pattern is written as for [`regex!`](crate::regex), and all may be put in an array. That
/// macro's options may follow, and apply to them all.
///
/// ```
/// let alerts = static_regex::regex_set!["error", r"\d+ ms", "retry", case_insensitive = true];
/// assert!(alerts.matches("ERROR after 30 ms").iter().eq([0, 1]));
/// ```
#[macro_export]
macro_rules! regex_set {
    ($($arguments:tt)*) => {
        $crate::__private::regex_set!($crate, $($arguments)*)
    };
}

/// Compiles patterns to a constant of type `&'static` [`bytes::RegexSet`](crate::bytes::RegexSet).
///
/// It takes the arguments of [`regex_set!`](crate::regex_set).
///
/// ```
/// let formats = static_regex::bytes::regex_set![r"^\x89PNG", r"^\xFF\xD8", unicode = false];
/// assert!(formats.matches(b"\xFF\xD8\xFF").matched(1));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_regex_set {
    ($($arguments:tt)*) => {
        $crate::__private::bytes_regex_set!($crate, $($arguments)*)
    };
}

/// Searches a text, and gives the first match as a tuple: the whole match, then each group.
///
/// A group is an `Option<&str>` if a match can leave it unset, and a `&str` otherwise. The options
/// of [`regex!`](crate::regex) may follow the text.
///
/// ```
/// use static_regex::captures;
///
/// let (whole, amount, unit) = captures!(r"(\d+)(ms|s)?", "wait 250ms").unwrap();
/// assert_eq!((whole, amount, unit), ("250ms", "250", Some("ms")));
/// ```
#[macro_export]
macro_rules! captures {
    ($pattern:expr, $text:expr $(, $($options:tt)*)?) => {
        $crate::__private::captures!($crate, $pattern, $text, $($($options)*)?)
    };
}

/// Replaces the first match in a text, by a template that is checked at compile time.
///
/// The [template](crate::manual::typed_captures#replacements) has the syntax of `Captures::expand`, but a
/// reference to a group that the pattern lacks is a compile error. The result is a `Cow<str>`. The
/// options of [`regex!`](crate::regex) may follow the template.
///
/// Needs the feature `alloc`.
///
/// ```
/// let swapped = static_regex::replace!(r"(?<key>\w+)=(\w+)", "a=1 b=2", "$2:$key");
/// assert_eq!(swapped, "1:a b=2");
/// ```
///
/// ```compile_fail
/// static_regex::replace!(r"(\w+)", "name", "$1_old"); // help: write `${1}_old`
/// ```
#[cfg_attr(docsrs, doc(cfg(feature = "alloc")))]
#[macro_export]
macro_rules! replace {
    ($pattern:expr, $text:expr, $template:expr $(, $($options:tt)*)?) => {
        $crate::__private::require_alloc!(
            "`replace!`",
            $crate::__private::replacen!($crate, 1, $pattern, $text, $template, $($($options)*)?)
        )
    };
}

/// Like [`replace!`](crate::replace), but replaces every match.
///
/// Needs the feature `alloc`.
///
/// ```
/// let marked = static_regex::replace_all!("todo", "Todo, TODO", "[$0]", case_insensitive = true);
/// assert_eq!(marked, "[Todo], [TODO]");
/// ```
#[cfg_attr(docsrs, doc(cfg(feature = "alloc")))]
#[macro_export]
macro_rules! replace_all {
    ($pattern:expr, $text:expr, $template:expr $(, $($options:tt)*)?) => {
        $crate::__private::require_alloc!(
            "`replace_all!`",
            $crate::__private::replacen!($crate, 0, $pattern, $text, $template, $($($options)*)?)
        )
    };
}
