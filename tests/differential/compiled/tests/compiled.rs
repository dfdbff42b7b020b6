//! Random patterns, compiled by the real macro.

use static_regex_differential::{SetSubject, Subject, check_set, run};

#[allow(deprecated, reason = "the macro warns of some random patterns")]
static ROWS: &[(u64, &(dyn Subject + Sync))] = &include!(concat!(env!("OUT_DIR"), "/regexes.rs"));
#[allow(deprecated, reason = "the macro warns of some random patterns")]
static SETS: &[(u64, &(dyn SetSubject + Sync))] = &include!(concat!(env!("OUT_DIR"), "/sets.rs"));

#[test]
fn generated_sets_agree_with_the_oracles() {
    let judged: usize = SETS.iter().map(|&(seed, set)| check_set(seed, Some(set))).sum();
    assert!(judged > 0, "the oracles could judge no set");
}

#[test]
fn generated_code_agrees_with_the_oracles() {
    run(&ROWS.iter().map(|&(seed, regex)| (seed, Some(regex))).collect::<Vec<_>>());
}
