//! Each limit admits a pattern within it, and is named in the error for one beyond it.

use static_regex_compiler::{Options, syntax};

use crate::refusal;

#[track_caller]
fn assert_limit(within: &str, beyond: &str, name: &str) {
    assert!(syntax::parse(within, &Options::default()).is_ok());
    let message = refusal(beyond);
    assert!(message.contains(name), "{message}");
}

#[test]
fn length() {
    let comment = |bytes: usize| format!("(?x)#{}", "a".repeat(bytes - 5));
    assert_limit(&comment(1 << 20), &comment((1 << 20) + 1), "1 MiB");
}

#[test]
fn nesting() {
    for (open, close) in [("(", ")"), ("(a|b", ")*+"), ("(?=", ")"), ("[", "]")] {
        let nested = |levels: usize| format!("{}a{}", open.repeat(levels), close.repeat(levels));
        assert_limit(&nested(250), &nested(251), "250 levels");
    }
    for quantifier in ["*", "{1}"] {
        let stacked = |extra: usize| format!("a{}", quantifier.repeat(1 + extra));
        assert_limit(&stacked(250), &stacked(251), "250 levels");
    }
    let stacked_in_groups =
        |levels: usize| format!("{}a{}", "(".repeat(levels), ")**".repeat(levels));
    assert_limit(&stacked_in_groups(125), &stacked_in_groups(126), "250 levels");
}

#[test]
fn positions() {
    let limit = "100000 positions";
    assert_limit(&"a".repeat(100_000), &"a".repeat(100_001), limit);
    assert_limit("(a{1000}){100}", "((a{1000}){1000}){1000}", limit);
    assert_limit("(a{49999})(?1)", "(a{50000})(?1)", limit);
    assert_limit("(?:a{0}){4294967295}", "(?:a{2}){4294967295}", limit);
}

#[test]
fn operators() {
    assert_limit(r"(?:\b|){1000}{1000}", r"(\b|){1000}{1000}", "500000 groups");
}

#[test]
fn class_ranges() {
    let distinct: String = (0..2000).map(|code| format!(r"[\w\x{{{code:X}}}]")).collect();
    assert_limit(&r"[\w-]\w".repeat(20_000), &distinct, "1000000 ranges");
}
