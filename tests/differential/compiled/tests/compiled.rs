//! Random patterns, compiled by the real macro.

use static_regex_differential::{Subject, run};

static ROWS: &[(u64, &(dyn Subject + Sync))] = &include!(concat!(env!("OUT_DIR"), "/rows.rs"));

#[test]
fn generated_code_agrees_with_the_oracles() {
    run(&ROWS.iter().map(|&(seed, regex)| (seed, Some(regex))).collect::<Vec<_>>());
}
