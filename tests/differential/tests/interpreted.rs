//! Random patterns, with their plans interpreted.

use static_regex_differential::{run, seeds};

#[test]
fn interpreted_plans_agree_with_the_oracles() {
    run(&seeds(600).map(|seed| (seed, None)).collect::<Vec<_>>());
}
