//! Iteration reads no text over and over. The engines count all such reading as steps.

use static_regex_compiler::Options;
use static_regex_compiler::options::Haystack;

use crate::plan_with;
use crate::search::counted_matches;

/// How many matches `source` has in `text`, as a DFA and as bytecode, if neither takes many steps.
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
