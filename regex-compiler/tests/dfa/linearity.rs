//! Iteration reads no text over and over. The engines book all such reading as waste, so its sum
//! stands in for time.

use static_regex_runtime::engine::Scratch;

use crate::plan;

/// How many matches there are, and how much waste finding them ran up.
fn iterate(source: &str, text: &str) -> (usize, usize) {
    plan(source).interpret(|engine| {
        let (mut scratch, mut at, mut matches, mut waste) = (Scratch::new(), 0, 0, 0);
        loop {
            let before = scratch.wasted;
            let Some(span) = engine.find(text.as_bytes(), at, &mut scratch) else {
                return (matches, waste);
            };
            (at, matches) = (span.end, matches + 1);
            waste += scratch.wasted.saturating_sub(before);
        }
    })
}

#[test]
fn reading_past_each_match_is_not_repeated() {
    for source in [".*[^A-Z]|[A-Z]", "A*b|A", "(?:AAA)*b|(?:AA)*c|A"] {
        let (matches, waste) = iterate(source, &"A".repeat(20_000));
        assert_eq!(matches, 20_000);
        assert!((20_000..40 * 20_000).contains(&waste), "{source} wastes {waste}");
    }
}
