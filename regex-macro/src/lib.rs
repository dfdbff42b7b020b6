//! The procedural macros behind `static-regex`. Depend on that crate instead: its `macro_rules!`
//! fronts call these with the path to itself as a first argument.
//!
//! Each macro reads its arguments, asks the compiler, and turns a mistake into one
//! `compile_error!` beside a stub, so that no second error follows from it.
#![forbid(unsafe_code)]

mod arguments;
mod assertion;
mod captures;
mod constant;
mod derive;
mod diagnostic;
mod expansion;
mod fields;
mod formula;
mod lexer;
mod literal;
mod operands;
mod parsed;
mod regex;
mod replace;
mod set;
mod settings;
mod stream;
mod unset;

use proc_macro::TokenStream;
use static_regex_compiler::language::Claim;
use static_regex_compiler::options::Haystack;

/// Implements `static_regex::regex!`.
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    regex::expand(input.into(), Haystack::Str).into()
}

/// Implements `static_regex::bytes::regex!`.
#[proc_macro]
pub fn bytes_regex(input: TokenStream) -> TokenStream {
    regex::expand(input.into(), Haystack::Bytes).into()
}

/// Implements `static_regex::regex_set!`.
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    set::expand(input.into(), Haystack::Str).into()
}

/// Implements `static_regex::bytes::regex_set!`.
#[proc_macro]
pub fn bytes_regex_set(input: TokenStream) -> TokenStream {
    set::expand(input.into(), Haystack::Bytes).into()
}

/// Implements `static_regex::assert_equivalent!`.
#[proc_macro]
pub fn assert_equivalent(input: TokenStream) -> TokenStream {
    assertion::expand(input.into(), Claim::Equivalent).into()
}

/// Implements `static_regex::assert_subset!`.
#[proc_macro]
pub fn assert_subset(input: TokenStream) -> TokenStream {
    assertion::expand(input.into(), Claim::Subset).into()
}

/// Implements `static_regex::assert_disjoint!`.
#[proc_macro]
pub fn assert_disjoint(input: TokenStream) -> TokenStream {
    assertion::expand(input.into(), Claim::Disjoint).into()
}

/// Implements `static_regex::captures!`.
#[proc_macro]
pub fn captures(input: TokenStream) -> TokenStream {
    captures::expand(input.into()).into()
}

/// Implements `static_regex::replace!` and `static_regex::replace_all!`.
#[proc_macro]
pub fn replacen(input: TokenStream) -> TokenStream {
    replace::expand(input.into()).into()
}

/// Derives the `FromRegex` trait, whose documentation has the rules.
#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn from_regex(input: TokenStream) -> TokenStream {
    derive::expand(input.into()).into()
}

/// Derives the `Lexer` trait, whose documentation has the rules.
#[proc_macro_derive(Lexer, attributes(regex, token))]
pub fn lexer(input: TokenStream) -> TokenStream {
    lexer::expand(input.into()).into()
}

/// Implements `static_regex::stream::regex!`.
#[proc_macro]
pub fn stream_regex(input: TokenStream) -> TokenStream {
    stream::expand(input.into()).into()
}

/// Implements `static_regex::const_is_match!`.
#[proc_macro]
pub fn const_is_match(input: TokenStream) -> TokenStream {
    constant::expand(input.into()).into()
}
