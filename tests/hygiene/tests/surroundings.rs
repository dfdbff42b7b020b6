//! The expansion must not depend on any name in the caller's scope.

use static_regex_hygiene::lexer::Direct;
use static_regex_hygiene::{bytes, examples, is_tagged, regex, Example, STRICT};

fn check(examples: &[Example]) {
    for &(regex, text, expected) in examples {
        assert_eq!(regex.find(text).map(|found| found.as_str()), Some(expected), "{regex}");
    }
}

/// Runs the functions that the crate's macros have defined in `$scope`.
macro_rules! check_macros {
    ($scope:ident) => {
        assert!($scope::typed_macros_work());
        assert!($scope::sets_work());
        assert!($scope::subpatterns_work());
        assert!($scope::lexers_work());
        assert!($scope::streams_work());
        const { assert!($scope::constants_work("b")) };
    };
}

mod strict {
    pub use static_regex_hygiene::lexer::lexers_work;
    pub use static_regex_hygiene::stream::{constants_work, streams_work};
    pub use static_regex_hygiene::{sets_work, subpatterns_work, typed_macros_work};
}

#[test]
fn under_strict_lints() {
    check(STRICT);
    check_macros!(strict);
    assert!(is_tagged("#good") && !is_tagged("#bad"));
    let tokens = Direct::lexer("if a <1-2>").map(|item| item.unwrap().0);
    assert!(tokens.eq([Direct::If, Direct::Word("a"), Direct::Range(1, 2)]));
}

#[no_implicit_prelude]
pub mod bare {
    use ::static_regex_hygiene::{examples, Example};

    pub static EXAMPLES: &[Example] = examples!(::static_regex_hygiene::regex);
    ::static_regex_hygiene::typed!(::renamed);
    ::static_regex_hygiene::sets!();
    ::static_regex_hygiene::subpattern_users!(::renamed);
    ::static_regex_hygiene::lexers!(::renamed);
    ::static_regex_hygiene::streams!();
}

#[test]
fn without_the_prelude() {
    check(bare::EXAMPLES);
    check_macros!(bare);
}

#[allow(unused, non_camel_case_types, non_upper_case_globals)]
mod shadowed {
    // The path to the crate may mean something only here.
    use renamed as alias;

    mod core {}
    mod std {}
    mod static_regex {}
    mod generated {}
    mod lexer {}
    mod runtime {}
    mod stream {}
    mod constant {}
    struct Option;
    struct Result;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Regex;
    struct Matcher;
    struct Engine;
    struct History;
    struct Lexer;
    struct usize;
    struct u8;
    struct bool;
    struct str;
    // A constant turns a binding of the same name into a pattern.
    const text: () = ();
    const at: () = ();
    const start: () = ();
    const state: () = ();
    const slots: () = ();
    const captures: () = ();
    const found: () = ();
    const history: () = ();
    static REGEX: () = ();
    static ENGINE: () = ();

    macro_rules! shadow {
        ($($name:ident)*) => {$(
            macro_rules! $name {
                (never) => {};
            }
        )*};
    }
    shadow!(matches unreachable panic assert debug_assert concat vec require_alloc scanner);

    pub static EXAMPLES: &[crate::Example] = crate::examples!(crate::regex);
    static_regex_hygiene::typed!(alias);
    static_regex_hygiene::sets!();
    static_regex_hygiene::subpattern_users!(renamed);
    static_regex_hygiene::lexers!(alias);
    static_regex_hygiene::streams!();
}

#[test]
fn among_shadowed_names() {
    check(shadowed::EXAMPLES);
    check_macros!(shadowed);
}

#[test]
fn forwarded_by_macro_rules() {
    macro_rules! word {
        ($stem:literal, $suffix:expr, $option:ident = $value:expr) => {
            regex!(concat!(r"\b", $stem, $suffix, '+', 2, r"\b",), $option = $value,)
        };
    }
    let word = word!("ab", std::concat!("c", "d"), case_insensitive = true);
    assert_eq!(word.as_str(), r"\babcd+2\b");
    assert!(word.is_match("an ABCDD2"));
}

#[test]
fn in_constants_fields_and_generic_functions() {
    struct Rule {
        regex: &'static bytes::Regex,
    }
    trait Named {
        const NAME: &'static static_regex_hygiene::Regex = regex!("[a-z]+");
    }
    impl Named for Rule {}
    fn is_number<T: ToString>(value: T) -> bool {
        regex!(r"^\d+$").is_match(&value.to_string())
    }
    const RULES: [Rule; 2] =
        [Rule { regex: bytes::regex!("a") }, Rule { regex: bytes::regex!(r"(?-u)\xFF") }];

    assert_eq!(RULES.map(|rule| rule.regex.is_match(b"\xFF")), [false, true]);
    assert!(Rule::NAME.is_match("x") && is_number(7) && !is_number(-7));
}

/// Each entry of a `lazy_static!` nests two calls, out of the 128 that rustc allows.
#[test]
fn deep_inside_other_macros() {
    macro_rules! nested {
        ([] $value:expr) => { $value };
        ([$level:tt $($deeper:tt)*] $value:expr) => { nested!([$($deeper)*] $value) };
    }
    macro_rules! twelve_times {
        ([$($levels:tt)*] $value:expr) => {
            nested!([$($levels $levels $levels $levels $levels $levels $levels $levels $levels $levels $levels $levels)*] $value)
        };
    }
    let doubled = twelve_times!([0 1 2 3 4 5 6 7 8 9] regex!(r"(\w)\1"));
    assert!(doubled.is_match("aa"));
}

#[test]
fn public_tables_may_share_a_name() {
    assert!(regex!("(?&piece)", using = left::Same).is_match("a"));
    assert!(regex!("(?&piece)", using = right::Same).is_match("a"));
}

pub mod left {
    static_regex_hygiene::subpatterns! { pub Same { piece = "a" } }
}

pub mod right {
    static_regex_hygiene::subpatterns! { pub Same { piece = "a" } }
}
