//! The procedural macros behind `static-regex`. Depend on that crate instead. For each it has a *front*:
//! a `macro_rules!` that passes `$crate` as a first argument, which is `krate` here.
//!
//! Each macro reads its arguments, asks the compiler, and turns a mistake into one `compile_error!`.
//! Beside that it puts a *stub*, a value or an `impl` of the right type, so that no second error follows.
#![forbid(unsafe_code)]

mod arguments;
mod assertion;
mod captures;
mod constant;
mod derive;
mod diagnostic;
mod entry;
mod expansion;
mod fields;
mod formula;
mod from_regex;
mod included;
mod item;
mod lexer;
mod literal;
mod notes;
mod operands;
mod parsed;
mod pattern_file;
mod regex;
mod replace;
mod set;
mod settings;
mod stream;
mod subpatterns;
mod unset;
mod using;

use proc_macro::TokenStream;
use static_regex_compiler::language::Claim;
use static_regex_compiler::options::Haystack;
use using::Place;

/// Implements `static_regex::regex!`.
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    entry::expression("regex", input, |input| regex::expand(input, Haystack::Str))
}

/// Implements `static_regex::bytes::regex!`.
#[proc_macro]
pub fn bytes_regex(input: TokenStream) -> TokenStream {
    entry::expression("bytes_regex", input, |input| regex::expand(input, Haystack::Bytes))
}

/// `regex!` as `captures!`, `replace!` and `FromRegex` expand to it. They have read the same pattern, so
/// its warnings are not given again.
#[proc_macro]
pub fn regex_without_notes(input: TokenStream) -> TokenStream {
    notes::during(|| regex::expand(input.into(), Haystack::Str)).0.into()
}

/// Implements `static_regex::subpatterns!`.
#[proc_macro]
pub fn subpatterns(input: TokenStream) -> TokenStream {
    entry::items("subpatterns", Place::Arguments, input, subpatterns::expand)
}

/// Implements `static_regex::regex_set!`.
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    entry::expression("regex_set", input, |input| set::expand(input, Haystack::Str))
}

/// Implements `static_regex::bytes::regex_set!`.
#[proc_macro]
pub fn bytes_regex_set(input: TokenStream) -> TokenStream {
    entry::expression("bytes_regex_set", input, |input| set::expand(input, Haystack::Bytes))
}

/// Implements `static_regex::assert_equivalent!`.
#[proc_macro]
pub fn assert_equivalent(input: TokenStream) -> TokenStream {
    entry::items("assert_equivalent", Place::Arguments, input, |input| {
        assertion::expand(input, Claim::Equivalent)
    })
}

/// Implements `static_regex::assert_subset!`.
#[proc_macro]
pub fn assert_subset(input: TokenStream) -> TokenStream {
    entry::items("assert_subset", Place::Arguments, input, |input| {
        assertion::expand(input, Claim::Subset)
    })
}

/// Implements `static_regex::assert_disjoint!`.
#[proc_macro]
pub fn assert_disjoint(input: TokenStream) -> TokenStream {
    entry::items("assert_disjoint", Place::Arguments, input, |input| {
        assertion::expand(input, Claim::Disjoint)
    })
}

/// Implements `static_regex::captures!`.
#[proc_macro]
pub fn captures(input: TokenStream) -> TokenStream {
    entry::expression("captures", input, captures::expand)
}

/// Implements `static_regex::replace!` and `static_regex::replace_all!`.
#[proc_macro]
pub fn replacen(input: TokenStream) -> TokenStream {
    entry::expression("replacen", input, replace::expand)
}

/// Derives the `FromRegex` trait, whose documentation has the rules.
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn from_regex(input: TokenStream) -> TokenStream {
    entry::items("derive_from_regex", Place::Attributes, input, from_regex::expand)
}

/// `#[derive(FromRegex)]` as a macro that a table of subpatterns can call back.
#[proc_macro]
pub fn derive_from_regex(input: TokenStream) -> TokenStream {
    from_regex(input)
}

/// Derives the `Lexer` trait, whose documentation has the rules.
#[proc_macro_derive(Lexer, attributes(regex, token))]
pub fn lexer(input: TokenStream) -> TokenStream {
    entry::items("derive_lexer", Place::Attributes, input, lexer::expand)
}

/// `#[derive(Lexer)]` as a macro that a table of subpatterns can call back.
#[proc_macro]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexer(input)
}

/// Implements `static_regex::stream::regex!`.
#[proc_macro]
pub fn stream_regex(input: TokenStream) -> TokenStream {
    entry::expression("stream_regex", input, stream::expand)
}

/// Implements `static_regex::const_is_match!`.
#[proc_macro]
pub fn const_is_match(input: TokenStream) -> TokenStream {
    entry::expression("const_is_match", input, constant::expand)
}
