//! The subset construction stops soon after its budget is spent, wherever the work piles up.

use static_regex_compiler::alphabet::Alphabet;
use static_regex_compiler::dfa::{Budget, Goal, Request, Tags, determinize_with_work};
use static_regex_compiler::nfa::Nfa;
use static_regex_compiler::{Options, syntax};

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
