//! `regex!` and `bytes::regex!`.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compiler::options::Haystack;
use static_regex_compiler::plan::Plan;
use static_regex_compiler::tree::{Assertion, Kind, Look, Node};
use static_regex_compiler::{Error, Options, compile, emit, syntax};

use crate::arguments::Arguments;
use crate::diagnostic::{Result, guarded};
use crate::literal::Literal;
use crate::settings::Settings;

/// Expands to a `&'static Regex` that searches `haystack`.
pub fn expand(input: TokenStream, haystack: Haystack) -> TokenStream {
    let (krate, arguments) = Arguments::from_front(input);
    guarded(|| regex(arguments, haystack, &krate)).unwrap_or_else(|diagnostic| {
        // The empty pattern has the right type, and is a valid constant.
        let stub = guarded(|| regex(Arguments::new(quote!("")), haystack, &krate)).ok();
        quote!({ #diagnostic #stub })
    })
}

fn regex(mut arguments: Arguments, haystack: Haystack, krate: &TokenStream) -> Result<TokenStream> {
    let source = Literal::read(arguments.pattern()?, "pattern")?;
    let Settings { options, whole } = Settings::read(arguments)?;
    let compile = if whole { compile_whole } else { compile };
    compile(&source.text, &Options { haystack, ..options }, krate)
        .map_err(|error| source.blame(&error))
}

/// Like [`compile`], with the tree anchored at both ends of the text. A call of the whole pattern,
/// `(?0)`, runs a copy that the parser made, and so stays unanchored.
fn compile_whole(
    source: &str,
    options: &Options,
    krate: &TokenStream,
) -> std::result::Result<TokenStream, Error> {
    let mut pattern = syntax::parse(source, options)?;
    let span = pattern.root.span;
    let anchor = |assertion| Node::new(Kind::Look(Look::anchor(assertion)), span);
    let parts = vec![anchor(Assertion::TextStart), pattern.root, anchor(Assertion::TextEnd)];
    pattern.root = Node::new(Kind::Concat(parts), span);
    let plan = Plan::choose(&pattern, options)?;
    Ok(emit::regex(source, &pattern, &plan, krate))
}
