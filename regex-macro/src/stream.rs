//! `stream::regex!`.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compiler::Options;
use static_regex_compiler::language::Expression;
use static_regex_compiler::options::Haystack;
use static_regex_compiler::stream::StreamPlan;

use crate::arguments::Arguments;
use crate::diagnostic::{Result, guarded, with_stub};
use crate::expansion::tokens;
use crate::formula::Formula;
use crate::operands;
use crate::settings::Settings;

/// Expands to a `&'static stream::Regex`.
pub fn expand(input: TokenStream) -> TokenStream {
    let (krate, arguments) = Arguments::from_front(input);
    guarded(|| regex(arguments, &krate)).unwrap_or_else(|diagnostic| {
        // The empty pattern has the right type, and is a valid constant.
        with_stub(diagnostic, guarded(|| regex(Arguments::new(quote!("")), &krate)))
    })
}

fn regex(mut arguments: Arguments, krate: &TokenStream) -> Result<TokenStream> {
    let mut literals = Vec::new();
    let formula = Formula::read(arguments.pattern()?, &mut literals)?;
    let options = Options { haystack: Haystack::Bytes, ..Settings::read(arguments)?.options };
    if let Expression::Operand(only) = formula.expression {
        let literal = &literals[only];
        let pattern = literal.parse(&options)?;
        let plan = StreamPlan::choose(&pattern, &options).map_err(|error| literal.blame(&error))?;
        return Ok(tokens(plan.emit(&literal.text, &pattern), krate));
    }
    operands::check_longest(&options)?;
    let patterns = operands::parse(&literals, &options)?;
    let plan = StreamPlan::of_expression(&formula.expression, &patterns, &options)
        .map_err(|refusal| operands::blame(&literals, refusal))?;
    Ok(tokens(plan.emit(&formula.text, &plan.whole.pattern), krate))
}
