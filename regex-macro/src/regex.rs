//! `regex!` and `bytes::regex!`.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compiler::language::Expression;
use static_regex_compiler::options::Haystack;
use static_regex_compiler::plan::Plan;
use static_regex_compiler::tree::{Assertion, Kind, Look, Node};
use static_regex_compiler::{Error, Options, compile, emit, syntax};

use crate::arguments::Arguments;
use crate::diagnostic::{Diagnostic, Result, guarded, with_stub};
use crate::formula::Formula;
use crate::literal::Literal;
use crate::operands;
use crate::settings::Settings;

/// Expands to a `&'static Regex` that searches `haystack`.
pub fn expand(input: TokenStream, haystack: Haystack) -> TokenStream {
    let (krate, arguments) = Arguments::from_front(input);
    guarded(|| regex(arguments, haystack, &krate)).unwrap_or_else(|diagnostic| {
        // The empty pattern has the right type, and is a valid constant.
        with_stub(diagnostic, guarded(|| regex(Arguments::new(quote!("")), haystack, &krate)))
    })
}

fn regex(mut arguments: Arguments, haystack: Haystack, krate: &TokenStream) -> Result<TokenStream> {
    let mut literals = Vec::new();
    let formula = Formula::read(arguments.pattern()?, &mut literals)?;
    let Settings { options, whole } = Settings::read(arguments)?;
    let options = Options { haystack, ..options };
    let Expression::Operand(only) = formula.expression else {
        return combined(&formula, &literals, &options, krate);
    };
    let compile = if whole { compile_whole } else { compile };
    compile(&literals[only].text, &options, krate).map_err(|error| literals[only].blame(&error))
}

/// The search for a `formula` that has operators.
fn combined(
    formula: &Formula,
    literals: &[Literal],
    options: &Options,
    krate: &TokenStream,
) -> Result<TokenStream> {
    if options.longest == Some(false) {
        let message = "`longest = false` cannot be used with operators";
        let help = "remove it: a set of strings has no order of preference, so the longest wins";
        return Err(Diagnostic::new(TokenStream::new(), message, help));
    }
    let patterns = operands::parse(literals, options)?;
    let plan = Plan::of_expression(&formula.expression, &patterns, options.tuning)
        .map_err(|refusal| operands::blame(literals, refusal))?;
    Ok(emit::regex(&formula.text, &plan.pattern, &plan, krate))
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
