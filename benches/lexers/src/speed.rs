//! Times both lexers on each text, once they have been seen to give the same tokens.

use std::fmt::Debug;
use std::hint::black_box;
use std::ops::Range;
use std::path::Path;
use std::time::Instant;

use crate::{Result, texts};

const ROUNDS: usize = 150;

/// A lexer, as what lists its tokens and what only passes over them.
#[derive(Clone, Copy)]
struct Entrant {
    list: fn(&str) -> Vec<String>,
    pass: fn(&str) -> usize,
}

/// Declares a module with an `ENTRANTS` for the tokens of that name: ours, and then logos's.
macro_rules! entrants {
    ($tokens:ident) => {
        #[expect(dead_code, reason = "only `Debug` reads the fields of tokens")]
        mod $tokens {
            use super::{Entrant, list, pass};

            mod ours {
                $tokens!(static_regex::Lexer, regex =);

                pub fn lex(text: &str) -> impl Iterator<Item = Option<(Token<'_>, crate::speed::Span)>> {
                    Token::lexer(text).map(Result::ok)
                }
            }

            mod theirs {
                $tokens!(logos::Logos, logos);

                pub fn lex(text: &str) -> impl Iterator<Item = Option<(Token<'_>, crate::speed::Span)>> {
                    let tokens = <Token<'_> as logos::Logos<'_>>::lexer(text).spanned();
                    tokens.map(|(token, span)| Some((token.ok()?, span)))
                }
            }

            pub const ENTRANTS: [Entrant; 2] = [
                Entrant { list: |text| list(ours::lex(text)), pass: |text| pass(ours::lex(text)) },
                Entrant { list: |text| list(theirs::lex(text)), pass: |text| pass(theirs::lex(text)) },
            ];
        }
    };
}

entrants!(json);
entrants!(language);
entrants!(unicode_language);

type Span = Range<usize>;

/// The tokens. Errors are left out, since the two lexers give them different lengths.
fn list<T: Debug>(tokens: impl Iterator<Item = Option<(T, Span)>>) -> Vec<String> {
    tokens.flatten().map(|token| format!("{token:?}")).collect()
}

/// Hands each token and its range to a consumer that the optimiser cannot see into.
fn pass<T>(tokens: impl Iterator<Item = Option<(T, Span)>>) -> usize {
    let mut count = 0;
    for token in tokens {
        black_box(&token);
        count += 1;
    }
    count
}

/// Prints the table of speeds.
pub fn run(project: &Path) -> Result<()> {
    let code = texts::source(&project.join("regex-compiler/src"))?
        + &texts::source(&project.join("regex-runtime/src"))?;
    println!("| Text | Tokens | static-regex | logos | Ratio |\n|---|---:|---:|---:|---:|");
    for (name, text, entrants) in [
        ("JSON, compact", texts::json(false), json::ENTRANTS),
        ("JSON, indented", texts::json(true), json::ENTRANTS),
        ("Source code", code.clone(), language::ENTRANTS),
        ("Source code, Unicode names", code, unicode_language::ENTRANTS),
    ] {
        let [ours, theirs] = entrants.map(|entrant| (entrant.list)(&text));
        if let Some(index) = (0..=ours.len()).find(|&it| ours.get(it) != theirs.get(it)) {
            return Err(
                format!("{name}: {:?} against {:?}", ours.get(index), theirs.get(index)).into()
            );
        }
        let mut best = [f64::INFINITY; 2];
        for _ in 0..ROUNDS {
            for (best, entrant) in best.iter_mut().zip(entrants) {
                let began = Instant::now();
                black_box((entrant.pass)(black_box(&text)));
                *best = best.min(began.elapsed().as_secs_f64());
            }
        }
        let [our_speed, their_speed] = best.map(|seconds| text.len() as f64 / seconds / 1e6);
        println!(
            "| {name} | {} | {our_speed:.0} MB/s | {their_speed:.0} MB/s | {:.2}× |",
            ours.len(),
            our_speed / their_speed
        );
    }
    Ok(())
}
