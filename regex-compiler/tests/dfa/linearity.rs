//! Iteration reads no text over and over. The engines book all such reading as waste, so its sum
//! stands in for time.

use static_regex_compiler::Options;
use static_regex_compiler::options::Haystack;
use static_regex_compiler::plan::Plan;
use static_regex_runtime::engine::Scratch;

use crate::{plan, plan_with};

/// How many searches find a match, and how much waste all of them ran up.
fn iterate(plan: &Plan, text: &str) -> (usize, usize) {
    plan.interpret(|engine| {
        let (mut scratch, mut at, mut matches, mut waste) = (Scratch::new(), 0, 0, 0);
        loop {
            let before = scratch.wasted;
            let found = engine.find(text.as_bytes(), at, &mut scratch);
            waste += scratch.wasted.saturating_sub(before);
            let Some(span) = found else { return (matches, waste) };
            (at, matches) = (span.end.max(at + 1), matches + 1);
        }
    })
}

#[test]
fn reading_past_each_match_is_not_repeated() {
    for source in [".*[^A-Z]|[A-Z]", "A*b|A", "(?:AAA)*b|(?:AA)*c|A"] {
        let (matches, waste) = iterate(&plan(source), &"A".repeat(20_000));
        assert_eq!(matches, 20_000);
        assert!((20_000..40 * 20_000).contains(&waste), "{source} wastes {waste}");
    }
}

#[test]
fn a_search_that_resumes_inside_a_character_is_swept_too() {
    let text = "ж".repeat(5_000) + " 1";
    for haystack in [Haystack::Str, Haystack::Bytes] {
        for (source, expected) in [(r"\w+[A-Z0-9]", 0), (r"(?:\w*x)?", text.len() + 1)] {
            let plan = plan_with(source, &Options { haystack, ..Options::default() });
            let (matches, waste) = iterate(&plan, &text);
            assert_eq!(matches, expected);
            assert!(waste < 40 * text.len(), "{source} wastes {waste}");
        }
    }
}
