use fastrand::Rng;
use regex::Regex;

use crate::random::Grammar;
use crate::{assert_fails, output, run_on, strings};

const QUANTIFIERS: &[&str] = &["*", "+", "?", "{2}", "{1,3}"];

fn simplify(arguments: &[&str]) -> String {
    output(&[&["simplify"], arguments].concat()).strip_suffix('\n').unwrap().to_owned()
}

#[test]
fn the_result_is_tidy() {
    for (pattern, expected) in [
        ("(a|b)*abb", "[ab]*abb"),
        ("a|aa|aaa|aaaa", "a{1,4}"),
        ("(a*b*)*", "[ab]*"),
        (r"^\w\w*\b@\d{4}$", r"\w+@\d{4}"),
        (".*foo.*", ".*foo.*"),
        ("", "(?:)"),
        ("a^", r"[^\s\S]"),
    ] {
        assert_eq!(simplify(&[pattern]), expected);
    }
}

#[test]
fn the_result_matches_the_same_strings_in_the_regex_crate() {
    let atoms = &["a", "b", "ab", "é", ".", "[^a]", "", "$", r"(?-u:\b)"];
    let (rng, texts) = (&mut Rng::with_seed(1), strings("abé\n", 5));
    for round in 0..120 {
        // With an anchor, the result always comes from the DFA and is never the input, tidied.
        let anchor = if round % 3 == 0 { "" } else { "^" };
        let pattern =
            anchor.to_owned() + &Grammar { atoms, quantifiers: QUANTIFIERS }.pattern(rng, 3);
        let simple = simplify(&[&pattern]);
        let [before, after] =
            [&pattern, &simple].map(|it| Regex::new(&format!("^(?:{it})$")).unwrap());
        let witness = texts.iter().find(|text| before.is_match(text) != after.is_match(text));
        assert_eq!(witness, None, "{pattern} became {simple}");
        output(&["equiv", &pattern, &simple]);
    }
}

#[test]
fn the_result_means_the_same_under_the_same_flags() {
    for (flags, pattern) in [
        ("-i", "k+(?-i:a|b)"),
        ("-s", r".a[^\n]"),
        ("-x", r"a\ b\#[\ c]"),
        ("--no-unicode", r"\w(?u:\w)é"),
        ("--bytes", r"(?-u:\xFF+|[^a])é"),
        ("--syntax=pcre", r"^\h+[]\\^-]\x00$"),
        ("--syntax=ere", r"(a|b\.)*[]^-]{2,9}[^[:space:]]|[-^]x"),
        ("--syntax=bre", r"\(a+\|b\)\{3,7\}[.[]\**"),
        ("--syntax=lua", "%d%d*%.[%w_%]]-[%%-/]?[^%s,]"),
    ] {
        let simple = simplify(&[flags, pattern]);
        output(&["equiv", flags, "--", pattern, &simple]);
    }
}

#[test]
fn what_a_dialect_cannot_write_comes_in_the_default_syntax() {
    let outcome = run_on(b"", &["simplify", "--syntax=ere", "a^"]);
    assert_eq!(outcome.stdout, b"[^\\s\\S]\n");
    assert!(outcome.stderr.contains("in the default syntax"));
}

#[test]
fn what_cannot_be_read_back_is_an_error() {
    assert_fails(&["simplify", "a(?=bc)b."], "not regular: it has a lookahead");
    assert_fails(&["simplify", "[ab]*a[ab]{7}c[ab]{7}a[ab]*"], "past the size limit");
}
