//! Each dialect through the real macro, on the points where it parts from the others.

use static_regex::{Regex, bytes, regex};

fn find<'t>(regex: &Regex, text: &'t str) -> Option<&'t str> {
    regex.find(text).map(|found| found.as_str())
}

fn find_all<'t>(regex: &Regex, text: &'t str) -> Vec<&'t str> {
    regex.find_iter(text).map(|found| found.as_str()).collect()
}

/// The groups of the first match, without group 0.
fn groups<'t>(regex: &Regex, text: &'t str) -> Vec<Option<&'t str>> {
    regex.captures(text).unwrap().iter().skip(1).map(|group| Some(group?.as_str())).collect()
}

#[test]
fn pcre_anchors_know_a_final_newline() {
    assert_eq!(find(regex!(r"\d+$", syntax = pcre), "a 12\n"), Some("12"));
    assert_eq!(find(regex!(r"\d+$"), "a 12\n"), None);
    assert_eq!(regex!("(?m)^", syntax = pcre).find_iter("a\nb\n").count(), 2);
    assert_eq!(regex!("(?m)^").find_iter("a\nb\n").count(), 3);
}

#[test]
fn pcre_escapes() {
    assert_eq!(
        find(regex!(r"\Q1+1\E\h=\040\cI?2{,2}", syntax = pcre), "1+1\t= 222"),
        Some("1+1\t= 22")
    );
    assert_eq!(
        find_all(regex!(r"\R", syntax = pcre), "a\r\n\n\u{2028}"),
        ["\r\n", "\n", "\u{2028}"]
    );
    assert_eq!(find_all(regex!(r"\X", syntax = pcre), "e\u{301}🇫🇷🇩🇪"), ["e\u{301}", "🇫🇷", "🇩🇪"]);
    assert!(regex!(r"^\<a\v{b}$", syntax = pcre).is_match("<a\n{b}"));
}

#[test]
fn pcre_classes_do_not_nest() {
    assert_eq!(find(regex!("[a[b]]", syntax = pcre), "b []"), Some("[]"));
    assert_eq!(find(regex!("[a&&b]+", syntax = pcre), "a&b"), Some("a&b"));
    assert_eq!(find(regex!("[[:alpha:]]+", syntax = pcre), "naïve"), Some("naïve"));
    assert_eq!(find(regex!("(?[ [a-z] - [aeiou] ])+", syntax = pcre), "astray"), Some("str"));
}

#[test]
fn pcre_groups() {
    assert_eq!(find(regex!(r"\((?:[^()]|(?R))*\)", syntax = pcre), "((a(b))c"), Some("(a(b))"));
    assert_eq!(groups(regex!("(a|b*)*", syntax = pcre), "aa"), [Some("")]);
    assert_eq!(groups(regex!("(?n)(a)(?'second'b)", syntax = pcre), "ab"), [Some("b")]);
    assert_eq!(find(regex!(r"(?J)(?<x>a)(?<x>b)\k<x>", syntax = pcre), "abb aba"), Some("aba"));
    assert_eq!(find(regex!(r"(?J)(?<x>a)(?<x>b)\k<x>"), "aba abb"), Some("abb"));
}

#[test]
fn pcre_without_unicode_reads_bytes() {
    let last_byte_repeats = bytes::regex!(r"^é+\xFF\h", syntax = pcre, unicode = false);
    assert!(last_byte_repeats.is_match(b"\xC3\xA9\xA9\xFF\xA0"));
    assert!(!last_byte_repeats.is_match(b"\xC3\xA9\xC3\xA9\xFF\xA0"));
}

#[test]
fn posix_takes_the_longest_match_and_groups() {
    assert_eq!(find(regex!("a*(b|abc)", syntax = ere), "abc"), Some("abc"));
    assert_eq!(find(regex!("a*(b|abc)", longest = true), "abc"), Some("abc"));
    assert_eq!(find(regex!("a*(b|abc)", syntax = ere, longest = false), "abc"), Some("ab"));
    assert_eq!(groups(regex!("(x|xy)(z|yz)", syntax = ere), "xyz"), [Some("xy"), Some("z")]);
    assert_eq!(groups(regex!("((a)|b)+", syntax = ere), "ab"), [Some("b"), None]);
}

#[test]
fn posix_brackets() {
    assert_eq!(find(regex!(r"[]\[.-.][=e=][:digit:]]+", syntax = ere), r"a]\-e7b"), Some(r"]\-e7"));
    assert_eq!(find(regex!(r"\<[[:upper:]]\w*\>", syntax = ere), "aB Cd_1"), Some("Cd_1"));
}

#[test]
fn a_caseless_posix_class_stays_ascii() {
    let lower = regex!("[[:lower:]]", syntax = ere, case_insensitive = true);
    assert_eq!(find_all(lower, "\u{212A}\u{17F}K"), ["K"]);
}

#[test]
fn posix_newlines() {
    assert_eq!(find(regex!("a.[^x]*$", syntax = ere), "a\nb\nc"), Some("a\nb\nc"));
    assert_eq!(
        find(regex!("^a.[^x]*$", syntax = ere, multi_line = true), "a\nabc\nd"),
        Some("abc")
    );
}

#[test]
fn basic_expressions() {
    assert!(regex!("^*(a|b)+{1}^$?$", syntax = bre).is_match("*(a|b)+{1}^$?"));
    assert_eq!(find_all(regex!(r"^a\|b\+c\?\|\(d$\)", syntax = bre), "aabbcdd"), ["a", "bbc", "d"]);
    assert_eq!(find(regex!(r"\([ab]\{2\}\)\1", syntax = bre), "aababb"), Some("abab"));
}

#[test]
fn lua_items() {
    assert_eq!(
        groups(regex!("^(%a+)%s*=%s*(.-);", syntax = lua), "k = 1\n2;3;"),
        [Some("k"), Some("1\n2")]
    );
    assert_eq!(find(regex!("[%]%-^]+%D", syntax = lua), "a]-^b"), Some("]-^b"));
    assert!(regex!(r"^(a)*|\d^$b$", syntax = lua).is_match(r"a*|\d^$b"));
    assert!(regex!(":)", syntax = lua).is_match(":)"));
}

#[test]
fn lua_balances_and_frontiers() {
    assert_eq!(find_all(regex!("%b()", syntax = lua), "((a)(b(c)) (d"), ["(a)", "(b(c))"]);
    assert_eq!(find(regex!("%b||", syntax = lua), "a|b|c|"), Some("|b|"));
    assert_eq!(
        find_all(regex!("%f[%a]%u+%f[%A]", syntax = lua), "THE (QUICk) FOX"),
        ["THE", "FOX"]
    );
}

#[test]
fn lua_captures() {
    let around = regex!("()b+()", syntax = lua).captures("abbc").unwrap();
    assert_eq!([1, 2].map(|group| around.get(group).unwrap().range()), [1..1, 3..3]);
    assert_eq!(find(regex!("(['`]).-%1", syntax = lua), "a `b'c` d"), Some("`b'c`"));
    assert!(!regex!("()%1", syntax = lua).is_match("a"));
}

#[test]
fn lua_steps_by_characters_or_bytes() {
    assert!(regex!("^.$", syntax = lua).is_match("é"));
    assert!(bytes::regex!("^..$", syntax = lua).is_match("é".as_bytes()));
    assert!(!regex!("%a", syntax = lua).is_match("é"));
}
