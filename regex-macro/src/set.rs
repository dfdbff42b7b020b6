//! `regex_set!` and `bytes::regex_set!`.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use static_regex_compiler::options::Haystack;
use static_regex_compiler::plan::SetPlan;
use static_regex_compiler::{Options, emit};

use crate::arguments::{Arguments, is_punct, visible};
use crate::diagnostic::{Result, all, guarded, with_stub};
use crate::expansion::tokens;
use crate::literal::Literal;
use crate::operands;
use crate::settings::{Settings, is_option};

/// Expands to a `&'static RegexSet` that searches `haystack`.
pub fn expand(input: TokenStream, haystack: Haystack) -> TokenStream {
    let (krate, arguments) = Arguments::from_front(input);
    guarded(|| set(arguments.collect(), haystack, &krate))
        .unwrap_or_else(|diagnostic| with_stub(diagnostic, set(Vec::new(), haystack, &krate)))
}

fn set(
    mut patterns: Vec<TokenStream>,
    haystack: Haystack,
    krate: &TokenStream,
) -> Result<TokenStream> {
    let options = patterns.split_off(patterns.iter().position(is_option).unwrap_or(patterns.len()));
    let literals =
        all(unbracketed(patterns).into_iter().map(|pattern| Literal::read(pattern, "pattern")))?;
    let options = Options { haystack, ..Settings::read(options)?.options };
    let plan = SetPlan::choose(&operands::parse(&literals, &options)?, &options)
        .map_err(|refusal| operands::blame(&literals, refusal))?;
    let sources: Vec<&str> = literals.iter().map(|literal| literal.text.as_str()).collect();
    Ok(tokens(emit::regex_set(&sources, haystack, &plan), krate))
}

/// The patterns, which may be written in an array or a slice, as for `RegexSet::new`.
fn unbracketed(patterns: Vec<TokenStream>) -> Vec<TokenStream> {
    let [only] = &patterns[..] else { return patterns };
    let tokens = visible(only.clone());
    match &tokens[usize::from(tokens.first().is_some_and(|first| is_punct(first, '&')))..] {
        [TokenTree::Group(array)] if array.delimiter() == Delimiter::Bracket => {
            Arguments::new(array.stream()).collect()
        }
        _ => patterns,
    }
}
