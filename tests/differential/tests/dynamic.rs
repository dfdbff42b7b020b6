//! Random regular patterns, compiled at run time.

use static_regex_compiler::options::Haystack;
use static_regex_differential::{Case, Rules, Subject, build_regex, run, seeds};

/// Builds `case` with our builder, which may refuse only what theirs does.
macro_rules! build {
    ($ours:ty, $theirs:ty, $case:expr) => {
        match build_regex!($ours, $case) {
            Ok(regex) => Some(Box::new(regex)),
            Err(error) => {
                let theirs = build_regex!($theirs, $case);
                assert!(theirs.is_err(), "{} is refused: {error}", $case);
                None
            }
        }
    };
}

fn compile(case: &Case) -> Option<Box<dyn Subject + Sync>> {
    match case.options.haystack {
        // A builder has only the syntax and the options of the `regex` crate.
        _ if case.rules != Rules::Regex || case.options.longest == Some(true) => None,
        Haystack::Str => build!(static_regex::RegexBuilder, regex::RegexBuilder, case),
        Haystack::Bytes => {
            build!(static_regex::bytes::RegexBuilder, regex::bytes::RegexBuilder, case)
        }
    }
}

#[test]
fn run_time_patterns_agree_with_the_oracle() {
    let built: Vec<_> =
        seeds(300).filter_map(|seed| Some((seed, compile(&Case::generate(seed))?))).collect();
    run(&built.iter().map(|(seed, regex)| (*seed, Some(&**regex))).collect::<Vec<_>>());
}
