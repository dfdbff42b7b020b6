//! A lexer for a small language with raw strings and interpolation.
//!
//! `cargo run --example lexer` prints the tokens of a sample, or of the file that its argument names.

mod text_file;

use std::env;
use std::fmt::Debug;
use std::io::{self, Write};
use std::ops::Range;
use std::process::ExitCode;

use static_regex::lexer::Tokens;
use static_regex::{LexError, Lexer};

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

/// Prints the tokens of `source`. The two lexers hand over to each other at quotes and interpolations.
fn list(source: &str, out: &mut impl Write) -> io::Result<()> {
    // For each brace that is open, whether it began an interpolation.
    let mut braces: Vec<bool> = Vec::new();
    let mut code = Code::lexer(source);
    while let Some(item) = code.next() {
        match show(item, out)? {
            Some(Code::Open) => braces.push(false),
            Some(Code::Quote) => code = string(code.morph(), &mut braces, out)?.morph(),
            Some(Code::Close) if braces.pop() == Some(true) => {
                code = string(code.morph(), &mut braces, out)?.morph();
            }
            _ => {}
        }
    }
    Ok(())
}

/// Prints the pieces of a string, up to its closing quote or its next interpolation.
fn string<'a>(
    mut pieces: Tokens<'a, Quoted<'a>>,
    braces: &mut Vec<bool>,
    out: &mut impl Write,
) -> io::Result<Tokens<'a, Quoted<'a>>> {
    for item in &mut pieces {
        match show(item, out)? {
            Some(Quoted::Interpolation) => braces.push(true),
            Some(Quoted::End) => {}
            _ => continue,
        }
        break;
    }
    Ok(pieces)
}

fn show<T: Debug>(
    item: Result<(T, Range<usize>), LexError>,
    out: &mut impl Write,
) -> io::Result<Option<T>> {
    match &item {
        Ok((token, range)) => writeln!(out, "{:>8}  {token:?}", format!("{range:?}"))?,
        Err(error) => writeln!(out, "error: {error}")?,
    }
    Ok(item.ok().map(|(token, _)| token))
}

fn main() -> ExitCode {
    let source = env::args_os().nth(1).map_or(Ok(SAMPLE.to_owned()), |path| text_file::read(&path));
    match source.and_then(|source| list(&source, &mut io::stdout().lock())) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("lexer: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
