//! `simplify`: a pattern for the same whole strings, read back from the minimal DFA.
//!
//! Some languages are far simpler backwards: the DFA of `[ab]*abb` is a tangle and that of
//! `bba[ab]*` a line. So both directions are read, and the shorter result is kept. Both
//! can be longer than the pattern itself, as for `.*foo.*`, and then that is kept, tidied.

mod eliminate;
mod term;
mod write;

use std::io::Write;
use std::slice;

use static_regex_compiler::Options;
use static_regex_compiler::language::{Expression, Language};

use crate::compiled::Compiled;
use crate::failure::{Failure, Result};
use crate::terminal::{self, Output};
use eliminate::eliminate;
use term::Term;

pub fn run(compiled: &Compiled, output: &mut Output) -> Result<()> {
    let terms = read_back(compiled)?;
    let plain = Options { haystack: compiled.options.haystack, ..Options::default() };
    let own = Term::of_tree(&compiled.parsed.root).filter(|_| !terms.is_empty());
    for options in [&compiled.options, &plain] {
        let written = terms.iter().chain(&own).enumerate().filter_map(|(index, term)| {
            Some((write::pattern(term, options, &compiled.source)?, index == terms.len()))
        });
        let Some((pattern, is_own)) = written.min_by_key(|(it, _)| it.chars().count()) else {
            continue;
        };
        if options.syntax != compiled.options.syntax {
            terminal::report("note", "the dialect cannot write it, so it is in the default syntax");
        }
        if is_own {
            terminal::report(
                "note",
                "the minimal DFA spells no shorter one; this is yours, tidied",
            );
        }
        return Ok(writeln!(output, "{pattern}")?);
    }
    let message = "the pattern that the minimal DFA spells is past the size limit";
    Err(Failure::new(message, "such a pattern can be exponentially long; keep the one you have"))
}

/// What state elimination makes of the language in each direction, where that fits.
fn read_back(compiled: &Compiled) -> Result<Vec<Term>> {
    let language = Language::of_pattern(&compiled.parsed).map_err(|it| compiled.refuse(it))?;
    let reversal = Expression::Reverse(Box::new(Expression::Operand(0)));
    let reversed = Language::of(&reversal, slice::from_ref(&compiled.parsed)).ok();
    // Reversal may spell characters out as bytes, which reads no better.
    let reversed = reversed.filter(|it| it.alphabet.unit() == language.alphabet.unit());
    let backwards = reversed.and_then(eliminate).map(|term| term.reversed());
    Ok(eliminate(language).into_iter().chain(backwards).collect())
}
