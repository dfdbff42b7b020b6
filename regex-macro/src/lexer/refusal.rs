//! Says why the rules make no lexer.

use static_regex_compiler::lexer::{Refusal, Shadowed};

use super::rules::Origin;
use crate::diagnostic::Diagnostic;

/// The error for `refusal`, at the pattern that is at fault.
pub fn explain(refusal: &Refusal, origins: &[Origin<'_>]) -> Diagnostic {
    let name = |rule: usize| match &origins[rule].variant {
        Some((name, _)) => format!("`{name}`"),
        None => "`skip`".into(),
    };
    let (rule, message, help) = match *refusal {
        Refusal::Rule(rule, ref error) => return origins[rule].source.blame(error),
        Refusal::Empty(rule) => (
            rule,
            format!("{} can match the empty string", name(rule)),
            "a lexer must move on, so make it take at least one character, \
             as `+` does in place of `*`"
                .into(),
        ),
        Refusal::Shadowed(Shadowed { rule, witness: None }) => (
            rule,
            format!("{} can never win: it matches no text", name(rule)),
            "correct its pattern, or remove the variant".into(),
        ),
        Refusal::Shadowed(Shadowed { rule, witness: Some((ref text, winner)) }) => {
            let (loser, taker) = (name(rule), name(winner));
            let help = match winner < rule {
                true => format!(
                    "the first variant wins a tie, so move {loser} above {taker}, or remove it"
                ),
                false => format!(
                    "the longest match wins, and that of {taker} goes on past that of {loser}"
                ),
            };
            (rule, format!("{loser} can never win: {taker} takes {text}, for example"), help)
        }
    };
    Diagnostic::new(&origins[rule].source.tokens, message, help)
}
