//! Which engine, shape and prefilter each kind of pattern gets.

use static_regex_compiler::Options;
use static_regex_compiler::dfa::minimize::Method;
use static_regex_compiler::options::Syntax;
use static_regex_compiler::plan::{DfaPlan, Engine, Fallback, Groups, Shape};
use static_regex_compiler::prefilter::Scan;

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
