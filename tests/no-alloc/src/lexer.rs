//! Lexers whose patterns need no allocator need none themselves.

use core::hint::black_box;

use static_regex::{FromRegex, Lexer};

#[derive(Debug, Lexer, PartialEq)]
#[regex(skip = r"\s+")]
enum Token<'a> {
    #[token("let")]
    Let,
    #[regex(r"(\d+)(?:\.(\d+))?")]
    Number(u8, Option<u8>),
    #[regex(r"@(\w+):(\w+)\b")]
    Label(&'a str, &'a str),
    #[regex(r"'[^'\\]*(?:\\.[^'\\]*)*'")]
    Quoted,
    #[regex("![ab]*a[ab]{12}")]
    Huge,
    #[regex(r"\w+")]
    Name(&'a str),
}

#[derive(Debug, FromRegex, PartialEq)]
enum Reading {
    #[regex(r"(\d+)°")]
    Degrees(u8),
    #[regex(r"(\d+)%")]
    Percent(u8),
}

pub fn check() {
    let tokens = Token::lexer(black_box("let größe 1.5 @a:b 'c' !babbbbbbbbbbbb"));
    assert!(tokens.map(|item| item.unwrap().0).eq([
        Token::Let,
        Token::Name("größe"),
        Token::Number(1, Some(5)),
        Token::Label("a", "b"),
        Token::Quoted,
        Token::Huge,
    ]));

    // Strings that never end, so that the lexer turns to its dead ends.
    let unclosed = black_box(r"'\'\'\'\'\'\'\'\'\'\'\'\'\'\'\'\'\'\'\'\'\'\'\'\ let");
    assert_eq!(Token::lexer(unclosed).flatten().count(), 1);

    let readings = Reading::find_iter(black_box("21° at 40%"));
    assert!(readings.eq([Ok(Reading::Degrees(21)), Ok(Reading::Percent(40))]));
}
