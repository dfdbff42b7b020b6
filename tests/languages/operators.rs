//! Operators against their definitions on every short string, and assertions that hold.

use std::ops::Range;

use static_regex::{Regex, assert_disjoint, assert_equivalent, assert_subset, bytes, regex};

assert_equivalent!("a|ab", "ab??");
assert_equivalent!("ab", "[aA][bB]", case_insensitive = true);
assert_equivalent!(!("a+" | "b+"), !"a+" & !"b+");
assert_subset!("[a-z]+" - "if", r"\w+",);

/// Which strings belong to a language.
type Definition<'a> = &'a dyn Fn(&str) -> bool;

/// The matches of an iteration, by trying every substring.
fn brute_force(text: &str, is_member: Definition<'_>) -> Vec<Range<usize>> {
    let bounds = || (0..=text.len()).filter(|&offset| text.is_char_boundary(offset));
    let mut found: Vec<Range<usize>> = Vec::new();
    for start in bounds() {
        let last_end = found.last().map(|last| last.end);
        let longest = bounds().rfind(|&end| start <= end && is_member(&text[start..end]));
        if let Some(end) = longest.filter(|&end| Some(start) >= last_end && Some(end) > last_end) {
            found.push(start..end);
        }
    }
    found
}

fn check(regex: &Regex, is_member: Definition<'_>) {
    let mut texts = vec![String::new()];
    while let Some(text) = texts.pop() {
        let found: Vec<Range<usize>> = regex.find_iter(&text).map(|it| it.range()).collect();
        assert_eq!(found, brute_force(&text, is_member), "{regex} on {text:?}");
        assert_eq!(regex.is_match(&text), !found.is_empty(), "{regex} on {text:?}");
        if text.chars().count() < 5 {
            texts.extend(['a', 'b', 'é'].map(|letter| format!("{text}{letter}")));
        }
    }
}

/// Checks every operator on each triple of patterns, in expressions that rely on precedence.
macro_rules! check_triples {
    ($([$a:literal, $b:literal, $c:literal $(, $tuning:literal)?]),* $(,)?) => {$(
        let oracles = [$a, $b, $c].map(|it| regex::Regex::new(&format!("^(?:{it})$")).unwrap());
        let [a, b, c] = oracles.map(|oracle| move |string: &str| oracle.is_match(string));
        check(regex!($a | $b & $c $(, __tuning = $tuning)?), &|it| a(it) || b(it) && c(it));
        check(regex!($a - $b - $c $(, __tuning = $tuning)?), &|it| a(it) && !b(it) && !c(it));
        check(regex!(!$b & $a - $c $(, __tuning = $tuning)?), &|it| !b(it) && a(it) && !c(it));
        check(regex!(!($a | $c) $(, __tuning = $tuning)?), &|it| !(a(it) || c(it)));
        check(regex!(reverse($a - $b) | $c $(, __tuning = $tuning)?), &|it| {
            let reversed: String = it.chars().rev().collect();
            a(&reversed) && !b(&reversed) || c(it)
        });
    )*};
}

#[test]
fn operators_agree_with_brute_force() {
    check_triples![
        ["[ab]+", "a*", "(.)*b"],
        [r"^\w*é\b", "é|éé", "a?", "table"],
        ["a.*?b|é", ".{3}", ".*a", "fallback"],
        [".?a.", "(ab)*", "b+a+", "impatient"],
    ];
}

#[test]
fn the_result_is_an_ordinary_regex_with_one_group() {
    static NAME: &Regex = regex!(r"(?<name>[a-z]+)" - ("int" | concat!("f", "or")));
    assert_eq!(NAME.as_str(), r#""(?<name>[a-z]+)" - ("int" | "for")"#);
    assert_eq!((NAME.captures_len(), NAME.static_captures_len()), (1, Some(1)));
    assert_eq!(&NAME.captures("1 format").unwrap()[0], "format");
    assert_eq!(NAME.replace_all("into int", "<$0>"), "<into> <in><t>");
    assert_eq!(regex!(("a|ab")).find("ab").unwrap().as_str(), "a");
}

#[test]
fn a_forwarded_expression_keeps_its_grouping() {
    macro_rules! without {
        ($all:expr, $excluded:expr) => {
            regex!($all - $excluded)
        };
    }
    let regex = without!("a" | "b" | "c", "a" | "b");
    assert_eq!(regex.as_str(), r#"("a" | "b" | "c") - ("a" | "b")"#);
    assert_eq!(regex.find("abc").unwrap().as_str(), "c");
}

#[test]
fn operators_on_bytes_range_over_all_bytes() {
    assert_disjoint!("a+", "b+");
    assert_eq!(bytes::regex!(!"(?s).*").find(b"a\xFFb").unwrap().range(), 0..3);
    assert_eq!(bytes::regex!(reverse("é")).find(b"\xC3\xA9\xC3").unwrap().range(), 1..3);
}
