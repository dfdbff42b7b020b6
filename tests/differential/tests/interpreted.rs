//! Random patterns, with their plans interpreted.

use static_regex_differential::{check_set, run, seeds};

#[test]
fn interpreted_sets_agree_with_the_oracles() {
    // A set takes as long as some fifty patterns.
    seeds(600).step_by(17).take(120).for_each(|seed| check_set(seed, None));
}

#[test]
fn interpreted_plans_agree_with_the_oracles() {
    run(&seeds(600).map(|seed| (seed, None)).collect::<Vec<_>>());
}
