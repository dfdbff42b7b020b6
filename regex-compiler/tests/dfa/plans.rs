//! Which engine, shape and prefilter each kind of pattern gets.

use static_regex_compiler::Options;
use static_regex_compiler::alphabet::Alphabet;
use static_regex_compiler::dfa::minimize::Method;
use static_regex_compiler::options::{Haystack, Syntax};
use static_regex_compiler::plan::{Engine, MinimalDfa, RegularPlan, Shape};
use static_regex_compiler::tree::{Set, Unit};
use static_regex_format::prefilter::Method as Scan;

use crate::{plan, plan_with};

fn regular(source: &str, switches: &str) -> RegularPlan {
    let options = Options { tuning: switches.parse().unwrap(), ..Options::default() };
    match plan_with(source, &options).engine {
        Engine::Regular(plan) => *plan,
        other => panic!("{source} gets {other:?}"),
    }
}

fn dfa(source: &str) -> MinimalDfa {
    regular(source, "").dfa.unwrap_or_else(|| panic!("{source} has no DFA"))
}

#[test]
fn unicode_classes_are_single_symbols() {
    let words = dfa(r"\b\w{12,}\b");
    assert_eq!(words.alphabet.edge(), 2);
    assert!(words.dfa.state_count() <= 15);
}

/// Partitioning takes memory for each pair of a class and an interval that it covers.
#[test]
fn many_large_classes_over_many_intervals_get_no_alphabet() {
    let scattered = Set::new(Unit::Char, (0x2_0000..0x3_0000).step_by(2).map(|code| (code, code)));
    let wide = (0x100..0x180).map(|first| Set::new(Unit::Char, [(first, char::MAX.into())]));
    let sets: Vec<Set> = wide.chain([scattered]).collect();
    assert!(Alphabet::of_sets(&sets[120..], Haystack::Str).is_some());
    assert!(Alphabet::of_sets(&sets, Haystack::Str).is_none());
}

#[test]
fn table_filling_minimises_all_but_large_automata() {
    assert_eq!(dfa(r"^\d{4}-(?:0[1-9]|1[0-2])-\d\d$").method, Method::TableFilling);
    assert_eq!(regular("^[ab]*a[ab]{9}", "table").dfa.unwrap().method, Method::PartitionRefinement);
}

#[test]
fn each_kind_of_pattern_gets_its_engine() {
    for counted in ["[ab]*a[ab]{30}", "key.{0,200}=", "^(.{1,4096})@"] {
        assert!(regular(counted, "").dfa.is_none(), "{counted}");
    }
    assert!(regular("[a-z]{1,300}-", "").code.is_some());
    assert!(regular("Quixote.{0,200}=", "").code.is_none());
    let ambiguous = dfa(r"from(?:\s*.+\s*){0,12}to");
    assert!(matches!(ambiguous.shape, Shape::Table(table) if !table.skips.is_empty()));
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
fn loops_get_direct_code_and_branching_formats_a_table() {
    assert!(matches!(dfa("<[^>]*>").shape, Shape::Direct(_)));
    let octets = dfa(r"^(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.(?:25[0-5]|2[0-4][0-9])$");
    assert!(matches!(octets.shape, Shape::Direct(_)) && octets.branch_free.is_some());
    assert!(dfa("^[0-9]+$").branch_free.is_none());
    assert!(dfa("^[0-9a-f]{8}$").branch_free.is_none());
}

#[test]
fn only_attempts_of_unbounded_length_at_many_starts_need_a_fallback() {
    assert!(regular("^a+b", "").program.is_none() && regular("a{1,9}b", "").program.is_none());
    assert!(regular("a+b", "").first_allowance.is_some());
}

#[test]
fn group_bounds_at_fixed_distances_need_no_register() {
    let tags = dfa("([0-9]{4})-([a-z]+)-(x)").tags.unwrap();
    assert_eq!((tags.slots.len(), tags.count), (6, 1));
}

#[test]
fn long_shifts_of_registers_count_against_the_budget() {
    assert!(regular("a*(a{64})", "direct").dfa.unwrap().tags.is_some());
    assert!(regular("a*(a{300})", "direct").has_second_pass);
}

#[test]
fn each_kind_of_factor_gets_its_scan() {
    let first = |source: &str| plan(source).prefilter.factors.remove(0);
    assert_eq!(first("Quixote").scan.method, Scan::Bytes);
    assert_eq!(first("north|south|east|west").scan.method, Scan::Teddy);
    assert_eq!(first("[a-z]{10}").scan.method, Scan::Streak);
    assert_eq!(first(r"\s+$").scan.method, Scan::End);
    let rng = &mut fastrand::Rng::with_seed(1);
    let words: Vec<String> = (0..500).map(|_| (0..5).map(|_| rng.lowercase()).collect()).collect();
    assert_eq!(first(&words.join("|")).scan.method, Scan::Hashed);
    assert_eq!(first(r"[a-z]+\s+Quixote").lead.stretches.len(), 2);
    assert!(first("<b.*</").lead.is_fixed());
    assert_eq!(first("(?<=Figure )[a-z]").behind, 7);
    assert_eq!(plan("payload[a-z]+[0-9]").prefilter.factors.len(), 2);
}

#[test]
fn a_gate_bounds_the_length_and_tests_for_a_literal() {
    let whole = plan("^[0-9]{2,4}$").gate();
    assert_eq!((whole.shortest, whole.longest), (2, Some(4)));
    assert!(!plan("Quixote").gate().test.is_empty() && plan("[a-z]+").gate().test.is_empty());
}
