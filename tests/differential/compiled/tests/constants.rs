//! `const_is_match!` on random patterns, against `is_match`.

use static_regex_differential::{Case, texts};

type IsMatch = fn(&[u8]) -> bool;

static ROWS: &[(u64, IsMatch)] = &include!(concat!(env!("OUT_DIR"), "/constants.rs"));

#[test]
fn constants_agree_with_is_match() {
    let mut answers = [0_usize; 2];
    for &(seed, is_match) in ROWS {
        let case = Case::generate(seed);
        let (_, plan) = case.compile().unwrap();
        plan.interpret(|engine| {
            for text in texts(&case, seed) {
                let expected = engine.is_match(&text, 0);
                assert_eq!(
                    is_match(&text),
                    expected,
                    "seed {seed}: {case} on {}",
                    text.escape_ascii()
                );
                answers[usize::from(expected)] += 1;
            }
        });
    }
    assert!(answers.iter().all(|&count| count >= ROWS.len()), "too few of one answer: {answers:?}");
}
