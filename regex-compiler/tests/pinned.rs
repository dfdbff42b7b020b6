//! Searches that are pinned to one offset each, against ordinary ones.

#[path = "common/random.rs"]
mod random;

use fastrand::Rng;
use random::Grammar;
use static_regex_compiler::options::Haystack;
use static_regex_compiler::plan::Plan;
use static_regex_compiler::{Options, syntax};
use static_regex_runtime::engine::{Goal, Scratch, Span};

const GRAMMAR: Grammar<'_> = Grammar {
    atoms: &["a", "a", "b", "[ab]", ".", "é", "", r"\b", "^", "$", "(?=a.)", "(?<!ba)", r"(.)\1"],
    quantifiers: &["*", "+", "?", "*?", "+?", "{2}", "{0,3}", "{2,}"],
};

fn plans(source: &str, switches: &str) -> (Plan, Plan) {
    let tuning = switches.parse().unwrap();
    let options = Options { haystack: Haystack::Bytes, tuning, ..Options::default() };
    let pattern = syntax::parse(source, &options).unwrap();
    (Plan::choose(&pattern, &options).unwrap(), Plan::pinned(&pattern, &options).unwrap())
}

/// The match at each offset that no earlier one covers, and the steps that all took.
fn pinned_matches(plan: &Plan, text: &[u8]) -> (Vec<(usize, Option<Span>)>, u64) {
    plan.interpret(|engine| {
        let (mut scratch, mut found, mut at) = (Scratch::new(), Vec::new(), 0);
        while at <= text.len() {
            scratch.candidates.pin(at);
            let span = engine.search(text, at, &mut scratch, Goal::Bounds);
            found.push((at, span));
            at = span.map_or(0, |span| span.end).max(at + 1);
        }
        scratch.budget.settle().unwrap();
        (found, u64::MAX - scratch.budget.steps_left())
    })
}

#[test]
fn a_pinned_search_finds_the_match_that_starts_at_its_offset() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let source = GRAMMAR.pattern(rng, 2 + seed as u32 % 2);
        let pieces: [&[u8]; 5] = [b"a", b"a", b"b", b" ", "é".as_bytes()];
        let texts = [4, 12, 120].map(|most| random::text(rng, &pieces, most));
        for switches in ["", "fallback", "impatient"] {
            let (ordinary, pinned) = plans(&source, switches);
            for text in &texts {
                ordinary.interpret(|engine| {
                    for (at, span) in pinned_matches(&pinned, text).0 {
                        let next = engine.search_once(text, at, Goal::Bounds);
                        let expected = next.found().filter(|next| next.start == at);
                        let text = text.escape_ascii();
                        assert_eq!(span, expected, "{source} at {at} of {text} with {switches}");
                    }
                });
            }
        }
    }
}

#[test]
fn pinned_searches_are_linear_together() {
    for source in ["a*b", "a*b|a", "(?:a|aa)+b", "(?:a{3})*b", "(?:a|a)+(?=bc)"] {
        let steps = |len: usize| pinned_matches(&plans(source, "").1, &vec![b'a'; len]).1;
        let (short, long) = (steps(5_000), steps(40_000));
        assert!(long < 20 * short, "{source} takes {short} and {long} steps");
    }
}
