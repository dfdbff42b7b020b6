//! `show`: one stage of the compilation.

mod table;

use std::io::Write;

use static_regex_compiler::options::Haystack;

pub use table::table;

use crate::automaton::{Instruction, Listing};
use crate::compiled::Compiled;
use crate::failure::{Failure, Result};
use crate::terminal::{Output, PLACE};

/// Lists the NFA. A search starts at instruction 0.
pub fn nfa(compiled: &Compiled, output: &mut Output) -> Result<()> {
    let listing = Listing::of(compiled);
    let width = (listing.order.len() - 1).to_string().len();
    for (number, &state) in listing.order.iter().enumerate() {
        let Instruction { action, targets, second_label } = listing.instruction(state);
        let targets: Vec<String> = targets.iter().map(usize::to_string).collect();
        let arrow = if targets.is_empty() { "" } else { " -> " };
        let targets = targets.join(&second_label.map_or(", ".into(), |word| format!(", {word} ")));
        let number = output.paint(PLACE, format!("{number:width$}"));
        writeln!(output, "{number}: {action}{arrow}{targets}")?;
    }
    Ok(())
}

/// Prints the macro's expansion as an item that compiles by itself.
pub fn code(compiled: &Compiled, output: &mut Output) -> Result<()> {
    let regex = match compiled.options.haystack {
        Haystack::Str => "static_regex::Regex",
        Haystack::Bytes => "static_regex::bytes::Regex",
    };
    let expansion = compiled.expansion();
    let file = syn::parse_file(&format!("pub static PATTERN: &{regex} = {expansion};"))
        .map_err(|error| Failure::Input(format!("cannot format the generated code: {error}")))?;
    Ok(output.write_all(prettyplease::unparse(&file).as_bytes())?)
}
