//! Finding all matches is linear in the text. The engines count what they read again as steps.

use static_regex_compiler::Options;
use static_regex_compiler::options::Haystack;
use static_regex_runtime::engine::Scratch;

use crate::search::counted_matches;
use crate::{plan, plan_with};

/// How many matches `source` has in `text`, as a DFA and as bytecode. Panics if either takes 40
/// steps for each byte.
fn count_linearly(source: &str, haystack: Haystack, text: &str) -> [usize; 2] {
    ["", "bytecode"].map(|switches| {
        let options = Options { haystack, tuning: switches.parse().unwrap(), ..Options::default() };
        let (matches, steps) = counted_matches(&plan_with(source, &options), text.as_bytes());
        assert!(steps < 40 * text.len() as u64, "{source} takes {steps} steps with {switches:?}");
        matches.len()
    })
}

#[test]
fn reading_past_each_match_is_not_repeated() {
    for source in [".*[^A-Z]|[A-Z]", "A*b|A", "(?:AAA)*b|(?:AA)*c|A"] {
        assert_eq!(count_linearly(source, Haystack::Str, &"A".repeat(20_000)), [20_000; 2]);
    }
}

/// `try_find_iter` settles its budget after each match, to see whether a limit has been passed.
#[test]
fn settling_after_each_match_does_not_prolong_the_turn_of_attempts() {
    let text = "A".repeat(20_000);
    let steps = plan(".*[^A-Z]|[A-Z]").interpret(|engine| {
        let mut scratch = Scratch::new();
        for at in 0..text.len() {
            assert_eq!(engine.find(text.as_bytes(), at, &mut scratch).end, at + 1);
            scratch.budget.settle().unwrap();
        }
        u64::MAX - scratch.budget.steps_left()
    });
    assert!(steps < 40 * text.len() as u64, "{steps} steps");
}

#[test]
fn a_search_that_resumes_inside_a_character_is_linear_too() {
    let text = "ж".repeat(5_000) + " 1";
    for (haystack, offsets) in
        [(Haystack::Str, text.chars().count()), (Haystack::Bytes, text.len())]
    {
        assert_eq!(count_linearly(r"\w+[A-Z0-9]", haystack, &text), [0; 2]);
        assert_eq!(count_linearly(r"(?:\w*x)?", haystack, &text), [offsets + 1; 2]);
    }
}
