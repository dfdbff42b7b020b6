//! Matching in constants.

/// Whether a regular pattern matches anywhere in a `&str`, as an expression that a `const fn` can hold.
///
/// The pattern comes first, then the text, and then any options. It takes the patterns, operators and
/// options of [`regex!`](crate::regex), and gives the answer of [`is_match`](crate::Regex::is_match).
///
/// ```
/// use static_regex::const_is_match;
///
/// const fn is_color(text: &str) -> bool {
///     const_is_match!("^#[0-9a-f]{6}$", text, case_insensitive = true)
/// }
///
/// const _: () = assert!(is_color("#FF8800"));
/// assert!(!is_color("orange"));
/// ```
///
/// It works at run time too, in linear time and without an allocator, but `regex!` is quicker there. A
/// pattern that needs more than a finite automaton stops the build:
///
/// ```compile_fail
/// static_regex::const_is_match!(r"(\w+) \1", "is is");
/// ```
#[macro_export]
macro_rules! const_is_match {
    ($($arguments:tt)*) => {
        $crate::__private::const_is_match!($crate, str, $($arguments)*)
    };
}

/// Whether a regular pattern matches anywhere in a `&[u8]`, as an expression that a `const fn` can hold.
///
/// It takes the arguments of [`const_is_match!`](crate::const_is_match).
///
/// ```
/// use static_regex::bytes::const_is_match;
///
/// const _: () = assert!(const_is_match!(r"^\x89PNG", b"\x89PNG\r\n", unicode = false));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __bytes_const_is_match {
    ($($arguments:tt)*) => {
        $crate::__private::const_is_match!($crate, bytes, $($arguments)*)
    };
}
