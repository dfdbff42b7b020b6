//! Which variant wins, in each form that a lexer can take.

use static_regex::{FromRegex, Lexer};

use crate::api::lex;

#[test]
fn each_variant_offers_its_first_match_and_not_its_longest() {
    #[derive(Debug, Lexer, PartialEq)]
    enum Token<'a> {
        #[regex("a|ab")]
        First,
        #[regex("x|xb", longest = true)]
        Longest,
        #[regex(r"(?s)/\*.*?\*/")]
        Comment(&'a str),
        #[token("b")]
        B,
    }

    let expected =
        [Token::First, Token::B, Token::Longest, Token::Comment("/**/"), Token::Comment("/*b*/")];
    assert_eq!(lex::<Token<'_>>("abxb/**//*b*/"), expected.map(Ok));
}

#[test]
fn ties_go_to_the_first_variant_and_never_to_skip() {
    #[derive(Debug, Lexer, PartialEq)]
    #[regex(skip = r"\s+", skip = "#.*")]
    enum Token {
        #[regex(r"(\w)\1")]
        Double,
        #[regex(r"\w+")]
        Word,
        #[regex(r"(\w)\w\1!?")]
        Mirror,
        #[token("\n")]
        Newline,
    }

    let expected = [Token::Double, Token::Word, Token::Newline, Token::Word, Token::Mirror];
    assert_eq!(lex::<Token>("aa aab#c\naba \naba!"), expected.map(Ok));
}

#[test]
fn keywords_are_told_from_words_of_any_length_anywhere_in_the_text() {
    #[derive(Clone, Copy, Debug, Lexer, PartialEq)]
    #[regex(skip = " ")]
    enum Token {
        #[regex(r"^in")]
        Leading,
        #[token("in")]
        In,
        #[token("int")]
        Int,
        #[token("fifteen_letters")]
        Fifteen,
        #[token("sixteen__letters")]
        Sixteen,
        #[regex(r"[a-z_\x00]+")]
        Word,
    }

    let keywords = [
        ("in", Token::In),
        ("int", Token::Int),
        ("fifteen_letters", Token::Fifteen),
        ("sixteen__letters", Token::Sixteen),
    ];
    for (keyword, token) in keywords {
        for padding in 0..20 {
            let only = |word: &str| lex::<Token>(&format!(" {word}{}", " ".repeat(padding)));
            assert_eq!(only(keyword), [Ok(token)]);
            for other in [&keyword[1..], &format!("{keyword}\0"), &keyword.repeat(9)] {
                assert_eq!(only(other), [Ok(Token::Word)], "{other:?}");
            }
        }
    }
    assert_eq!(lex::<Token>("in in"), [Ok(Token::Leading), Ok(Token::In)]);
}

#[test]
fn options_of_the_enum_hold_unless_a_variant_has_its_own() {
    #[derive(Debug, Lexer, PartialEq)]
    #[regex(case_insensitive = true, ignore_whitespace = true, skip = r"[,] | ;")]
    enum Token {
        #[token("end if.")]
        End,
        #[token("X", case_insensitive = false)]
        Upper,
        #[regex("%a", syntax = lua, ignore_whitespace = false)]
        Letter,
    }

    let expected = [Token::End, Token::Upper, Token::Letter];
    assert_eq!(lex::<Token>("END if.;X,x"), expected.map(Ok));
}

#[test]
fn subpatterns_of_the_enum_and_of_a_variant_add_up() {
    static_regex::subpatterns! {
        Digits { digits = "[0-9]+", gap = " +" }
    }
    static_regex::subpatterns! {
        Units { unit = "(?<unit>px|em)" }
    }

    #[derive(Debug, Lexer, PartialEq)]
    #[regex(using = Digits, skip = "(?&gap)")]
    enum Token<'a> {
        #[regex("(?&digits)")]
        Number(u8),
        #[regex("(?&digits)(?&unit)", using = Units)]
        Length { unit: &'a str },
    }

    assert_eq!(
        lex::<Token<'_>>("1  2em"),
        [Ok(Token::Number(1)), Ok(Token::Length { unit: "em" })]
    );
}

#[test]
fn what_only_looks_empty_is_accepted() {
    #[derive(Debug, Lexer, PartialEq)]
    enum Token {
        #[regex(r"(?=[.0-9])[0-9]*\.?[0-9]*")]
        Number,
        #[regex(r"(?=([a-z]+))\1")]
        Word,
        #[regex(r"(?(DEFINE)(?<nest><(?&nest)*>))(?&nest)")]
        Nest,
    }

    assert_eq!(lex::<Token>(".5ab<<><>>"), [Token::Number, Token::Word, Token::Nest].map(Ok));
}

#[test]
fn huge_automata_are_kept_apart() {
    #[derive(Debug, Lexer, PartialEq)]
    #[regex(skip = " ")]
    enum Token<'a> {
        #[regex("([ab]*)a[ab]{20}")]
        Exponential(&'a str),
        #[regex("c{5000}")]
        Long,
        // Each of these is small, and their product is not.
        #[regex("(?:x{37})+")]
        Of37,
        #[regex("(?:x{41})+")]
        Of41,
        #[regex("(?:x{43})+")]
        Of43,
    }

    let [b, c, x] = [("b", 20), ("c", 5000), ("x", 41 * 3 + 1)].map(|(it, times)| it.repeat(times));
    let text = format!("bba{b} {c}{x}");
    let expected =
        [Ok(Token::Exponential("bb")), Ok(Token::Long), Ok(Token::Of41), Err(5147..5148)];
    assert_eq!(lex::<Token<'_>>(&text), expected);
}

#[test]
fn a_large_count_competes_with_the_code_of_the_others() {
    #[derive(Debug, Lexer, PartialEq)]
    enum Token {
        #[token("éé")]
        Before,
        #[regex(r"\w{2,700}")]
        Counted,
        #[regex(r"\w\w?")]
        After,
    }

    let text = "é".repeat(701) + " éé ab";
    let tokens = Token::lexer(&text).flatten().map(|(token, _)| token);
    assert!(tokens.eq([Token::Counted, Token::After, Token::Before, Token::Counted]));
}

#[test]
fn an_enum_without_variants_only_skips() {
    #[derive(Debug, Lexer, PartialEq)]
    #[regex(skip = " ")]
    enum Blank {}

    #[derive(Debug, Lexer, PartialEq)]
    enum Nothing {}

    assert_eq!(lex::<Blank>(" a "), [Err(1..2)]);
    assert_eq!(lex::<Nothing>("é"), [Err(0..2)]);
}

#[test]
fn find_iter_goes_by_where_a_match_starts_after_backslash_k() {
    #[derive(Debug, FromRegex, PartialEq)]
    enum Found {
        #[regex(r"ab\Kc")]
        Kept,
        #[regex("b")]
        Plain,
    }

    assert!(Found::find_iter("abc").eq([Ok(Found::Plain), Ok(Found::Kept)]));
}
