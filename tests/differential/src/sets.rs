//! Holds a set to the `regex` crate's answers for each of its patterns.

use fastrand::Rng;
use static_regex_compiler::plan::SetPlan;
use static_regex_compiler::syntax;

use crate::generate::{Rules, SetCase};
use crate::oracle::Oracle;
use crate::subject::as_str;
use crate::texts;

/// Something that tells which patterns of a set match.
pub trait SetSubject {
    /// The indices of `matches_at`, and `is_match_at`.
    fn search(&self, text: &[u8], at: usize) -> (Vec<usize>, bool);
}

impl SetSubject for static_regex::RegexSet {
    fn search(&self, text: &[u8], at: usize) -> (Vec<usize>, bool) {
        (
            self.matches_at(as_str(text), at).into_iter().collect(),
            self.is_match_at(as_str(text), at),
        )
    }
}

impl SetSubject for static_regex::bytes::RegexSet {
    fn search(&self, text: &[u8], at: usize) -> (Vec<usize>, bool) {
        (self.matches_at(text, at).into_iter().collect(), self.is_match_at(text, at))
    }
}

impl SetSubject for SetPlan {
    fn search(&self, text: &[u8], at: usize) -> (Vec<usize>, bool) {
        (self.interpret(text, at), self.interpret_any(text, at))
    }
}

/// Checks the set of `seed` as `compiled`, or else with its plan interpreted.
///
/// # Panics
///
/// At a wrong answer.
pub fn check_set(seed: u64, compiled: Option<&dyn SetSubject>) {
    let (set, rng) = (SetCase::generate(seed), &mut Rng::with_seed(seed));
    let plan = compiled.is_none().then(|| {
        let patterns: Vec<_> = set
            .members
            .iter()
            .map(|case| syntax::parse(&case.pattern, &case.options).unwrap())
            .collect();
        SetPlan::choose(&patterns, &set.members[0].options).unwrap()
    });
    let subject = compiled.or(plan.as_ref().map(|plan| plan as &dyn SetSubject)).unwrap();
    let oracles: Vec<Option<Oracle<'_>>> = set.members.iter().map(Oracle::new).collect();
    let pieces: Vec<Vec<u8>> = set
        .members
        .iter()
        .flat_map(|case| texts(case, seed))
        .filter(|text| text.len() < 400)
        .collect();
    for round in 0..40 {
        let mut text: Vec<u8> =
            (0..rng.u8(1..4)).flat_map(|_| rng.choice(&pieces).unwrap().clone()).collect();
        // In a text this long, `is_match` tries the beginning first.
        if round == 0 && set.members[0].rules == Rules::Regex {
            text.resize(9_000, b'\t');
            text.extend(rng.choice(&pieces).unwrap());
        }
        let at = if round == 0 || rng.bool() { 0 } else { rng.usize(..=text.len()) };
        let gives_up = |oracle: &Oracle<'_>| oracle.captures(&text, at).is_err();
        if set.members[0].rules == Rules::Perl && oracles.iter().flatten().any(gives_up) {
            continue;
        }
        let (found, is_match) = subject.search(&text, at);
        assert_eq!(
            is_match,
            !found.is_empty(),
            "seed {seed}: {set} on b\"{}\" from {at}",
            text.escape_ascii()
        );
        for (index, oracle) in oracles.iter().enumerate() {
            let Some(oracle) = oracle.as_ref().filter(|oracle| oracle.can_judge(&text)) else {
                continue;
            };
            let agrees = || {
                !oracle
                    .captures(&text, at)
                    .is_ok_and(|expected| expected.is_some() != found.contains(&index))
            };
            assert!(
                agrees() || oracle.doubt() && agrees(),
                "seed {seed}: pattern {index} of {set} on b\"{}\" from {at}",
                text.escape_ascii()
            );
        }
    }
}
