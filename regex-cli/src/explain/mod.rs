//! `explain`: the plan, in words.

mod example;
mod sample;

use std::io::Write;

use proc_macro2::{TokenStream, TokenTree};
use static_regex_compiler::dfa::minimize::Method;
use static_regex_compiler::language::Language;
use static_regex_compiler::layout::{Anchored, Shape};
use static_regex_compiler::memory::MemoryPlan;
use static_regex_compiler::plan::{DfaPlan, Engine, Fallback, Groups};
use static_regex_compiler::tree::{Node, Preference, Unit};

use crate::automaton::Listing;
use crate::compiled::Compiled;
use crate::failure::Result;
use crate::terminal::{HEADING, Output, counted};

/// A topic, and what there is to say about it.
type Fact = (&'static str, String);

pub fn run(compiled: &Compiled, output: &mut Output) -> Result<()> {
    let (plan, listing) = (&compiled.plan, Listing::of(compiled));
    let preference = match plan.pattern.preference {
        Preference::Longest => "leftmost-longest",
        Preference::First | Preference::Perl => "leftmost-first",
    };
    let mut facts: Vec<Fact> = vec![
        ("engine", engine(&plan.engine)),
        ("why", reason(compiled)),
        ("matching", preference.into()),
        ("NFA", counted(listing.order.len(), "state")),
    ];
    if let Engine::Dfa(dfa) = &plan.engine {
        facts.extend(dfa_facts(dfa, listing.nfa.states.len()));
    }
    facts.extend(whole_strings(compiled));
    facts.push(("prefilter", plan.starts.describe()));
    facts.extend(cost_facts(compiled.memory()));
    let tables = match &plan.engine {
        Engine::Dfa(dfa) => dfa.table_size(),
        _ => byte_strings(compiled.expansion()),
    };
    facts.push(("tables", counted(tables, "byte")));
    facts.extend(plan.needs_alloc().map(|what| ("needs alloc", format!("for {what}"))));
    facts.push(("shortest match", example::describe(compiled)));

    let width = facts.iter().map(|(topic, _)| topic.len() + 1).max().unwrap_or(0);
    for (topic, fact) in facts {
        let topic = output.paint(HEADING, format!("{:width$}", format!("{topic}:")));
        writeln!(output, "{topic} {fact}")?;
    }
    Ok(())
}

fn engine(engine: &Engine) -> String {
    match engine {
        Engine::Literal(bytes) => format!("substring search for {}", counted(bytes.len(), "byte")),
        Engine::Dfa(dfa) => format!("DFA, {}", shape(&dfa.matcher)),
        Engine::Simulation(simulation) => simulation.describe(),
        Engine::Memory(memory) if memory.flow.is_some() => "memory automaton, as code".into(),
        Engine::Memory(_) => "memory automaton, as tables".into(),
    }
}

fn shape(automaton: &Anchored) -> &'static str {
    match automaton.shape {
        Shape::Direct(_) => "as direct code",
        Shape::Table => "as a table",
    }
}

fn reason(Compiled { parsed, plan, .. }: &Compiled) -> String {
    let construct = |root: &Node| root.first_irregular().and_then(|it| it.kind.irregular_name());
    let regular = match construct(&parsed.root) {
        _ if plan.drops_final_newline => "the pattern is regular without the final newline".into(),
        Some(name) => format!("the pattern is regular once {name} is rewritten"),
        None => "the pattern is regular".into(),
    };
    match (&plan.engine, construct(&plan.pattern.root)) {
        (Engine::Literal(_), _) => "the pattern is one long literal".into(),
        (Engine::Dfa(_), _) => format!("{regular}, and its DFA fits"),
        (Engine::Simulation(_), _) => format!("{regular}, but its DFA would be too large"),
        (Engine::Memory(_), Some(name)) => format!("the pattern has {name}"),
        (Engine::Memory(_), None) => "a loop can take an empty iteration, as in PCRE2".into(),
    }
}

fn dfa_facts(plan: &DfaPlan, nfa_states: usize) -> Vec<Fact> {
    let live = |automaton: &Anchored| counted(automaton.dfa.live_states().count(), "live state");
    let unit = if plan.alphabet.unit() == Unit::Char { "characters" } else { "bytes" };
    let mut subsets = counted(plan.matcher.subsets, "live state");
    if plan.nfa_states != nfa_states {
        subsets += &format!(", from an NFA of {} over UTF-8", plan.nfa_states);
    }
    let method = match plan.matcher.method {
        Method::TableFilling => "table-filling",
        Method::PartitionRefinement => "partition refinement",
    };
    let groups = match &plan.groups {
        Groups::None => "none".into(),
        Groups::Simulated => "found by simulating the NFA over the match".into(),
        Groups::Tagged(recorder) => {
            let (tags, automaton) = (counted(recorder.tags.count, "tag"), &recorder.automaton);
            format!("{tags} on a DFA of {}, {}", live(automaton), shape(automaton))
        }
    };
    let fallback = match plan.fallback {
        Fallback::Bounded => "none: there is one attempt, or each is short",
        Fallback::Sweep { .. } => "one pass forwards and one backwards, if attempts waste too much",
        Fallback::Simulated => "the NFA's simulation, if attempts waste too much",
    };
    vec![
        ("alphabet", format!("{} of {unit}", counted(plan.alphabet.edge(), "symbol"))),
        ("subset DFA", subsets),
        ("minimal DFA", format!("{}, by {method}", live(&plan.matcher))),
        ("groups", groups),
        ("fallback", fallback.into()),
    ]
}

fn whole_strings(compiled: &Compiled) -> Option<Fact> {
    let fact = match Language::of_pattern(&compiled.parsed) {
        Ok(language) => {
            format!("{} when minimal", counted(language.dfa.live_states().count(), "live state"))
        }
        Err(_) if compiled.parsed.root.first_irregular().is_some() => return None,
        Err(_) => "too large to build".into(),
    };
    Some(("whole-string DFA", fact))
}

fn cost_facts(memory: Option<&MemoryPlan>) -> [Fact; 2] {
    let (memories, cost) = match memory {
        None => ("none".into(), "O(n) time".into()),
        Some(MemoryPlan { memories, worst_case, .. }) => (
            format!(
                "{}, active variable degree {}",
                memories.count, memories.active_variable_degree
            ),
            format!("{} time and {} heap", worst_case.time, worst_case.memory),
        ),
    };
    [("memories", memories), ("worst case", format!("{cost} for a text of n bytes"))]
}

/// How many bytes the byte strings in `tokens` hold.
fn byte_strings(tokens: TokenStream) -> usize {
    let sizes = tokens.into_iter().map(|token| match token {
        TokenTree::Group(group) => byte_strings(group.stream()),
        TokenTree::Literal(literal) => match syn::Lit::new(literal) {
            syn::Lit::ByteStr(table) => table.value().len(),
            _ => 0,
        },
        _ => 0,
    });
    sizes.sum()
}
