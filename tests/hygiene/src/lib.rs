//! A crate that knows `static-regex` by another name, re-exports its macros and forbids every lint
//! that generated code could trip.
#![no_std]
#![forbid(unsafe_code, unused, missing_docs, nonstandard_style, rust_2018_idioms)]
#![forbid(unreachable_pub, unused_qualifications, unused_results, trivial_numeric_casts)]
#![forbid(missing_debug_implementations, missing_copy_implementations, trivial_casts)]
#![forbid(clippy::all, clippy::pedantic, clippy::nursery)]
#![forbid(clippy::indexing_slicing, clippy::arithmetic_side_effects, clippy::as_conversions)]

pub mod lexer;
pub mod stream;

pub use renamed::{assert_disjoint, assert_equivalent, assert_subset, regex_set, subpatterns};
pub use renamed::{bytes, captures, regex, replace_all, FromRegex, Regex};

/// A pattern, a text, and what it finds there.
pub type Example = (&'static Regex, &'static str, &'static str);

/// Calls `$regex!` with patterns that reach every engine, code shape and prefilter.
#[macro_export]
macro_rules! examples {
    ($regex:path) => {{
        use $regex as call;
        &[
            (call!(""), "a", ""),
            (call!("needle"), "a needle", "needle"),
            (call!("one|two|three", case_insensitive = true), "a TWO", "TWO"),
            (call!(r"^(?<year>\d{4})-(\d\d)$"), "2031-07", "2031-07"),
            (call!(r"\b(\w+)@(\w+)\b", __tuning = "direct"), "to é@b", "é@b"),
            (call!(r"\b(\w+)@(\w+)\b", __tuning = "table"), "to é@b", "é@b"),
            (call!("(a|ab)(c|bcd)", __tuning = "no-tags"), "abcd", "abcd"),
            (call!("(a|ab)(c|bcd){1,2}[d-z]{0,90}", __tuning = "backtracking"), "abcd", "abcd"),
            (call!(r"(\w+)=.{0,9}", optimize = size), "a=b", "a=b"),
            (call!(r"^(?=.*\d).{2,20}"), "a1", "a1"),
            (call!("[a-z]{4,9}"), "a long", "long"),
            (call!("n." & !reverse("o." - "on") | "x"), "if no", "no"),
            (call!("'[^']*'"), "a 'b'", "'b'"),
            (call!("([ab]*)a[ab]{30}|c"), "abc", "c"),
            (call!("(a|ab)(c|bc)*", syntax = ere), "abc", "abc"),
            (call!(r"(\w+) \1"), "a is is", "is is"),
            (call!(r"(?<=a.*)b++(?!c)"), "bab", "b"),
            (call!(r"(<(?:[^<>]|(?1))*>)(?(1)x|y)"), "<<a>>x", "<<a>>x"),
        ]
    }};
}

/// The examples under this crate's lints.
pub static STRICT: &[Example] = examples!(renamed::regex);

/// Direct calls, which lints see as this crate's own code.
#[must_use]
pub fn is_tagged(text: &str) -> bool {
    regex!(r"^#(\w+)").is_match(text) && bytes::regex!(r"(?-u)(.)\1").is_match(text.as_bytes())
}

/// Defines a type with the derive, and a function that calls the other typed macros.
#[macro_export]
macro_rules! typed {
    ($krate:path) => {
        /// A signed number or a word.
        #[derive(Clone, Copy, Debug, $crate::FromRegex)]
        #[regex(crate = $krate)]
        pub enum Token<'a> {
            /// The sign and the digits.
            #[regex(r"(-)?(\d+)")]
            Number(::core::option::Option<char>, i32),
            /// The letters.
            #[regex(r"(\w+)")]
            Word(&'a ::core::primitive::str),
        }

        /// Whether the derive, `captures!` and `replace_all!` give the right answers.
        #[must_use]
        pub fn typed_macros_work() -> ::core::primitive::bool {
            let token = <Token<'_> as $crate::FromRegex<'_>>::parse("-12");
            ::core::matches!(token, ::core::result::Result::Ok(Token::Number(_, 12)))
                && $crate::captures!("(a)(b)?", "a").is_some_and(|(_, first, _)| first == "a")
                && $crate::replace_all!("(a)", "aba", "<$1>") == "<a>b<a>"
        }
    };
}

typed!(renamed);

/// Asserts how patterns relate, and defines a function that searches with sets.
#[macro_export]
macro_rules! sets {
    () => {
        $crate::assert_equivalent!("a+", "aa*");
        $crate::assert_subset!("a+", "a*");

        /// Whether sets with passes, prefilters and engines of their own give the right answers.
        #[must_use]
        pub fn sets_work() -> ::core::primitive::bool {
            $crate::assert_disjoint!("a+", "b+");
            $crate::regex_set!["quiz", r"jazz\b", r"(\w)\1"].matches("jazz").matched(2)
                && $crate::bytes::regex_set![r"\w", "^$"].is_match(b"")
                && $crate::regex_set![].is_empty()
        }
    };
}

sets!();

renamed::subpatterns! {
    /// Pieces for other crates.
    pub Digits {
        /// One of them.
        digit = "[0-9]",
    }

    Unused { letter = "[a-z]" }
}

/// Defines a table that uses this crate's, and a function that calls each macro with it.
#[macro_export]
macro_rules! subpattern_users {
    ($krate:path) => {
        $crate::subpatterns! { Numbers(using = $crate::Digits) { number = "((?&digit)+)" } }
        $crate::assert_equivalent!("(?&number)", "[0-9]+", using = Numbers);

        /// A number with a unit.
        #[derive(Clone, Copy, Debug, $crate::FromRegex)]
        #[regex(crate = $krate)]
        #[regex("(?&number)px", using = Numbers)]
        pub struct Pixels(pub i32);

        /// Whether they all give the right answers.
        #[must_use]
        pub fn subpatterns_work() -> ::core::primitive::bool {
            let pixels = <Pixels as $crate::FromRegex<'_>>::parse("12px");
            ::core::matches!(pixels, ::core::result::Result::Ok(Pixels(12)))
                && $crate::regex!("^(?&digit)$", using = $crate::Digits).is_match("7")
                && $crate::regex_set!["x", "(?&number)", using = Numbers].matches("7").matched(1)
                && $crate::replace_all!("(?&number)", "a1", "<$1>", using = Numbers) == "a<1>"
                && $crate::regex!(::core::env!("CARGO_PKG_NAME")).is_match("static-regex-hygiene")
                && $crate::regex!(::core::include_str!(::core::concat!(
                    ::core::env!("CARGO_MANIFEST_DIR"),
                    "/src/word.regex"
                )))
                .is_match("word")
        }
    };
}

subpattern_users!(renamed);
