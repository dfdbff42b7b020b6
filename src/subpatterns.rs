//! The front of the macro that names pieces of patterns.

/// Defines tables of subpatterns, which any pattern can then call by name.
///
/// ```
/// use static_regex::{regex, subpatterns};
///
/// subpatterns! {
///     pub(crate) Net {
///         octet = r"25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]",
///         ipv4 = r"(?&octet)(?:\.(?&octet)){3}",
///     }
///
///     Service(using = Net) {
///         endpoint = r"(?<host>(?&ipv4)):(?<port>\d+)",
///     }
/// }
///
/// assert!(regex!("^(?&ipv4)$", using = Net).is_match("10.0.0.255"));
/// let route = regex!("(?&endpoint) via (?&ipv4)", using = [Service, Net]);
/// assert_eq!(&route.captures("10.0.0.1:80 via 10.0.0.9").unwrap()["port"], "80");
/// ```
///
/// - A table is an item, with a visibility and a path like any other. It generates no code.
/// - Every macro and derive that takes a pattern takes `using`.
/// - `(?&name)`, where the pattern has no group of that name, stands for the subpattern inside a
///   non-capturing group. It is read with the flags in force there, and in the caller's dialect, which
///   must be `rust` or `pcre`.
/// - Its groups become the pattern's own. To use one with a named group twice, turn on `(?J)`.
/// - Inside a subpattern, `\1` means its own first group. It can call the others in its table, and
///   those of the tables that its table is `using`, but not itself.
///
/// A mistake in a subpattern is reported once, where it is defined:
///
/// ```compile_fail
/// static_regex::subpatterns! { Time { hour = "[01][0-9]|2[0-3]", time = "(?&huor):[0-5][0-9]" } }
/// ```
#[macro_export]
macro_rules! subpatterns {
    ($(
        $(#[$attribute:meta])*
        $visibility:vis $name:ident $(($($options:tt)*))? { $($body:tt)* }
    )*) => {$(
        $crate::__private::subpatterns! {
            $crate, [$(#[$attribute])*], [$visibility], [$name], [$($body)*], $($($options)*)?
        }
    )*};
    ($($malformed:tt)*) => {
        ::core::compile_error! {
            "expected a table of subpatterns\nhelp: write `Name { piece = r\"…\", other = r\"…\" }`"
        }
    };
}
