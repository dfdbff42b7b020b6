//! Leftmost-first matches and their groups, against the `regex` crate's PikeVM.

use fastrand::Rng;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use static_regex_compiler::options::Haystack;
use static_regex_format::bytecode::STACK_WORDS;
use static_regex_runtime::engine::{Goal, Scratch};
use static_regex_runtime::{LimitExceeded, Limits};

use crate::random::{self, Grammar};
use crate::search::{Groups, counted_matches, matches};
use crate::{for_each_engine, parse, plan};

const QUANTIFIERS: &[&str] =
    &["*", "+", "?", "*?", "+?", "??", "{2}", "{0,3}", "{1,3}?", "{2,}", "{1,9}"];
const ATOMS: &[&str] = &[
    "a",
    "a",
    "b",
    "b",
    "[ab]",
    "[ab]",
    ".",
    "[^a]",
    "é",
    "[b€]",
    "",
    r"\b",
    r"\B",
    "^",
    "$",
    "(?m:^)",
    "(?Rm:$)",
    r"\b{end}",
    r"(?-u:\b)",
];
const PIECES: &[&[u8]] =
    &[b"a", b"a", b"a", b"b", b"b", b" ", b"\n", b"\r", "é".as_bytes(), "€".as_bytes()];

fn assert_agrees(source: &str, haystack: Haystack, texts: &[Vec<u8>]) {
    let utf8 = haystack == Haystack::Str;
    let mut builder = PikeVM::builder();
    builder.syntax(syntax::Config::new().utf8(utf8)).thompson(thompson::Config::new().utf8(utf8));
    let (oracle, pattern) = (builder.build(source).unwrap(), parse(source, haystack, false));
    let mut cache = oracle.create_cache();
    let expected = texts.iter().map(|text| {
        let found = oracle.captures_iter(&mut cache, text.as_slice());
        found
            .map(|groups| {
                groups.iter().map(|span| span.map(|span| (span.start, span.end))).collect()
            })
            .collect()
    });
    let expected: Vec<Vec<Groups>> = expected.collect();
    for_each_engine(&pattern, |plan, name| {
        for (text, expected) in texts.iter().zip(&expected) {
            let case = format!("{source} on \"{}\" by {name}", text.escape_ascii());
            assert_eq!(&matches(plan, text), expected, "{case}");
            assert_eq!(plan.interpret(|it| it.is_match(text, 0)), !expected.is_empty(), "{case}");
        }
    });
}

fn assert_random_patterns_agree(haystack: Haystack, atoms: &[&str], pieces: &[&[u8]]) {
    let grammar = Grammar { atoms, quantifiers: QUANTIFIERS };
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let source = grammar.pattern(rng, 2 + seed as u32 % 3);
        let texts = [3, 8, 8, 20, 200].map(|most| random::text(rng, pieces, most));
        assert_agrees(&source, haystack, &texts);
    }
}

#[test]
fn random_patterns_on_strings() {
    assert_random_patterns_agree(Haystack::Str, ATOMS, PIECES);
}

#[test]
fn random_patterns_on_bytes_and_invalid_utf8() {
    // The oracle's word boundaries read stray continuation bytes as the character before them.
    let atoms = [
        "a",
        "b",
        "[ab]",
        ".",
        "é",
        "[b€]",
        "",
        "(?m:^)",
        "$",
        r"(?-u:\B)",
        "(?-u:.)",
        r"(?-u:\xA9)",
    ];
    let pieces = [PIECES, &[b"\xC3", b"\xA9", b"\xE2\x82"]].concat();
    assert_random_patterns_agree(Haystack::Bytes, &atoms, &pieces);
}

#[test]
fn long_matches_and_wide_sets() {
    let rng = &mut Rng::with_seed(1);
    let pieces: &[&[u8]] = &[b"a", b"b", b"a", b"b", b"ab ", "é".as_bytes(), "語".as_bytes()];
    let texts = [100, 400, 1200].map(|most| random::text(rng, pieces, most));
    for source in [
        r"(\w*)a(\w{20})\b",
        r"(a)(.{0,150})(b語?)",
        r"a(.{70,300}?)bb",
        r"(?:(\w+)\s+){1,50}ba",
        r"(.*?)(?:a|ab|(b.{5}))*語語語",
        r"(?:(a)|(.))*",
    ] {
        assert_agrees(source, Haystack::Str, &texts);
    }
    assert_agrees("(a|(b))*?(b*)c", Haystack::Str, &[("ab".repeat(5000) + "bc").into()]);
}

/// `c{2100}` has too many states for the stack, so the simulation works on the heap.
#[test]
fn a_workspace_on_the_heap_gives_the_same_matches() {
    let text = random::text(&mut Rng::with_seed(2), PIECES, 300);
    let source = "a.*?€|b+|c{2100}";
    let words = plan(&parse(source, Haystack::Str, false), "bytecode,fallback").workspace();
    assert!(words > Some(STACK_WORDS as u64), "{words:?} words fit the stack");
    assert_agrees(source, Haystack::Str, &[text]);
}

/// The slots of all threads do not fit at once, so the simulation finds them in several passes.
#[test]
fn a_thousand_groups_are_all_reported() {
    let source = "(a)?".repeat(1000);
    let pattern = parse(&source, Haystack::Str, false);
    let mut expected = vec![Some((0, 2)), Some((0, 1)), Some((1, 2))];
    expected.resize(1001, None);
    for_each_engine(&pattern, |plan, _| assert_eq!(matches(plan, b"aa"), [expected.clone()]));
}

#[test]
fn an_iteration_stops_reading_again_what_it_has_read() {
    let (pattern, text) = (parse("a.*z|a", Haystack::Str, false), "a ".repeat(3000));
    for_each_engine(&pattern, |plan, name| {
        let (found, steps) = counted_matches(plan, text.as_bytes());
        assert!(
            found
                .iter()
                .map(|groups| groups[0])
                .eq((0..3000).map(|index| Some((2 * index, 2 * index + 1)))),
            "{name}"
        );
        assert!(steps < 10 * text.len() as u64, "{name} takes {steps} steps");
    });
}

#[test]
fn only_large_patterns_take_the_heap() {
    let simulated =
        |source| plan(&parse(source, Haystack::Str, false), "bytecode,fallback,no-prefilter");
    assert!(simulated("[ab]*a[ab]{30}").needs_alloc().is_none());
    assert!(simulated("[ab]*a[ab]{90000}").needs_alloc().is_some());
    simulated("[ab]*a[ab]{5000}").interpret(|engine| {
        let text = [b'b'; 6000];
        let capped = |limits: Limits| {
            let scratch = &mut Scratch::limited(engine, &text, limits)?;
            let found = engine.search(&text, 0, scratch, Goal::Bounds);
            scratch.budget.settle().map(|()| found)
        };
        assert_eq!(capped(Limits::new().bytes(1000)), Err(LimitExceeded::Bytes));
        assert_eq!(capped(Limits::new().steps(1000)), Err(LimitExceeded::Steps));
        assert_eq!(capped(Limits::new().bytes(1 << 22)), Ok(None));
    });
}
