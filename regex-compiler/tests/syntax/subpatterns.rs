//! Subpatterns, against their text written out, and at their limits.

use fastrand::Rng;
use static_regex_compiler::options::{Subpattern, Subpatterns, Syntax};
use static_regex_compiler::{Options, syntax};

use crate::{dialect, first_matches, pieces, random_string};

fn table(texts: impl IntoIterator<Item = String>) -> Subpatterns {
    let pieces = texts
        .into_iter()
        .enumerate()
        .map(|(index, text)| Subpattern { name: format!("p{index}"), text });
    Subpatterns { name: "Table".into(), pieces: pieces.collect(), using: Vec::new() }
}

/// The messages for the mistakes in `table`.
fn mistakes(table: &mut Subpatterns) -> Vec<String> {
    syntax::check_subpatterns(table).into_iter().filter_map(|it| Some(it.err()?.message)).collect()
}

#[test]
fn a_call_matches_as_the_text_written_out_does() {
    let tokens =
        pieces(r"a a b . ( ) (?: (?> (?= | * +? ? {2} ^ $ \b (?i) (?m) (a) \g{-1} (?&p0) (?&p0)");
    let (mut rng, letters, mut compared) = (Rng::with_seed(4), pieces("a a b A"), 0);
    for round in 0..12_000 {
        // `p0` must not call itself, so it does without the last tokens: the calls and white space.
        let inner = random_string(&mut rng, &tokens[..tokens.len() - 4], 4);
        let (middle, source) = (
            random_string(&mut rng, &tokens, 4),
            random_string(&mut rng, &tokens, 2) + "(?&p1)" + &random_string(&mut rng, &tokens, 2),
        );
        let written_out = source
            .replace("(?&p1)", &format!("(?:{middle})"))
            .replace("(?&p0)", &format!("(?:{inner})"));
        let mut table = table([inner, middle]);
        let is_table_valid = mistakes(&mut table).is_empty();
        let options = Options {
            subpatterns: vec![table],
            ..dialect([Syntax::Rust, Syntax::Pcre][round % 2])
        };
        let context = format!("{source:?} with {:?}", options.subpatterns);
        // Whatever the table holds, the fault must lie in the pattern's own text.
        let ours = syntax::parse(&source, &options)
            .inspect_err(|error| assert!(error.span.end <= source.len(), "{context}"));
        if !is_table_valid {
            continue;
        }
        let theirs = syntax::parse(&written_out, &options);
        assert_eq!(ours.is_ok(), theirs.is_ok(), "{context}");
        let (Ok(ours), Ok(theirs)) = (ours, theirs) else { continue };
        let texts: Vec<String> = (0..6).map(|_| random_string(&mut rng, &letters, 5)).collect();
        assert_eq!(
            first_matches(&ours, &options, &texts),
            first_matches(&theirs, &options, &texts),
            "{context}"
        );
        compared += 1;
    }
    assert!(compared > 500, "only {compared} were valid");
}

#[test]
fn doubling_stops_at_the_limit_even_where_nothing_is_kept() {
    let doubled = (0..12).map(|index| format!("(?:(?&p{index})(?&p{index})){{0}}"));
    let mut table = table([format!("(?#{})", "-".repeat(1000))].into_iter().chain(doubled));
    let found = mistakes(&mut table);
    assert!(matches!(&found[..], [only] if only.contains("limit of 1 MiB")), "{found:?}");
}

#[test]
fn a_long_chain_stops_at_the_limit_on_nesting() {
    let mut table = table((1..300).map(|next| format!("(?&p{next})")).chain(["a".into()]));
    let found = mistakes(&mut table);
    assert!(matches!(&found[..], [only] if only.contains("250 levels")), "{found:?}");
}

#[test]
fn a_bracket_cannot_leave_its_subpattern() {
    // Both are balanced until the `x` flag makes a comment of the rest.
    let subpatterns = vec![table(["#(\n)".into(), "(#)".into()])];
    let options = Options { subpatterns, ignore_whitespace: true, ..Options::default() };
    let message = |source| syntax::parse(source, &options).map(drop).unwrap_err().message;
    assert_eq!(message("((?&p0)"), "in the subpattern `p0`: `)` closes no group");
    assert_eq!(message("(?&p1))"), "in the subpattern `p1`: unclosed group");
}
