//! `show peg`: a parsing expression grammar that ends where a match at the start of the text does.
//!
//! A PEG never goes back into what it has matched, so each choice must hold all that follows it:
//! `(ba|a)*a` is `A <- 'b' 'a' A / 'a' A / 'a'`. An NFA state is just such a continuation, so each
//! becomes a rule, and a rule that is used once is written in place.

mod grammar;
mod longest;
mod neighbors;
mod refusal;
mod translate;

use std::io::Write;

use static_regex_compiler::Error;
use static_regex_compiler::automaton::{Automaton, Form};
use static_regex_compiler::tree::{Condition, Direction, Kind, Node, Preference, Set, Unit};

use crate::class::sets_in;
use crate::compiled::Compiled;
use crate::failure::Result;
use crate::terminal::Output;
use refusal::{HELP, refusal};
use translate::DfaBuilder;

pub fn run(compiled: &Compiled, output: &mut Output) -> Result<()> {
    let pattern = &compiled.parsed;
    if let Some((node, name)) = pattern.root.descendants().find_map(inexpressible) {
        let message = format!("a PEG cannot express {name}");
        return Err(compiled.blame(&Error::new(node.span, message, HELP)));
    }
    let unit = unit(&pattern.root)?;
    let grammar = if pattern.preference == Preference::Longest {
        let nfa = longest::by_priority(pattern, unit)?;
        translate::grammar(DfaBuilder { nfa: &nfa, automaton: None, pattern, unit })?
    } else {
        let automaton = Automaton::build(pattern, false, Form::Unrolled, compiled.options.tuning)
            .map_err(|it| compiled.blame(&it))?;
        translate::grammar(DfaBuilder {
            nfa: &automaton.nfa,
            automaton: Some(&automaton),
            pattern,
            unit,
        })?
    };
    Ok(output.write_all(grammar.print().as_bytes())?)
}

fn inexpressible(node: &Node) -> Option<(&Node, &'static str)> {
    let name = match &node.kind {
        Kind::Backref(_) | Kind::Keep => node.kind.irregular_name()?,
        Kind::Lookaround(look) if look.direction == Direction::Backward => "a lookbehind",
        Kind::Conditional(Condition::AnySet(groups), _) if !groups.is_empty() => {
            "a conditional on a group"
        }
        _ => return None,
    };
    Some((node, name))
}

/// What the grammar's terminals are: characters, unless the pattern reads bytes beyond ASCII.
fn unit(root: &Node) -> Result<Unit> {
    let wide = sets_in(root.descendants()).filter(|set| !set.is_ascii());
    let mut units = wide.map(Set::unit);
    let unit = units.next().unwrap_or(Unit::Char);
    match units.all(|other| other == unit) {
        true => Ok(unit),
        false => Err(refusal("a mix of Unicode classes and bytes beyond ASCII")),
    }
}
