//! `equiv`: whether two patterns match the same whole strings.

use std::io::Write;

use static_regex_compiler::Options;
use static_regex_compiler::language::{Difference, difference};

use crate::compiled::Compiled;
use crate::failure::{Failure, Result, Status};
use crate::terminal::Output;

pub fn run(sources: [&str; 2], options: &Options, output: &mut Output) -> Result<Status> {
    let patterns =
        [Compiled::new(sources[0], options)?.parsed, Compiled::new(sources[1], options)?.parsed];
    match difference(&patterns).map_err(|refusal| Failure::in_language(refusal, &sources))? {
        None => {
            writeln!(output, "equivalent: both match the same whole strings")?;
            Ok(Status::Yes)
        }
        Some(Difference { witness, operand }) => {
            let which = ["first", "second"][operand];
            writeln!(output, "different: only the {which} pattern matches {witness}")?;
            Ok(Status::No)
        }
    }
}
