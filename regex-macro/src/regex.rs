//! `regex!` and `bytes::regex!`.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compiler::language::Expression;
use static_regex_compiler::options::Haystack;
use static_regex_compiler::plan::Plan;
use static_regex_compiler::tree::{Assertion, Kind, Look, Node};
use static_regex_compiler::{Options, emit};

use crate::arguments::Arguments;
use crate::diagnostic::{Result, guarded, with_stub};
use crate::expansion::tokens;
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
    let literal = &literals[only];
    let mut pattern = literal.parse(&options)?;
    if whole {
        pattern.root = anchored(pattern.root);
    }
    let plan = Plan::choose(&pattern, &options).map_err(|error| literal.blame(&error))?;
    Ok(tokens(emit::regex(&literal.text, &pattern, &plan), krate))
}

/// The search for a `formula` that has operators.
fn combined(
    formula: &Formula,
    literals: &[Literal],
    options: &Options,
    krate: &TokenStream,
) -> Result<TokenStream> {
    operands::check_longest(options)?;
    let patterns = operands::parse(literals, options)?;
    let plan = Plan::of_expression(&formula.expression, &patterns, options)
        .map_err(|refusal| operands::blame(literals, refusal))?;
    Ok(tokens(emit::regex(&formula.text, &plan.pattern, &plan), krate))
}

/// `root` between the two ends of the text. A call of the whole pattern, `(?0)`, runs a copy that the
/// parser made, and so stays unanchored.
fn anchored(root: Node) -> Node {
    let span = root.span;
    let anchor = |assertion: Assertion| Node::new(Kind::Look(Look::anchor(assertion)), span);
    Node::new(
        Kind::Concat(vec![anchor(Assertion::TextStart), root, anchor(Assertion::TextEnd)]),
        span,
    )
}
