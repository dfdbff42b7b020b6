//! A lexer for a small language with raw strings and interpolation.
//!
//! It prints the tokens of the file that its argument names, or of a sample.

use std::ops::Range;
use std::{env, fs, io};

use static_regex::Lexer;
use static_regex::lexer::Tokens;

const SAMPLE: &str = r###"
/* Greets whoever /* really */ asks. */
let größe = 1.5e3;
let page = r##"a "# does not end this"##;
if größe >= 300 { print("size: ${größe + size("${page}")}\n") } // done
let broken = 99999999999999999999 § 2;
"###;

#[derive(Debug, Lexer, PartialEq)]
#[regex(skip = r"\s+|//.*")]
// Comments nest, so this pattern calls itself.
#[regex(skip = r"(?s)/\*(?:(?!/\*|\*/).|(?0))*\*/")]
enum Code<'a> {
    #[token("let")]
    Let,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("{")]
    Open,
    #[token("}")]
    Close,
    #[token("\"")]
    Quote,
    #[regex(r"[-+*/(),;]|[<>=!]=?")]
    Operator(&'a str),
    #[regex("[0-9]+")]
    Integer(u64),
    #[regex(r"[0-9]+\.[0-9]+(?:e[-+]?[0-9]+)?")]
    Float(f64),
    /// It ends at a quote with as many `#` as it began with.
    #[regex(r#"(?s)r(?<fence>#*)"(?<text>.*?)"\k<fence>"#)]
    Raw { text: &'a str },
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'a str),
}

/// The inside of a string.
#[derive(Debug, Lexer, PartialEq)]
enum Quoted<'a> {
    #[regex(r#"[^"\\$]+|\$"#)]
    Text(&'a str),
    #[regex(r"\\(.)")]
    Escape(char),
    #[token("${")]
    Interpolation,
    #[token("\"")]
    End,
}

/// Prints tokens to the end of the text or, `in_string`, up to the `}` that ends an interpolation.
fn code<'a>(mut tokens: Tokens<'a, Code<'a>>, in_string: bool) -> Tokens<'a, Code<'a>> {
    let mut depth = 0;
    while let Some(item) = tokens.next() {
        match show(item) {
            Some(Code::Quote) => tokens = string(tokens.morph()).morph(),
            Some(Code::Open) => depth += 1,
            Some(Code::Close) if depth == 0 && in_string => break,
            Some(Code::Close) => depth -= 1,
            _ => {}
        }
    }
    tokens
}

/// Prints the pieces of a string, up to its closing quote.
fn string<'a>(mut pieces: Tokens<'a, Quoted<'a>>) -> Tokens<'a, Quoted<'a>> {
    while let Some(item) = pieces.next() {
        match show(item) {
            Some(Quoted::Interpolation) => pieces = code(pieces.morph(), true).morph(),
            Some(Quoted::End) => break,
            _ => {}
        }
    }
    pieces
}

fn show<T: std::fmt::Debug>(item: Result<(T, Range<usize>), static_regex::LexError>) -> Option<T> {
    let (token, range) = item.inspect_err(|error| println!("error: {error}")).ok()?;
    println!("{:>8}  {token:?}", format!("{range:?}"));
    Some(token)
}

fn main() -> io::Result<()> {
    let source = env::args().nth(1).map_or(Ok(SAMPLE.into()), fs::read_to_string)?;
    _ = code(Code::lexer(&source), false);
    Ok(())
}
