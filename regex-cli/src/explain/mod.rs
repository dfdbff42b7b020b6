//! `explain`: the plan, in words.

mod example;
mod sample;

use std::io::Write;

use static_regex_compiler::alphabet::char_map::Shared;
use static_regex_compiler::dfa::minimize::Method;
use static_regex_compiler::language::Language;
use static_regex_compiler::memory::{Degree, MemoryAutomaton};
use static_regex_compiler::options::Optimize;
use static_regex_compiler::plan::{Engine, MinimalDfa, RegularPlan, Shape, Size};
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
    facts.extend(plan.dfa().into_iter().flat_map(|dfa| dfa_facts(dfa, listing.nfa.states.len())));
    if let Engine::Regular(regular) = &plan.engine {
        facts.extend([
            ("groups", groups(regular, plan.pattern.group_count())),
            ("fallback", fallback(regular).into()),
        ]);
    }
    facts.extend(whole_strings(compiled));
    facts.push(("prefilter", plan.prefilter.describe()));
    facts.extend(cost_facts(&plan.engine));
    facts.extend(
        plan.workspace()
            .map(|words| ("simulation", format!("at least {words} words of working memory"))),
    );
    facts.push(("size", size(&plan.size())));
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
        Engine::Regular(plan) => match plan.dfa.as_ref().map(|dfa| &dfa.shape) {
            Some(Shape::Direct(_)) => "DFA, as direct code".into(),
            Some(Shape::Table(_)) => "DFA, as a table".into(),
            None if plan.code.is_some() => "NFA, as code".into(),
            None => "NFA, as bytecode".into(),
        },
        Engine::Memory(memory) if memory.control.is_some() => "memory automaton, as code".into(),
        Engine::Memory(_) => "memory automaton, as bytecode".into(),
    }
}

fn reason(Compiled { parsed, plan, options, .. }: &Compiled) -> String {
    let construct = |root: &Node| root.first_irregular().and_then(|it| it.kind.irregular_name());
    let regular = match construct(&parsed.root) {
        _ if plan.drops_final_newline => "the pattern is regular without the final newline".into(),
        Some(name) => format!("the pattern is regular once {name} is rewritten"),
        None => "the pattern is regular".into(),
    };
    match (&plan.engine, construct(&plan.pattern.root)) {
        (Engine::Literal(_), _) => "the pattern is one long literal".into(),
        (Engine::Regular(_), _) if plan.dfa().is_some() => format!("{regular}, and its DFA fits"),
        (Engine::Regular(_), _) if options.optimize == Optimize::Size => {
            format!("{regular}, but bytecode is smaller than its DFA")
        }
        (Engine::Regular(_), _) => format!("{regular}, but its DFA would be too large"),
        (Engine::Memory(_), Some(name)) => format!("the pattern has {name}"),
        (Engine::Memory(_), None) => "a loop can take an empty iteration, as in PCRE2".into(),
    }
}

fn dfa_facts(dfa: &MinimalDfa, nfa_states: usize) -> [Fact; 3] {
    let unit = if dfa.alphabet.unit() == Unit::Char { "characters" } else { "bytes" };
    let mut subsets = counted(dfa.subsets, "live state");
    if dfa.nfa_states != nfa_states {
        subsets += &format!(", from an NFA of {} over UTF-8", dfa.nfa_states);
    }
    let method = match dfa.method {
        Method::TableFilling => "table-filling",
        Method::PartitionRefinement => "partition refinement",
    };
    [
        ("alphabet", format!("{} of {unit}", counted(dfa.alphabet.edge(), "symbol"))),
        ("subset DFA", subsets),
        (
            "minimal DFA",
            format!("{}, by {method}", counted(dfa.dfa.live_states().count(), "live state")),
        ),
    ]
}

fn groups(plan: &RegularPlan, group_count: usize) -> String {
    match plan.dfa.as_ref().and_then(|dfa| dfa.tags.as_ref()) {
        _ if group_count == 1 => "none".into(),
        Some(tags) => format!("{} on the DFA's transitions", counted(tags.count, "tag")),
        None if plan.ranking.is_some() => {
            "found by a second pass over the match, by POSIX's rules".into()
        }
        None if plan.has_second_pass => "found by a second pass over the match".into(),
        None => "recorded by each attempt".into(),
    }
}

fn fallback(plan: &RegularPlan) -> &'static str {
    match plan.first_allowance {
        None => "none: there is one attempt, or each is short",
        Some(0) => "the NFA's simulation does all of the search",
        Some(_) => "the NFA's simulation, if attempts waste too much",
    }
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

fn cost_facts(engine: &Engine) -> [Fact; 2] {
    let Engine::Memory(plan) = engine else {
        return [
            ("memories", "none".into()),
            ("worst case", "O(n) time for a text of n bytes".into()),
        ];
    };
    let MemoryAutomaton { memories, worst_case, .. } = &plan.memory;
    let bound = if worst_case.time == Degree(1) {
        ""
    } else {
        ", and never many more steps than plain backtracking"
    };
    [
        (
            "memories",
            format!(
                "{}, active variable degree {}",
                memories.count, memories.active_variable_degree
            ),
        ),
        (
            "worst case",
            format!(
                "{} time and {} heap for a text of n bytes{bound}",
                worst_case.time, worst_case.memory
            ),
        ),
    ]
}

fn size(Size { tables, code, shared }: &Size) -> String {
    let shared = shared.iter().map(|&map| {
        let classes = if map == Shared::Digits { r"\d" } else { r"\d, \w and \s" };
        format!("; shares the {} of {classes}", counted(map.map().0.len(), "byte"))
    });
    format!(
        "about {}, of which {tables} are tables{}",
        counted((tables + code).next_multiple_of(100), "byte"),
        shared.collect::<String>()
    )
}
