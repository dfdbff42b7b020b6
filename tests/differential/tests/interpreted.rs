//! Random patterns, with their plans interpreted.

use static_regex_differential::{check_set, run, seeds};

#[test]
fn interpreted_sets_agree_with_the_oracles() {
    // A set takes as long as some fifty patterns, so a long run stops at 120 in each batch.
    let judged: usize = seeds(600).step_by(17).take(120).map(|seed| check_set(seed, None)).sum();
    assert!(judged > 0, "the oracles could judge no set");
}

#[test]
fn interpreted_plans_agree_with_the_oracles() {
    run(&seeds(600).map(|seed| (seed, None)).collect::<Vec<_>>());
}
