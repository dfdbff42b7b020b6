//! No pattern stalls the macro.
//!
//! The subset construction counts its own steps. For the compiler as a whole, the bytes that it
//! allocates stand for its work. A loop that allocates nothing escapes both measures, and gets a
//! pattern on which it would run for so long that the test seems to hang.

use static_regex_compiler::alphabet::Alphabet;
use static_regex_compiler::dfa::{DfaBudget, MatchKind, Request, Tags, determinize_with_work};
use static_regex_compiler::lexer::{Lexer, Rule};
use static_regex_compiler::nfa::Nfa;
use static_regex_compiler::stream::StreamPlan;
use static_regex_compiler::{Options, compile, syntax};

use crate::counting::total_allocated;
use crate::plan;
use crate::search::matches;

/// Whether `source` gets a tagged DFA within `work` steps, and how many are taken.
fn attempt(source: &str, work: usize) -> (bool, usize) {
    let pattern = syntax::parse(source, &Options::default()).unwrap();
    let alphabet = Alphabet::of(&[&pattern.root], pattern.haystack).unwrap();
    let tags = Tags::of(&pattern.root, pattern.group_count());
    let request = Request {
        goal: MatchKind::First,
        tags: Some(&tags),
        budget: DfaBudget { states: usize::MAX, work },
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
    // The first budget runs out as threads are sorted by symbol, the second as successors are made.
    for budget in [10_000, 150_000] {
        let (is_built, taken) = attempt(&source, budget);
        assert!(!is_built && taken < budget + 2_000, "{taken} steps for a budget of {budget}");
    }
}

/// Four times the pattern would take sixteen times the work in a quadratic pass.
#[test]
fn compiling_allocates_in_proportion_to_the_pattern() {
    // A pattern is a piece, repeated with `N` as its index, and a separator.
    for (piece, separator) in [
        ("wordN", "|"),
        ("(wordN)", "|"),
        (r"keyN=\w+", "|"),
        (r"(?i)keyN.{0,20};", "|"),
        ("(?<nN>[ab]+)-", ""),
        ("a?", ""),
        ("(?:a|b)", ""),
        (r"(?:\b|\B)", ""),
        ("^", ""),
        ("(?=.*N)", ""),
        (r"(a+)\g{-1}N", ""),
    ] {
        let [short, long] = [500, 2_000].map(|count: usize| {
            let pieces = (0..count).map(|index| piece.replace('N', &index.to_string()));
            let source = pieces.collect::<Vec<String>>().join(separator);
            total_allocated(|| drop(compile(&source, &Options::default()).unwrap()))
        });
        assert!(long < 6 * short, "{piece} takes {short} bytes, and then {long}");
    }
}

/// What holds of the last subroutine is handed up a chain of calls, whichever way that is written.
#[test]
fn a_chain_of_calls_is_crossed_in_a_few_rounds() {
    let options = Options::default();
    for is_reversed in [false, true] {
        let [short, long] = [500, 2_000].map(|count: usize| {
            let mut links: Vec<String> =
                (0..count).map(|index| format!("(?<n{index}>(?&n{}))", index + 1)).collect();
            if is_reversed {
                links.reverse();
            }
            let source = format!(r"(?(DEFINE){}(?<n{count}>\b))(?&n0)a", links.concat());
            let pattern = syntax::parse(&source, &options).unwrap();
            let (options, variant) = (options.clone(), Some(0));
            total_allocated(|| {
                assert_eq!(StreamPlan::choose(&pattern, &options).unwrap().context_len, 4);
                Lexer::of_tokens(vec![Rule { pattern, options, variant, wants_groups: false }])
                    .unwrap();
            })
        });
        assert!(long < 6 * short, "{short} bytes, and then {long}");
    }
}

/// The prefilter lists the ways in which a match can begin. Here there are billions, and each ends
/// at an empty class.
#[test]
fn the_ways_to_an_empty_class_are_not_all_tried() {
    let words = (b'a'..=b'z').map(|letter| format!(r"{}\b", char::from(letter)));
    let list = format!("(?:{}){{7}}", words.collect::<Vec<String>>().join("|"));
    for ways in [list, r"(?:\b|\B)".repeat(40)] {
        assert_eq!(matches(&plan(&format!("{ways}[a&&b]|x")), b"a x"), [[Some((2, 3))]]);
    }
}

/// A pass that looked past all later anchors from each one would take 20 billion steps.
#[test]
fn a_long_row_of_anchors_gets_a_plan() {
    assert_eq!(matches(&plan(&("^".repeat(200_000) + "a")), b"aa"), [[Some((0, 1))]]);
}
