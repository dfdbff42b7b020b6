//! `show table`: the subset construction's DFA, and what table-filling finds in it.

use std::io::{self, Write};

use static_regex_compiler::dfa::minimize::Distinguishable;
use static_regex_compiler::dfa::{Dfa, StateId};

use crate::automaton::Deterministic;
use crate::class::Speller;
use crate::compiled::Compiled;
use crate::failure::{Failure, Result};
use crate::terminal::{HEADING, Output, counted};

/// The table is quadratic, and nobody reads a larger one.
const MAX_STATES: usize = 200;

pub fn table(compiled: &Compiled, whole: bool, output: &mut Output) -> Result<()> {
    let automaton = Deterministic::subsets(compiled, whole)?;
    let states = automaton.dfa.live_states().count();
    if states > MAX_STATES {
        let message =
            format!("the DFA has {states} states, past the limit of {MAX_STATES} for a table");
        return Err(Failure::new(message, "`graph` draws a DFA of any size"));
    }
    let purpose = if whole { "of the whole strings" } else { "that the macro searches with" };
    let heading = format!("The DFA {purpose} (> start, * a match ends before this symbol)");
    let speller = Speller::for_labels(&compiled.options, &compiled.source);
    write_grid(&heading, &transitions(&automaton, &speller), output)?;

    let (dfa, marks) = (&automaton.dfa, Distinguishable::of(&automaton.dfa));
    if states > 1 {
        write_grid(
            "Pairs of states (x distinguishable, = equivalent)",
            &pairs(dfa, &marks),
            output,
        )?;
    }
    Ok(write_blocks(dfa, &marks, output)?)
}

fn transitions(automaton: &Deterministic, speller: &Speller) -> Vec<Vec<String>> {
    let Deterministic { alphabet, dfa } = automaton;
    let symbols = (0..dfa.edge()).map(|symbol| match alphabet.representative(symbol) {
        Some(_) => speller.label(&alphabet.set(|other| other == symbol)),
        None => "invalid".into(),
    });
    let header = [String::new()].into_iter().chain(symbols).chain(["end".into()]).collect();
    let rows = dfa.live_states().map(|state| {
        let name = format!("{}{}", if dfa.starts.contains(&state) { ">" } else { "" }, state.0);
        let cells = dfa.row(state).iter().map(|&transition| {
            let next = transition.next;
            let next = if next == StateId::DEAD { "-".into() } else { next.0.to_string() };
            format!("{}{next}", if dfa.accepts(transition) { "*" } else { "" })
        });
        [name].into_iter().chain(cells).collect()
    });
    [header].into_iter().chain(rows).collect()
}

/// The triangle below the diagonal.
fn pairs(dfa: &Dfa, marks: &Distinguishable) -> Vec<Vec<String>> {
    let rows = dfa.live_states().skip(1).map(|high| {
        let lows = dfa.live_states().take_while(|&low| low < high);
        let cells = lows.map(|low| if marks.differ(low, high) { "x" } else { "=" }.into());
        [high.0.to_string()].into_iter().chain(cells).collect()
    });
    let lows = (1..dfa.state_count() - 1).map(|low| low.to_string());
    rows.chain([[String::new()].into_iter().chain(lows).collect()]).collect()
}

/// Says which states become one.
fn write_blocks(dfa: &Dfa, marks: &Distinguishable, output: &mut Output) -> io::Result<()> {
    let mut blocks = vec![vec![StateId::DEAD]];
    for state in dfa.live_states() {
        match blocks.iter_mut().find(|block| !marks.differ(block[0], state)) {
            Some(block) => block.push(state),
            None => blocks.push(vec![state]),
        }
    }
    let braced = |block: &[StateId]| {
        let numbers: Vec<String> = block.iter().map(|state| state.0.to_string()).collect();
        format!(" {{{}}}", numbers.join(", "))
    };
    if let [_, useless @ ..] = &blocks[0][..]
        && !useless.is_empty()
    {
        writeln!(output, "These lead to no match:{}", braced(useless))?;
    }
    let live: String = blocks[1..].iter().map(|block| braced(block)).collect();
    let colon = if live.is_empty() { "" } else { ":" };
    writeln!(output, "The minimal DFA has {}{colon}{live}", counted(blocks.len() - 1, "live state"))
}

fn write_grid(heading: &str, rows: &[Vec<String>], output: &mut Output) -> io::Result<()> {
    let mut widths: Vec<usize> = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.len()), 0);
        widths
            .iter_mut()
            .zip(row)
            .for_each(|(width, cell)| *width = cell.chars().count().max(*width));
    }
    writeln!(output, "{}", output.paint(HEADING, heading))?;
    for row in rows {
        let cells = row.iter().zip(&widths).map(|(cell, width)| format!("  {cell:>width$}"));
        writeln!(output, "{}", cells.collect::<String>())?;
    }
    writeln!(output)
}
