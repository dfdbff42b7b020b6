//! The code emitted for patterns that have no DFA, against the `regex` crate.

use std::ops::Range;

use fastrand::Rng;
use static_regex::{Regex, regex};

type Groups = Vec<Option<Range<usize>>>;

/// Each pattern, compiled as code, as bytecode and for simulation alone.
macro_rules! three_ways {
    ($($pattern:literal),* $(,)?) => {
        [$(
            regex!($pattern, __tuning = "backtracking"),
            regex!($pattern, optimize = size),
            regex!($pattern, __tuning = "bytecode,fallback"),
        )*]
    };
}

fn all_groups(regex: &Regex, text: &str) -> Vec<Groups> {
    let matches = regex.captures_iter(text);
    matches.map(|groups| groups.iter().map(|group| Some(group?.range())).collect()).collect()
}

#[test]
fn patterns_with_large_dfas_agree_with_the_regex_crate() {
    let pieces = ["a", "b", "ab", "ba", "aabbaabab", "bbabaaba", " ", "x", "é", "語", "End"];
    let mut rng = Rng::with_seed(7);
    let mut text = |len: usize| (0..len).map(|_| pieces[rng.usize(..pieces.len())]).collect();
    let texts: [String; 5] = [0, 10, 100, 500, 2000].map(&mut text);
    for ours in three_ways![
        r"[ab]*a[ab]{30}",
        r"[a-q][^u-z]{30}x",
        r"(?i)x(.{0,200})end",
        r"x(.{0,70}?)End",
        r"\b(\w*)a(\w{20})\b",
        r"(?:(\w+)\s+){1,50}End",
        r"(a|ab)(.{9}x|b.*?語)?",
        r"(?m)^|(?:é|ba+x){1,20}$",
    ] {
        let theirs = regex::Regex::new(ours.as_str()).unwrap();
        let mut matched = false;
        for text in &texts {
            let expected = theirs.captures_iter(text);
            let expected: Vec<Groups> = expected
                .map(|groups| groups.iter().map(|group| Some(group?.range())).collect())
                .collect();
            assert_eq!(all_groups(ours, text), expected, "{ours} on {text}");
            assert_eq!(ours.is_match(text), !expected.is_empty(), "{ours} on {text}");
            matched |= !expected.is_empty();
        }
        assert!(matched, "no text exercises {ours}");
    }
}

#[test]
fn the_longest_match_has_posix_groups() {
    let regex = regex!("(a|ab)(c|bcd)(?:(d)|(e))*", longest = true, __tuning = "bytecode");
    let expected = [Some(1..6), Some(1..3), Some(3..4), None, Some(5..6)];
    assert_eq!(all_groups(regex, "-abcde"), [expected]);
}
