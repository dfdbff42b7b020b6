//! `const_is_match!` and `bytes::const_is_match!`.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use static_regex_compiler::Options;
use static_regex_compiler::constant::ConstantPlan;
use static_regex_compiler::language::Expression;
use static_regex_compiler::options::Haystack;

use crate::arguments::{Arguments, is_punct};
use crate::diagnostic::{Diagnostic, Result, expression};
use crate::expansion::tokens;
use crate::formula::Formula;
use crate::operands;
use crate::settings::{Settings, is_option};

/// Expands to a `bool`.
pub fn expand(input: TokenStream) -> TokenStream {
    let (krate, mut arguments) = Arguments::from_front(input);
    let is_bytes = arguments.supplied().to_string() == "bytes";
    expression(|| {
        is_match(arguments, if is_bytes { Haystack::Bytes } else { Haystack::Str }, &krate)
    })
}

fn is_match(
    mut arguments: Arguments,
    haystack: Haystack,
    krate: &TokenStream,
) -> Result<TokenStream> {
    let mut literals = Vec::new();
    let formula = Formula::read(arguments.pattern()?, &mut literals)?;
    let text = text(&mut arguments)?;
    let options = Options { haystack, ..Settings::read(arguments)?.options };
    let patterns = operands::parse(&literals, &options)?;
    let plan = match formula.expression {
        Expression::Operand(only) => ConstantPlan::choose(&patterns[only], &options)
            .map_err(|error| literals[only].blame(&error))?,
        expression => ConstantPlan::of_expression(&expression, &patterns, &options)
            .map_err(|refusal| operands::blame(&literals, refusal))?,
    };
    // The text stays outside the block, whose names would hide the user's.
    let automaton = tokens(plan.emit(), krate);
    Ok(match haystack {
        Haystack::Str => quote!((#automaton).is_match(#text)),
        Haystack::Bytes => quote!((#automaton).is_match_in_bytes(#text)),
    })
}

/// The next argument, which must be the text. If it is like `name::<A, B>()`, it has been split at the
/// comma and is joined again.
fn text(arguments: &mut Arguments) -> Result<TokenStream> {
    let first = arguments.next().filter(|text| !text.is_empty() && !is_option(text));
    let mut text = first.ok_or_else(|| {
        let help = r#"write it after the pattern, as in `const_is_match!(r"\d+", text)`"#;
        Diagnostic::new(TokenStream::new(), "the text to search is missing", help)
    })?;
    while has_open_turbofish(&text) {
        let Some(more) = arguments.next() else { break };
        text.extend(quote!(, #more));
    }
    Ok(text)
}

/// Whether `text` ends inside generic arguments, as `name::<A` does.
fn has_open_turbofish(text: &TokenStream) -> bool {
    let tokens: Vec<TokenTree> = text.clone().into_iter().collect();
    let mut depth = 0_usize;
    for (index, token) in tokens.iter().enumerate() {
        let follows = |mark: char| index > 0 && is_punct(&tokens[index - 1], mark);
        if is_punct(token, '<') && (depth > 0 || index == 0 || follows(':')) {
            depth += 1;
        } else if is_punct(token, '>') && !follows('-') {
            depth = depth.saturating_sub(1);
        }
    }
    depth > 0
}
