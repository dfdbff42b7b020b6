//! What the analyses of a memory automaton find: memories, worst cases and possessive runs.

use static_regex_compiler::control::{Decision, Order};
use static_regex_compiler::plan::Plan;
use static_regex_compiler::{Options, syntax};

use crate::automaton;

fn plan(source: &str) -> Plan {
    super::plan(source, &Options::default())
}

#[test]
fn memories_are_shared_by_groups_that_are_never_live_together() {
    for (source, memories) in [
        (r"(a*)(?=b)", 0),
        (r"(a*)\1", 1),
        (r"(a*)\1(b*)\2(c*)\3", 1),
        (r"(a*)\1(b)?\2", 1),
        (r"(?:(a)\1|(b)\2)*", 1),
        (r"(a*)(b*)\1(c*)\2\3", 2),
        (r"(a)(b)(c)\3\2\1", 3),
    ] {
        let found = automaton(&plan(source)).memory.memories.clone();
        assert_eq!((found.count as usize, found.active_variable_degree), (memories, memories));
    }
}

/// These are the figures of `docs/guarantees.md`.
#[test]
fn the_worst_case_follows_the_live_offsets() {
    for (source, time, memory) in [
        (r"(?:(?=.*z)a)*b", 1, 1),
        (r"(?<=a.*)b", 1, 1),
        (r"(<)?\w+(?(1)>)", 1, 1),
        (r"(\w)\1", 1, 1),
        (r"(a*)\1", 3, 1),
        (r"(a*)\1(b*)\2(c*)\3", 5, 1),
        (r"^(a|aa)+\1b$", 2, 2),
        (r"^(a*)*\1b", 4, 3),
        (r"(.*)(.*)\1\2x", 4, 1),
        (r"\((?:[^()]|(?0))*\)", 2, 1),
    ] {
        let found = automaton(&plan(source)).memory.worst_case.clone();
        assert_eq!((found.time.0, found.memory.0), (time, memory), "{source}");
    }
}

#[test]
fn a_run_is_possessive_only_if_giving_back_cannot_help() {
    for (source, expected) in [
        (r"\w+\W", Order::Possessive),
        (r"\w+\b.", Order::Possessive),
        (r#"[^"]*?""#, Order::Possessive),
        (r".*$", Order::Possessive),
        (r"\w*\b.", Order::Greedy),
        (r"\w+\B", Order::Greedy),
        (r"\w+\d", Order::Greedy),
        (r"(?=.*(\d))", Order::Greedy),
        (r"(?>.*\d)", Order::Greedy),
        (r"(?=.*\d)", Order::Lazy),
    ] {
        let decisions = automaton(&plan(source)).control.as_ref().unwrap().decisions.clone();
        let scans = decisions.iter().filter_map(|decision| match decision {
            Decision::Run(scan, _) => Some(*scan),
            _ => None,
        });
        assert_eq!(scans.collect::<Vec<Order>>(), [expected], "{source}");
    }
}

#[test]
fn too_many_groups_live_at_once_are_an_error() {
    let references: String = (1..=1_500).map(|group| format!(r"\g{{{group}}}")).collect();
    let (source, options) = ("(a)".repeat(1_500) + &references, Options::default());
    let error = Plan::choose(&syntax::parse(&source, &options).unwrap(), &options).unwrap_err();
    assert!(error.message.starts_with("too many groups"), "{}", error.message);
}
