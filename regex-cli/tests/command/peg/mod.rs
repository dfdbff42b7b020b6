mod interpreter;

use fastrand::Rng;
use regex::Regex;

use crate::random::Grammar;
use crate::{PERL, assert_fails, output, strings};
use interpreter::Peg;

/// Checks that the PEG of `pattern` takes as much of each text as `end` says.
fn check(syntax: &str, pattern: &str, texts: &[String], end: impl Fn(&str) -> Option<usize>) {
    let grammar = output(&["show", "peg", "--syntax", syntax, pattern]);
    let peg = Peg::read(&grammar);
    for text in texts {
        assert_eq!(peg.end(text), end(text), "{pattern} on {text:?}:\n{grammar}");
    }
}

fn check_default_syntax(pattern: &str, texts: &[String]) {
    let oracle = Regex::new(&format!(r"\A(?:{pattern})")).unwrap();
    check("rust", pattern, texts, |text| oracle.find(text).map(|found| found.end()));
}

/// PCRE2's answer for a match at the start.
fn pcre2_end(pattern: &str) -> impl Fn(&str) -> Option<usize> + use<> {
    let oracle = pcre2::bytes::Regex::new(pattern).unwrap();
    move |text| {
        oracle.find(text.as_bytes()).unwrap().filter(|it| it.start() == 0).map(|it| it.end())
    }
}

#[test]
fn a_loop_holds_its_continuation() {
    assert_eq!(output(&["show", "peg", "(ba|a)*a"]), "A <- 'b' 'a' A / 'a' A / 'a'\n");
}

#[test]
fn the_grammar_ends_where_the_regex_crate_does() {
    let atoms = &["a", "b", "a", ".", "", "", "^", "$", "(?mR:^)", "(?mR:$)", r"(?-u:\b)"];
    let (rng, texts) = (&mut Rng::with_seed(5), strings("ab\r\n", 4));
    for _ in 0..200 {
        check_default_syntax(&Grammar { atoms, ..PERL }.pattern(rng, 4), &texts);
    }
    check_default_syntax(r".*?\b\w+\B['\]\\-]?", &strings("aé ']-", 4));
}

#[test]
fn the_grammar_ends_where_pcre2_does() {
    let (rng, texts) = (&mut Rng::with_seed(6), strings("ab\n", 5));
    for _ in 0..200 {
        let pattern = PERL.pattern(rng, 4);
        check("pcre", &pattern, &texts, pcre2_end(&pattern));
    }
    for pattern in ["a(?0)|b", "(a|ab)(?1)a", "(a(?>(?1)*)b)a", r"(?(DEFINE)(a|b))(?1)+\b"] {
        check("pcre", pattern, &texts, pcre2_end(pattern));
    }
    check("lua", "%b()a?", &strings("(a)", 6), pcre2_end(r"(\((?:[^()]|(?1))*\))a?"));
}

#[test]
fn the_grammar_of_a_posix_pattern_takes_the_longest_match() {
    let grammar = Grammar { atoms: &["a", "b", "[ab]"], quantifiers: &["*", "+", "?", "{2}"] };
    let (rng, texts) = (&mut Rng::with_seed(7), strings("ab", 6));
    for _ in 0..60 {
        let pattern = grammar.pattern(rng, 3).replace("?:", "");
        let oracle = Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let longest =
            |text: &str| (0..=text.len()).rev().find(|&end| oracle.is_match(&text[..end]));
        check("ere", &pattern, &texts, longest);
    }
    check("ere", r"a+\b|b$|b+\B", &strings("ab ", 4), pcre2_end(r"a+\b|b$|b+\B"));
}

#[test]
fn what_a_grammar_cannot_express_is_refused_by_name() {
    for (pattern, name) in [
        (r"(a)\1", "a backreference"),
        ("(?<=a)b", "a lookbehind"),
        (r"a\Kb", "`\\K`"),
        ("(a)?(?(1)b|c)", "a conditional on a group"),
        ("a(?0)?a", "a subroutine call that may be backtracked into"),
        (r"a++\b", "an anchor or boundary after an atomic group"),
        ("(?:a*+b?)*", "a loop over an atomic group that may match nothing"),
    ] {
        assert_fails(&["show", "peg", pattern], &format!("a PEG cannot express {name}"));
    }
}
