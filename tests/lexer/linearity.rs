//! Texts on which plain maximal munch is quadratic.
//!
//! A DFA counts the bytes that it reads in vain. Where engines do the work, the text is so long that
//! a quadratic run would take hours.

use static_regex::{FromRegex, Lexer};

const LEN: usize = 200_000;

/// Checks that `$text` has `$items` tokens and errors, and that the bytes read in vain are a small
/// multiple of its length.
macro_rules! check {
    ($token:ty, $text:expr, $items:expr) => {{
        let text: String = $text;
        let mut tokens = <$token>::lexer(&text);
        assert_eq!(tokens.by_ref().count(), $items);
        let times = tokens.__wasted() / text.len() as u64;
        assert!((1..12).contains(&times), "the text was read {times} times in vain");
    }};
}

#[test]
fn a_long_rule_that_fails_late_is_not_tried_again() {
    #[derive(Lexer)]
    enum Code {
        #[token("a")]
        Short,
        #[regex("a*b")]
        Long,
    }

    #[derive(Lexer)]
    #[regex(optimize = size)]
    enum Table {
        #[regex(r"\w")]
        Short,
        // Scans from neighbouring offsets never meet, so there are three dead ends at a time.
        #[regex(r"(?:\w\w\w)+!")]
        Long,
    }

    check!(Code, "a".repeat(LEN), LEN);
    check!(Table, "é".repeat(LEN), LEN);
}

#[test]
fn scans_that_find_nothing_count_too() {
    #[derive(Lexer)]
    #[regex(skip = r"(?s)/\*.*?\*/")]
    enum Token {
        #[regex(r#""(?:[^"\\]|\\.)*""#)]
        Text,
    }

    check!(Token, "\"\\".repeat(LEN), 2 * LEN);
    check!(Token, "/* ".repeat(LEN), 3 * LEN);
}

#[test]
fn a_clone_that_looks_ahead_knows_the_dead_ends() {
    #[derive(Lexer)]
    enum Token {
        #[regex("a*b|a")]
        Any,
    }

    let text = "a".repeat(LEN);
    let mut tokens = Token::lexer(&text);
    assert!(tokens.nth(10).is_some());
    let mut ahead = tokens.clone();
    assert!(ahead.next().is_some());
    assert!((0..2).contains(&(ahead.__wasted() - tokens.__wasted())));
}

#[test]
fn engines_remember_their_failures() {
    #[derive(Lexer)]
    enum Token<'a> {
        #[regex(r"(a*b|a)\B(c*)")]
        Grouped(&'a str, &'a str),
        #[regex("a+(?=bc)", require_linear = true)]
        Ahead,
        #[regex("[ab]*a[ab]{20}!")]
        Huge,
    }

    let text = "a".repeat(LEN);
    let short = Token::lexer(&text).filter(|item| matches!(item, Ok((Token::Grouped("a", ""), _))));
    assert_eq!(short.count(), LEN - 1);
}

#[test]
fn find_iter_does_not_find_a_long_losing_match_again_for_each_short_one() {
    #[derive(Debug, FromRegex, PartialEq)]
    enum Regular {
        #[regex("a*b")]
        Late,
        #[regex("a")]
        Short,
        #[regex("a+")]
        Overlapped,
    }

    #[derive(Debug, FromRegex, PartialEq)]
    enum Mixed {
        #[regex("a(?!bc)")]
        Short,
        #[regex("a+")]
        Overlapped,
        #[regex("a+(?!bc)")]
        AlsoOverlapped,
    }

    let text = "a".repeat(LEN);
    assert_eq!(Regular::find_iter(&text).filter(|it| *it == Ok(Regular::Short)).count(), LEN);
    assert_eq!(Mixed::find_iter(&text).filter(|it| *it == Ok(Mixed::Short)).count(), LEN);
}
