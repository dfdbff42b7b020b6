//! `graph`: an automaton as DOT or Mermaid.

use std::io::{self, Write};

use static_regex_compiler::nfa::State;
use static_regex_compiler::tree::Set;

use crate::arguments::{Format, Graph, Stage};
use crate::automaton::{Acceptance, Deterministic, Instruction, Listing};
use crate::class::Speller;
use crate::compiled::Compiled;
use crate::failure::Result;
use crate::terminal::{Output, clipped, visible};

/// The most characters of the pattern in a title.
const LONGEST_TITLE: usize = 60;

/// A picture in no particular notation.
#[derive(Default)]
struct Picture {
    title: String,
    states: Vec<Circle>,
    /// The states where a match begins, each with its condition.
    starts: Vec<(usize, String)>,
    arrows: Vec<(usize, usize, String)>,
}

struct Circle {
    number: usize,
    /// The number, and when the state accepts if that depends on what follows.
    label: String,
    accepts: bool,
}

pub fn run(compiled: &Compiled, graph: &Graph, output: &mut Output) -> Result<()> {
    let has_dfa =
        graph.whole || graph.stage.is_none() && Deterministic::subsets(compiled, false).is_ok();
    let mut picture = match graph.stage.unwrap_or(if has_dfa { Stage::Minimal } else { Stage::Nfa })
    {
        Stage::Nfa => Picture::of_nfa(&Listing::of(compiled)),
        stage => Picture::of_dfa(compiled, stage, graph.whole)?,
    };
    picture.title += &format!(" {}", clipped(&visible(&compiled.source), LONGEST_TITLE));
    match graph.format {
        Format::Dot => Ok(picture.write_dot(output)?),
        Format::Mermaid => Ok(picture.write_mermaid(output)?),
    }
}

impl Picture {
    fn of_nfa(listing: &Listing<'_>) -> Self {
        let (title, starts) = (format!("{} of", listing.kind()), vec![(0, String::new())]);
        let mut picture = Self { title, starts, ..Self::default() };
        for (number, &state) in listing.order.iter().enumerate() {
            let Instruction { action, targets, second_label } = listing.instruction(state);
            let label =
                if targets.is_empty() { format!("{number}\n{action}") } else { number.to_string() };
            let accepts = matches!(listing.nfa[state], State::Match);
            picture.states.push(Circle { number, label, accepts });
            for (rank, &target) in targets.iter().enumerate() {
                let label = match second_label {
                    Some(word) if rank > 0 => word.into(),
                    None if targets.len() > 1 => format!("ε {}", rank + 1),
                    _ => action.strip_prefix("read ").unwrap_or(&action).into(),
                };
                picture.arrows.push((number, target, label));
            }
        }
        picture
    }

    fn of_dfa(compiled: &Compiled, stage: Stage, whole: bool) -> Result<Self> {
        let (automaton, kind) = match stage {
            Stage::Minimal => (Deterministic::minimal(compiled, whole)?, "minimal DFA"),
            _ => (Deterministic::subsets(compiled, whole)?, "DFA"),
        };
        let purpose = if whole { "of the whole strings of" } else { "that searches for" };
        let mut picture = Self { title: format!("{kind} {purpose}"), ..Self::default() };
        let speller = Speller::for_labels(&compiled.options, &compiled.source);
        let beside = |side: &str, set: &Set, edge: Option<&str>| {
            let members = (!set.is_empty()).then(|| format!("{side} {}", speller.label(set)));
            members.into_iter().chain(edge.map(String::from)).collect::<Vec<String>>().join("\nor ")
        };
        for (state, set, at_edge) in automaton.starts() {
            let condition = beside("after", &set, at_edge.then_some("at the start"));
            let condition = if automaton.looks_behind() { condition } else { String::new() };
            picture.starts.push((state.index(), condition));
        }
        for state in automaton.dfa.live_states() {
            let (number, acceptance) = (state.index(), automaton.acceptance(state));
            let label = match &acceptance {
                Acceptance::Before(set, at_edge) if !whole => {
                    format!("{number}\n{}", beside("before", set, at_edge.then_some("at the end")))
                }
                _ => number.to_string(),
            };
            picture.states.push(Circle { number, label, accepts: acceptance != Acceptance::Never });
            for (set, next) in automaton.edges(state) {
                picture.arrows.push((number, next.index(), speller.label(&set)));
            }
        }
        Ok(picture)
    }

    fn write_dot(&self, output: &mut Output) -> io::Result<()> {
        writeln!(output, "digraph {{\n  label={};", dot_string(&self.title))?;
        writeln!(output, "  labelloc=t; rankdir=LR; fontname=monospace;")?;
        writeln!(output, "  node [shape=circle, fontname=monospace];")?;
        writeln!(output, "  edge [fontname=monospace];")?;
        for Circle { number, label, accepts } in &self.states {
            let shape = match (label.contains('\n'), accepts) {
                (false, false) => "",
                (false, true) => ", shape=doublecircle",
                (true, false) => ", shape=ellipse",
                (true, true) => ", shape=ellipse, peripheries=2",
            };
            writeln!(output, "  {number} [label={}{shape}];", dot_string(label))?;
        }
        for (state, condition) in &self.starts {
            writeln!(output, "  start{state} [shape=point];")?;
            writeln!(output, "  start{state} -> {state} [label={}];", dot_string(condition))?;
        }
        for (from, to, label) in &self.arrows {
            writeln!(output, "  {from} -> {to} [label={}];", dot_string(label))?;
        }
        writeln!(output, "}}")
    }

    fn write_mermaid(&self, output: &mut Output) -> io::Result<()> {
        let arrow = |label: &str| match label {
            "" => "-->".into(),
            label => format!("-->|{}|", mermaid_string(label)),
        };
        writeln!(output, "flowchart LR\n  subgraph automaton [{}]", mermaid_string(&self.title))?;
        writeln!(output, "    direction LR")?;
        for Circle { number, label, accepts } in &self.states {
            let (open, close) = if *accepts { ("(((", ")))") } else { ("((", "))") };
            writeln!(output, "    s{number}{open}{}{close}", mermaid_string(label))?;
        }
        for (state, condition) in &self.starts {
            writeln!(output, "    start{state}([start]) {} s{state}", arrow(condition))?;
        }
        for (from, to, label) in &self.arrows {
            writeln!(output, "    s{from} {} s{to}", arrow(label))?;
        }
        writeln!(output, "  end")
    }
}

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn dot_string(label: &str) -> String {
    let escaped = label.replace('\\', r"\\").replace('"', r#"\""#).replace('&', "&amp;");
    format!("\"{}\"", escaped.replace('\n', r"\n"))
}

/// Mermaid reads HTML, Markdown and TeX in a label, so what could start any of them is an entity.
fn mermaid_string(label: &str) -> String {
    let escaped = label.chars().map(|character| match character {
        '\n' => "<br>".into(),
        _ if "\"#&<>`*_~$%|\\:;+".contains(character) => format!("#{};", u32::from(character)),
        _ => String::from(character),
    });
    format!("\"{}\"", escaped.collect::<String>())
}
