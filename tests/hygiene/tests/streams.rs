//! The expansions for streams and constants must not depend on any name in the caller's scope.

use static_regex_hygiene::stream::{constants_work, streams_work};

#[test]
fn under_strict_lints() {
    assert!(streams_work() && const { constants_work("b") });
}

#[no_implicit_prelude]
pub mod bare {
    ::static_regex_hygiene::streams!();
}

#[test]
fn without_the_prelude() {
    assert!(bare::streams_work() && const { bare::constants_work("b") });
}

#[allow(unused, non_camel_case_types, non_upper_case_globals)]
mod shadowed {
    mod core {}
    mod static_regex {}
    mod generated {}
    mod stream {}
    mod constant {}
    struct Option;
    struct Some;
    struct None;
    struct Regex;
    struct usize;
    struct u8;
    struct bool;
    struct str;
    const text: () = ();
    const at: () = ();
    static REGEX: () = ();
    static ENGINE: () = ();

    static_regex_hygiene::streams!();
}

#[test]
fn among_shadowed_names() {
    assert!(shadowed::streams_work() && const { shadowed::constants_work("b") });
}
