//! `equiv`: whether two patterns match the same whole strings.

use std::io::Write;

use static_regex_compiler::Options;
use static_regex_compiler::language::{Claim, Counterexample, Expression};

use crate::compiled::Compiled;
use crate::failure::{Failure, Result, Status};
use crate::terminal::Output;

pub fn run(sources: [&str; 2], options: &Options, output: &mut Output) -> Result<Status> {
    let patterns =
        [Compiled::new(sources[0], options)?.parsed, Compiled::new(sources[1], options)?.parsed];
    let found = Claim::Equivalent.refute(&[0, 1].map(Expression::Operand), &patterns);
    match found.map_err(|refusal| Failure::in_language(refusal, &sources))? {
        None => {
            writeln!(output, "equivalent: both match the same whole strings")?;
            Ok(Status::Yes)
        }
        Some(Counterexample { witness, is_in_first }) => {
            let which = if is_in_first { "first" } else { "second" };
            writeln!(output, "different: only the {which} pattern matches {witness}")?;
            Ok(Status::No)
        }
    }
}
