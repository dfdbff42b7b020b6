//! Text as a pattern.

use alloc::string::String;

/// The characters that are special somewhere in a pattern, in a class or under the `x` flag.
const SPECIAL: &str = r"\.+*?()|[]{}^$#&-~";

/// A pattern that matches `text` and nothing else. White space is left as it is.
///
/// Needs the feature `alloc`.
///
/// ```
/// assert_eq!(static_regex::escape("1+1 (or 2.0)"), r"1\+1 \(or 2\.0\)");
/// ```
pub fn escape(text: &str) -> String {
    let mut pattern = String::with_capacity(text.len());
    for character in text.chars() {
        if SPECIAL.contains(character) {
            pattern.push('\\');
        }
        pattern.push(character);
    }
    pattern
}
