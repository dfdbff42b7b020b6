//! Planning takes little time, and the subset construction stops soon after its budget is spent.

use static_regex_compiler::alphabet::Alphabet;
use static_regex_compiler::dfa::{Budget, Goal, Request, Tags, determinize_with_work};
use static_regex_compiler::nfa::Nfa;
use static_regex_compiler::{Options, syntax};

use crate::plan;
use crate::search::matches;

/// Whether `source` gets a tagged DFA within `work` steps, and how many are taken.
fn attempt(source: &str, work: usize) -> (bool, usize) {
    let pattern = syntax::parse(source, &Options::default()).unwrap();
    let alphabet = Alphabet::of(&[&pattern.root], pattern.haystack).unwrap();
    let tags = Tags::of(&pattern.root, pattern.group_count());
    let request = Request {
        goal: Goal::First,
        tags: Some(&tags),
        budget: Budget { states: usize::MAX, work },
    };
    let (dfa, taken) = determinize_with_work(&Nfa::from_regular(&pattern.root), &alphabet, request);
    (dfa.is_some(), taken)
}

/// Each state shifts a register for each `a` that the group may have started at.
#[test]
fn ordering_the_moves_of_registers_is_charged_for() {
    let (short, long) = (attempt("a*(a{50})", usize::MAX).1, attempt("a*(a{100})", usize::MAX).1);
    assert!(long > 6 * short, "twice the count takes {long} steps against {short}");
    let (is_built, taken) = attempt("a*(a{450})", 700_000);
    assert!(!is_built && taken < 750_000, "{taken} steps");
}

/// The first state alone has 600 successors, of 300 threads on average.
#[test]
fn one_row_cannot_run_far_over_the_budget() {
    let branches = (0x100..0x100 + 600).map(|last| format!(r"[\x{{100}}-\x{{{last:X}}}]x"));
    let source = branches.collect::<Vec<String>>().join("|");
    // The first budget runs out as threads are dealt to symbols, the second as successors are made.
    for budget in [10_000, 150_000] {
        let (is_built, taken) = attempt(&source, budget);
        assert!(!is_built && taken < budget + 2_000, "{taken} steps for a budget of {budget}");
    }
}

/// Spelling out every way to the empty class would take hours.
#[test]
fn the_ways_to_an_empty_class_are_not_all_tried() {
    let words = (b'a'..=b'z').map(|letter| format!(r"{}\b", char::from(letter)));
    let list = format!("(?:{}){{7}}", words.collect::<Vec<String>>().join("|"));
    for ways in [list, r"(?:\b|\B)".repeat(40)] {
        assert_eq!(matches(&plan(&format!("{ways}[a&&b]|x")), b"a x"), [[Some((2, 3))]]);
    }
}

/// Looking past all later anchors from each one would take minutes.
#[test]
fn a_long_row_of_anchors_is_planned_in_linear_time() {
    assert_eq!(matches(&plan(&("^".repeat(200_000) + "a")), b"aa"), [[Some((0, 1))]]);
}
