//! The patterns of a call that has several: the members of a set, or the operands of operators.

use proc_macro2::TokenStream;
use static_regex_compiler::Options;
use static_regex_compiler::language::Refusal;
use static_regex_compiler::tree::Pattern;

use crate::diagnostic::{Diagnostic, Result, all};
use crate::literal::Literal;

/// The tree of each of `operands`.
pub fn parse(operands: &[Literal], options: &Options) -> Result<Vec<Pattern>> {
    all(operands.iter().map(|operand| operand.parse(options)))
}

/// Refuses `longest = false` in a search for an expression with operators.
pub fn check_longest(options: &Options) -> Result<()> {
    if options.longest != Some(false) {
        return Ok(());
    }
    let message = "`longest = false` cannot be used with operators";
    let help = "remove it: a set of strings has no order of preference, so the longest wins";
    Err(Diagnostic::new(TokenStream::new(), message, help))
}

/// Reports `refusal` at the one of `operands` that it names, or else at the whole call.
pub fn blame(operands: &[Literal], Refusal { operand, error }: Refusal) -> Diagnostic {
    match operand {
        Some(index) => operands[index].blame(&error),
        None => Diagnostic::new(TokenStream::new(), error.message, error.help),
    }
}
