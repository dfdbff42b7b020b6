//! The procedural macros behind `static-regex`. Depend on that crate instead: its `macro_rules!`
//! fronts call these with the path to itself as a first argument.
//!
//! Each macro reads its arguments, asks the compiler, and turns a mistake into one
//! `compile_error!` beside a stub, so that no second error follows from it.
#![forbid(unsafe_code)]

mod arguments;
mod diagnostic;
mod literal;
mod regex;
mod settings;

use proc_macro::TokenStream;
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
