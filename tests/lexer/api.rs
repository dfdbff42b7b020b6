//! The iterator, fields and errors.

use std::net::Ipv4Addr;
use std::ops::Range;

use static_regex::lexer::Tokens;
use static_regex::{LexError, Lexer};

/// The tokens of `text`, and the ranges of its errors.
pub fn lex<'t, T: Lexer<'t>>(text: &'t T::Text) -> Vec<Result<T, Range<usize>>> {
    T::lexer(text).map(|item| item.map(|(token, _)| token).map_err(|it| it.range())).collect()
}

#[derive(Clone, Debug, Lexer, PartialEq)]
#[regex(skip = r"\s+|--.*")]
enum Token<'a> {
    #[token("if")]
    If,
    #[regex(r"\d+\.\d+")]
    Float(f64),
    #[regex("[0-9]+")]
    Byte { value: u8 },
    #[regex(r"(?s)\[(=*)\[(.*?)\]\1\]")]
    Long(&'a str, &'a str),
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'a str),
}

#[test]
fn tokens_come_with_their_ranges() {
    let tokens: Result<Vec<_>, LexError> =
        Token::lexer(" if ifé -- no\n1.5[=[a]]\n]=] 7 ").collect();
    let expected = [
        (Token::If, 1..3),
        (Token::Name("ifé"), 4..8),
        (Token::Float(1.5), 15..18),
        (Token::Long("=", "a]]\n"), 18..28),
        (Token::Byte { value: 7 }, 29..30),
    ];
    assert_eq!(tokens.unwrap(), expected);
    assert!(lex::<Token<'_>>("").is_empty() && lex::<Token<'_>>(" --").is_empty());
}

#[test]
fn an_error_covers_one_character_or_the_token_and_lexing_goes_on() {
    let expected =
        [Err(0..3), Err(3..4), Err(4..5), Ok(Token::Name("a")), Err(7..10), Ok(Token::If)];
    assert_eq!(lex::<Token<'_>>("→[[a 256if"), expected);
    let messages = Token::lexer("?256").map(|item| item.unwrap_err().to_string());
    assert!(messages.eq([
        "no token matches at bytes 0..1",
        "invalid value for the field `value` of the token at bytes 1..4"
    ]));
}

#[test]
fn the_lexer_tells_where_it_is_and_skips_ahead() {
    let mut tokens = Token::lexer("a é b ");
    assert_eq!((tokens.offset(), tokens.remainder()), (0, "a é b "));
    tokens.next();
    let mut earlier = tokens.clone();
    tokens.bump(3);
    assert_eq!((tokens.offset(), tokens.remainder()), (4, " b "));
    assert_eq!(tokens.next(), Some(Ok((Token::Name("b"), 5..6))));
    assert_eq!((tokens.next(), tokens.next(), tokens.remainder()), (None, None, ""));
    assert_eq!(earlier.next(), Some(Ok((Token::Name("é"), 2..4))));
}

#[test]
fn skipping_into_a_character_or_past_the_end_panics() {
    for bytes in [1, 3, usize::MAX] {
        assert!(std::panic::catch_unwind(|| Token::lexer("é").bump(bytes)).is_err());
    }
}

#[test]
fn another_type_goes_on_at_the_same_offset() {
    #[derive(Debug, Lexer, PartialEq)]
    enum Unit {
        #[regex(r"(?<=\d)px")]
        Pixels,
    }

    let mut tokens = Token::lexer("12px if");
    tokens.next();
    let mut units: Tokens<'_, Unit> = tokens.morph();
    assert_eq!(units.next(), Some(Ok((Unit::Pixels, 2..4))));
    assert_eq!(units.morph().next(), Some(Ok((Token::If, 5..7))));
}

#[test]
fn fields_take_groups_by_name_or_number() {
    #[derive(Debug, Lexer, PartialEq)]
    #[regex(skip = " ")]
    enum Item<'a, T> {
        #[regex(r"(?<host>[\d.]+)(?::(?<port>\d+))?")]
        Address { host: Ipv4Addr, port: Option<u16> },
        #[regex("'([^']*)'")]
        #[regex("<<(.+?)>>")]
        #[token("nil")]
        Text(&'a str),
        #[regex(r"\b([a-z]+)=(\w+)\b")]
        Setting(String, T),
    }

    let address = |port| Ok(Item::Address { host: Ipv4Addr::LOCALHOST, port });
    let expected = [
        address(Some(80)),
        address(None),
        Ok(Item::Text("a b")),
        Ok(Item::Text("é")),
        Ok(Item::Text("nil")),
        Ok(Item::Setting("on".into(), true)),
        Err(48..51),
    ];
    assert_eq!(
        lex::<Item<'_, bool>>("127.0.0.1:80 127.0.0.1 'a b' <<é>> nil on=true a=1"),
        expected
    );
}

#[test]
fn bytes_need_not_be_utf8() {
    #[derive(Debug, Lexer, PartialEq)]
    #[regex(bytes, skip = r"\x00+")]
    enum Chunk<'a> {
        #[token(b"\x89PNG")]
        Magic,
        #[regex(r"(?-u)<([^>]*)>")]
        Raw(&'a [u8]),
        #[regex(r"(?-u)'([^']*)'")]
        Text(&'a str),
        #[regex(r"\d+")]
        Number(u32),
    }

    let text = b"\x89PNG\0\0<\xFF>'\xC3\xA9'12'\xFF'\xC3\xA9";
    let tokens = [Chunk::Magic, Chunk::Raw(b"\xFF"), Chunk::Text("é"), Chunk::Number(12)];
    let expected =
        Vec::from_iter(tokens.map(Ok).into_iter().chain([15..18, 18..19, 19..20].map(Err)));
    assert_eq!(lex::<Chunk<'_>>(text), expected);
    assert_eq!(Chunk::lexer(text).remainder(), text);
}

#[test]
fn a_lexer_can_be_sent_to_another_thread() {
    let tokens = Token::lexer("[[a]] b");
    assert_eq!(std::thread::spawn(move || tokens.count()).join().unwrap(), 2);
}
