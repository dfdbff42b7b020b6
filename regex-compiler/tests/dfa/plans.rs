//! Which engine, shape and prefilter each kind of pattern gets.

use static_regex_compiler::Options;
use static_regex_compiler::alphabet::Alphabet;
use static_regex_compiler::dfa::minimize::Method;
use static_regex_compiler::layout::Shape;
use static_regex_compiler::options::{Haystack, Syntax};
use static_regex_compiler::plan::{DfaPlan, Engine, Fallback, Groups};
use static_regex_compiler::prefilter::Scan;
use static_regex_compiler::tree::{Set, Unit};

use crate::{plan, plan_with};

fn dfa(source: &str) -> DfaPlan {
    match plan(source).engine {
        Engine::Dfa(dfa) => *dfa,
        other => panic!("{source} gets {other:?}"),
    }
}

#[test]
fn unicode_classes_are_single_symbols() {
    let words = dfa(r"\b\w{12,}\b");
    assert_eq!(words.alphabet.edge(), 2);
    assert!(words.matcher.dfa.state_count() <= 15);
}

#[test]
fn many_wide_classes_over_a_ragged_one_get_no_alphabet() {
    let ragged = Set::new(Unit::Char, (0x2_0000..0x3_0000).step_by(2).map(|code| (code, code)));
    let wide = (0x100..0x180).map(|first| Set::new(Unit::Char, [(first, char::MAX.into())]));
    let sets: Vec<Set> = wide.chain([ragged]).collect();
    assert!(Alphabet::of_sets(&sets[120..], Haystack::Str).is_some());
    assert!(Alphabet::of_sets(&sets, Haystack::Str).is_none());
}

#[test]
fn table_filling_minimises_all_but_large_automata() {
    assert_eq!(dfa(r"^\d{4}-(?:0[1-9]|1[0-2])-\d\d$").matcher.method, Method::TableFilling);
    assert_eq!(dfa("^[ab]*a[ab]{9}").matcher.method, Method::PartitionRefinement);
}

#[test]
fn engines() {
    assert!(matches!(plan("[ab]*a[ab]{30}").engine, Engine::Simulation(_)));
    assert!(matches!(plan(&"abc".repeat(100)).engine, Engine::Literal(_)));
    assert!(matches!(plan(r"(\w+) \1").engine, Engine::Memory(_)));
    for regular_after_all in [r#"(["']).*?\1"#, r"\d++%", r"(?<!\w)x(?=,|$)", r"^\d+\Z"] {
        assert!(plan(regular_after_all).needs_alloc().is_none(), "{regular_after_all}");
    }
    let pcre = Options { syntax: Syntax::Pcre, ..Options::default() };
    assert!(plan_with(r"^\d+$", &pcre).drops_final_newline);
    assert!(!plan_with(r"^\s+$", &pcre).drops_final_newline);
}

#[test]
fn shapes() {
    assert!(matches!(dfa("<[^>]*>").matcher.shape, Shape::Direct(_)));
    let octets = dfa(r"^(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.(?:25[0-5]|2[0-4][0-9])$");
    assert!(matches!(octets.matcher.shape, Shape::Table) && octets.field.is_some());
    assert!(dfa("^[0-9a-f]{8}$").field.is_none());
}

#[test]
fn fallbacks() {
    assert!(matches!(dfa("^a+b").fallback, Fallback::Bounded));
    assert!(matches!(dfa("a+b").fallback, Fallback::Sweep { .. }));
    assert!(matches!(dfa("a[ab]{20}c+").fallback, Fallback::Simulated));
}

#[test]
fn boundaries_at_fixed_distances_are_computed() {
    let Groups::Tagged(recorder) = dfa("([0-9]{4})-([a-z]+)-(x)").groups else { panic!() };
    assert_eq!((recorder.tags.slots.len(), recorder.tags.count), (6, 1));
}

#[test]
fn long_shifts_of_registers_count_against_the_budget() {
    assert!(matches!(dfa("a*(a{64})").groups, Groups::Tagged(_)));
    assert!(matches!(dfa("a*(a{300})").groups, Groups::Simulated));
}

#[test]
fn landmarks() {
    let landmark = |source| plan(source).starts.landmark.unwrap();
    assert!(matches!(landmark("Quixote").scan, Some(Scan::Bytes(..))));
    assert!(matches!(landmark("north|south|east|west").scan, Some(Scan::Buckets(..))));
    assert!(matches!(landmark("[a-z]{10}").scan, Some(Scan::Streak(_))));
    assert_eq!(landmark("[a-z]+@[a-z]+").distance.max, None);
    assert_eq!(landmark("<.*</").distance.max, Some(0));
    assert_eq!(landmark(r"\s+$").scan, None);
    assert_eq!(landmark("(?<=Figure )[a-z]").behind, 7);
}
