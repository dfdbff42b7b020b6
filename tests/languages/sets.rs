//! `regex_set!` against `regex::RegexSet`.

use fastrand::Rng;
use static_regex::{RegexSet, bytes, regex_set};

const PIECES: &[&str] = &[
    "a",
    "b",
    "c",
    "ab",
    "7",
    "é",
    "щ",
    "語",
    " ",
    "\n",
    "quiz",
    "jazz",
    "-----------------------",
];

/// The `str` and the `bytes` set of each list of patterns.
macro_rules! twins {
    ($([$($pattern:expr),*]),* $(,)?) => {
        [$((regex_set![$($pattern),*], bytes::regex_set![$($pattern),*])),*]
    };
}

#[test]
fn sets_agree_with_regex() {
    let sets = twins![
        [],
        ["a+b"],
        ["", "a", "a", "[a&&b]"],
        ["^a", "^ab+$", r"\A\w{3}"],
        ["quiz", r"\bjazz\b", "(?i)QUIZ.*JAZZ", r"\wzzq"],
        [r"\b\w{4}\b", r"\d\B", "(?m)^$", r"\B", "(a|b)*c$", r"\p{Han}\s"],
        ["éщ", "щ+語", "aé", r"(?-u:\b)c"],
        [
            "a.*b", "b.*7", "7.*é", "é.*c", "c.* ", "q.*j", "j.*q", "щ.*a", "語.*щ", "-.*z", "ab",
            "cc"
        ],
        ["a.{14}b", "ca", "7 "],
    ];
    let rng = &mut Rng::with_seed(5);
    for (set, bytes_set) in sets {
        let oracle = regex::RegexSet::new(set.patterns()).unwrap();
        let bytes_oracle = regex::bytes::RegexSet::new(set.patterns()).unwrap();
        for _ in 0..200 {
            let most = [4, 12, 80, 80, 1200][rng.usize(..5)];
            let text: String =
                (0..rng.usize(..most)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect();
            for at in [0, rng.usize(..=text.len())] {
                let case = format!("{set:?} on {text:?} from {at}");
                let expected = bytes_oracle.matches_at(text.as_bytes(), at);
                assert!(bytes_set.matches_at(text.as_bytes(), at).iter().eq(&expected), "{case}");
                assert_eq!(bytes_set.is_match_at(text.as_bytes(), at), expected.matched_any());

                let at = text.floor_char_boundary(at);
                let (found, expected) = (set.matches_at(&text, at), oracle.matches_at(&text, at));
                assert!(found.iter().eq(&expected), "{case}");
                assert_eq!(found.matched_all(), expected.matched_all(), "{case}");
                assert_eq!(set.is_match_at(&text, at), expected.matched_any(), "{case}");
            }
        }
    }
}

#[test]
fn irregular_patterns_and_options_are_accepted() {
    let set = regex_set![r"(\w+) \1", r"(?<!x)y", "a(?=b)", "a*+a", "B", case_insensitive = true];
    assert!(set.matches("so SO xy Ab").iter().eq([0, 2, 4]));
    assert!(set.matches("aa y").iter().eq([1]));
    assert!(regex_set!["a$", r"\hb", "^a", syntax = pcre].matches(" ba\n").iter().eq([0, 1]));
}

#[test]
fn matches_iterate_from_both_ends() {
    let found = regex_set!["a", "x", "b", "c", "y",].matches("cba");
    assert_eq!((found.len(), found.matched(0), found.matched(1)), (5, true, false));
    assert_eq!(format!("{found:?}"), "SetMatches({0, 2, 3})");
    assert!(found.iter().rev().eq([3, 2, 0]));
    let mut indices = found.into_iter();
    assert_eq!([indices.next_back(), indices.next(), indices.next()], [Some(3), Some(0), Some(2)]);
    assert_eq!([indices.next(), indices.next_back()], [None, None]);
}

#[test]
#[should_panic(expected = "no pattern 2 in a set of 2")]
fn an_index_past_the_set_panics() {
    regex_set!["a", "b"].matches("a").matched(2);
}

#[test]
fn the_empty_set_and_a_start_past_the_text_match_nothing() {
    for set in [regex_set![], &RegexSet::empty(), &RegexSet::default()] {
        assert!(set.is_empty() && !set.is_match("") && set.matches("a").matched_all());
    }
    assert!(!regex_set!["", "a*"].matches_at("a", 2).matched_any());
    assert_eq!(format!("{:?}", regex_set!["a", concat!("b", 1)]), r#"RegexSet(["a", "b1"])"#);
}

#[test]
fn a_set_may_have_hundreds_of_patterns() {
    macro_rules! numbers {
        ($($tens:literal)*) => {
            regex_set![$(
                concat!("<", $tens, "0>"), concat!("<", $tens, "1>"), concat!("<", $tens, "2>"),
                concat!("<", $tens, "3>"), concat!("<", $tens, "4>"), concat!("<", $tens, "5>"),
                concat!("<", $tens, "6>"), concat!("<", $tens, "7>"), concat!("<", $tens, "8>"),
                concat!("<", $tens, "9>"),
            )*]
        };
    }
    let set = numbers!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26);
    assert!(set.matches("<269> <64> <63> <270> <01>").iter().eq([1, 63, 64, 269]));
}
