//! `assert_equivalent!`, `assert_subset!` and `assert_disjoint!`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use static_regex_compiler::language::{Claim, Counterexample};
use static_regex_compiler::options::Subpatterns;

use crate::arguments::Arguments;
use crate::diagnostic::{Diagnostic, Result, guarded};
use crate::formula::Formula;
use crate::operands;
use crate::settings::{Settings, is_option};

/// Expands to nothing if `claim` holds, which suits an item and a statement alike.
pub fn expand(input: TokenStream, claim: Claim) -> TokenStream {
    guarded(|| check(Arguments::new(input), claim)).err().into_token_stream()
}

fn check(mut arguments: Arguments, claim: Claim) -> Result<()> {
    let mut literals = Vec::new();
    let mut side = || match arguments.next() {
        Some(side) if !side.is_empty() && !is_option(&side) => Formula::read(side, &mut literals),
        _ => {
            let help = r#"write both before any option, as in `("a+", "aa*", unicode = false)`"#;
            Err(Diagnostic::new(TokenStream::new(), "expected two patterns to compare", help))
        }
    };
    let sides = [side()?.expression, side()?.expression];
    let options = Settings::read(arguments)?.options;
    let patterns = operands::parse(&literals, &options)?;
    if options.subpatterns.iter().any(Subpatterns::is_malformed) {
        return Ok(());
    }
    let found = claim.refute(&sides, &patterns).map_err(|it| operands::blame(&literals, it))?;
    let Some(Counterexample { witness, is_in_first }) = found else { return Ok(()) };
    let failure = match claim {
        Claim::Equivalent => "the patterns are not equivalent",
        Claim::Subset => "the first pattern is not a subset of the second",
        Claim::Disjoint => "the patterns are not disjoint",
    };
    let matchers = match claim {
        Claim::Disjoint => "both match",
        _ if is_in_first => "only the first matches",
        _ => "only the second matches",
    };
    let help = "a pattern stands here for the strings that it matches whole";
    Err(Diagnostic::new(TokenStream::new(), format!("{failure}: {matchers} {witness}"), help))
}
