//! Random regular patterns, compiled at run time.

use static_regex_compiler::options::Haystack;
use static_regex_differential::{Case, Rules, Subject, run, seeds};

/// Builds `case` with the `RegexBuilder` at `$builder`, unless that refuses it.
macro_rules! build {
    ($builder:ty, $case:expr) => {{
        let Case { pattern, options, .. } = $case;
        let built = <$builder>::new(pattern)
            .case_insensitive(options.case_insensitive)
            .multi_line(options.multi_line)
            .dot_matches_new_line(options.dot_matches_new_line)
            .ignore_whitespace(options.ignore_whitespace)
            .crlf(options.crlf)
            .swap_greed(options.swap_greed)
            .unicode(options.unicode)
            .build();
        Some(Box::new(built.ok()?))
    }};
}

fn compile(case: &Case) -> Option<Box<dyn Subject + Sync>> {
    match case.options.haystack {
        _ if case.rules != Rules::Regex || case.options.longest == Some(true) => None,
        Haystack::Str => build!(static_regex::RegexBuilder, case),
        Haystack::Bytes => build!(static_regex::bytes::RegexBuilder, case),
    }
}

#[test]
fn run_time_patterns_agree_with_the_oracle() {
    let built: Vec<_> =
        seeds(300).filter_map(|seed| Some((seed, compile(&Case::generate(seed))?))).collect();
    run(&built.iter().map(|(seed, regex)| (*seed, Some(&**regex))).collect::<Vec<_>>());
}
