//! Holds a set to the oracle's answer for each of its patterns.

use fastrand::Rng;
use static_regex_compiler::plan::SetPlan;
use static_regex_compiler::syntax;

use crate::generate::{Rules, SetCase};
use crate::oracle::{GaveUp, Oracle};
use crate::subject::as_str;
use crate::texts;

/// How many texts each set is tried on.
const ROUNDS: usize = 40;
/// A text is joined from those of the members that are shorter than this, since every member's oracle
/// has to read it.
const MAX_PIECE: usize = 400;
/// In a text this long, `is_match` first tries the beginning alone.
const LONG_TEXT: usize = 9_000;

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

/// Checks the set of `seed` as `compiled`, or else with its plan interpreted. Returns how many
/// answers the oracles could judge.
///
/// # Panics
///
/// At a wrong answer.
pub fn check_set(seed: u64, compiled: Option<&dyn SetSubject>) -> usize {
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
        .filter(|text| text.len() < MAX_PIECE)
        .collect();
    let mut judged = 0;
    for round in 0..ROUNDS {
        let mut text: Vec<u8> =
            (0..rng.u8(1..4)).flat_map(|_| rng.choice(&pieces).unwrap().clone()).collect();
        // Patterns with backreferences can take polynomial time, so theirs stay short.
        if round == 0 && set.members[0].rules == Rules::Regex {
            text.resize(LONG_TEXT, b'\t');
            text.extend(rng.choice(&pieces).unwrap());
        }
        let at = if round == 0 || rng.bool() { 0 } else { rng.usize(..=text.len()) };
        let expected: Result<Vec<Option<bool>>, GaveUp> =
            oracles.iter().map(|oracle| answer(oracle.as_ref(), &text, at)).collect();
        // A set's search has no cap, and may take very long where PCRE2 has reached its own.
        let Ok(expected) = expected else { continue };

        let case = || format!("{set} on b\"{}\" from {at}", text.escape_ascii());
        let (found, is_match) = subject.search(&text, at);
        assert_eq!(is_match, !found.is_empty(), "seed {seed}: {}", case());
        for (index, (oracle, expected)) in oracles.iter().zip(expected).enumerate() {
            let (Some(oracle), Some(expected)) = (oracle, expected) else { continue };
            let is_found = found.contains(&index);
            let pike_vm_agrees = || {
                oracle.switch_to_pike_vm()
                    && oracle.captures(&text, at).is_ok_and(|it| it.is_some() == is_found)
            };
            assert!(
                is_found == expected || pike_vm_agrees(),
                "seed {seed}: pattern {index} of {}",
                case()
            );
            judged += 1;
        }
    }
    judged
}

/// Whether a member matches from `at` on, unless it has no oracle that can judge `text`.
fn answer(oracle: Option<&Oracle<'_>>, text: &[u8], at: usize) -> Result<Option<bool>, GaveUp> {
    let Some(oracle) = oracle.filter(|oracle| oracle.can_judge(text)) else { return Ok(None) };
    Ok(Some(oracle.captures(text, at)?.is_some()))
}
