//! `const_is_match!` in the compiler's evaluator, and at its edges.

use static_regex::bytes::const_is_match as bytes_const_is_match;
use static_regex::{bytes, const_is_match, regex};

/// Asserts that a constant, a call at run time and `is_match` agree on each text, and that both answers
/// are among them.
macro_rules! check {
    ($constant:ident, $regex:path, ($($pattern:tt)*), $texts:expr $(, $option:ident = $value:tt)*) => {{
        const COUNT: usize = $texts.len();
        const ANSWERS: [bool; COUNT] = {
            let (mut answers, mut index) = ([false; COUNT], 0);
            while index < COUNT {
                answers[index] = $constant!($($pattern)*, $texts[index] $(, $option = $value)*);
                index += 1;
            }
            answers
        };
        use $regex as call;
        let regex = call!($($pattern)* $(, $option = $value)*);
        assert_eq!(ANSWERS, $texts.map(|text| regex.is_match(text)), "{regex}");
        assert_eq!(ANSWERS, $texts.map(|text| $constant!($($pattern)*, text $(, $option = $value)*)));
        assert!(ANSWERS.contains(&true) && ANSWERS.contains(&false), "{regex} has one answer");
    }};
}

macro_rules! check_str {
    ($($arguments:tt)*) => { check!(const_is_match, regex, $($arguments)*) };
}

#[test]
fn anchors_boundaries_and_characters() {
    check_str!((r"^\d{4}-\d\d$"), ["2031-07", "٢٠٣١-07", "2031-7", "", "2031-07\n"]);
    check_str!((r"\bgröße\b"), ["die Größe", "größer", "ÄGRÖßE", "GRÖẞE"], case_insensitive = true);
    check_str!((r"^b$"), ["a\r\nb\r\n", "a\nb", "ab\n"], multi_line = true, crlf = true);
    check_str!((r"^\p{Han}😀?$"), ["中", "中😀", "😀", "é"]);
    check_str!((r"(?<!\$)\b\d+(?!%)"), ["$5", "5%", "55%", "5"]);
}

#[test]
fn dialects_and_operators() {
    check_str!((r"^\d+$"), ["12", "12\n", "12\n\n", "\n"], syntax = pcre);
    check_str!((r"^(a|b*)*c"), ["abc", "abd"], syntax = pcre);
    check_str!((r"^(a|ab)(c|bcd)$"), ["abcd", "abd"], syntax = ere);
    check_str!(("[a-z]{3}" - "foo" - ".*x.*"), ["foo", "fox", "foob", "1bar"]);
}

#[test]
fn a_pattern_whose_dfa_is_huge() {
    check_str!(
        (r"^[a-z0-9.]{1,64}@[a-z0-9.-]{1,255}\.[a-z]{2,63}$"),
        ["ada.l@mail.example.org", "ada@org", "@example.org", "a@b.c.d.e.f.gh", "a@b.c.d.e.f.g"]
    );
    check_str!(("a[ab]{20}$"), ["babbbbbbbbbbbbbbbbbbbb", "abbbbbbbbbbbbbbbbbbbbb"]);
}

#[test]
fn only_bytes_have_empty_matches_inside_characters() {
    check_str!((r"(?-u:\B)"), ["aéa", "aa"]);
    const TEXTS: [&[u8]; 3] = ["aéa".as_bytes(), b"a", b"a\xFFa"];
    check!(bytes_const_is_match, bytes::regex, (r"(?-u:\B)|\w{5}"), TEXTS);
}

#[test]
fn bytes_that_are_not_utf8() {
    const TEXTS: [&[u8]; 7] = [
        b"\xC3\xA9",
        b"\xC3",
        b"\xC0\xAF",
        b"\xED\xA0\x80",
        b"\xF4\x90\x80\x80",
        b"\xE4\xC3\xA9",
        b"\xFF",
    ];
    check!(bytes_const_is_match, bytes::regex, ("."), TEXTS);
    check!(bytes_const_is_match, bytes::regex, (r"^\xFF|\xA9"), TEXTS, unicode = false);
}

#[test]
fn a_long_text_fits_the_evaluator() {
    const TEXT: &[u8] = &[b'a'; 50_000];
    const { assert!(bytes_const_is_match!("^[a-z]+$", TEXT)) };
}

#[test]
fn the_text_is_any_expression_and_runs_once() {
    const fn pick<const A: usize, const B: usize>() -> &'static str {
        if A < B { "less" } else { "more" }
    }
    const { assert!(const_is_match!("LESS", pick::<1, 2>(), case_insensitive = true,)) };
    let mut texts = vec![String::from("b"), String::from("a")];
    assert!(const_is_match!("a", &texts.pop().unwrap()));
    assert_eq!(texts, ["b"]);
}

static_regex::subpatterns! {
    Net { octet = r"25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]" }
}

#[test]
fn subpatterns() {
    check_str!((r"^(?&octet)\.(?&octet)$"), ["10.255", "10.256"], using = Net);
}
