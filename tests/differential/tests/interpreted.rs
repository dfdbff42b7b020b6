//! Random patterns, with their plans interpreted.

use static_regex_differential::{check_set, run, seeds};

#[test]
fn interpreted_sets_agree_with_the_oracles() {
    seeds(600).step_by(17).for_each(|seed| check_set(seed, None));
}

#[test]
fn interpreted_plans_agree_with_the_oracles() {
    run(&seeds(600).map(|seed| (seed, None)).collect::<Vec<_>>());
}
