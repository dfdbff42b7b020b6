//! The patterns of one call, compiled as its flags ask.

use std::iter;
use std::ops::Range;

use static_regex_compiler::options::Syntax;
use static_regex_compiler::plan::Plan;
use static_regex_compiler::tree::{Kind, Node};
use static_regex_compiler::{Options, syntax};
use static_regex_runtime::engine::{Engine, Goal, Scratch, Span};
use static_regex_runtime::escape;

use super::chain::Chain;
use super::flags::Grep;
use crate::compiled::parse;
use crate::failure::{Failure, Result};

/// Calls `search` with what matches any of `sources`.
pub fn with_patterns<T>(
    sources: &[String],
    flags: &Grep,
    options: &Options,
    search: impl FnOnce(&Patterns<'_>) -> Result<T>,
) -> Result<T> {
    let compiled: Vec<(Plan, Option<Chain>)> = if flags.fixed_strings {
        let strings = sources.iter().flat_map(|source| source.split('\n'));
        let union = strings.map(escape).collect::<Vec<String>>().join("|");
        let options = Options { ignore_whitespace: false, longest: Some(true), ..options.clone() };
        vec![compile(&union, flags, &options)?]
    } else {
        let options =
            Options { syntax: flags.syntax().unwrap_or(options.syntax), ..options.clone() };
        sources.iter().map(|source| compile(source, flags, &options)).collect::<Result<_>>()?
    };
    with_engines(&compiled, &[], Box::new(search))
}

fn compile(source: &str, flags: &Grep, options: &Options) -> Result<(Plan, Option<Chain>)> {
    let mut pattern = parse(source, options)?;
    let edges = match (flags.line_regexp, flags.word_regexp) {
        (true, _) => Some([r"\A", r"\z"]),
        (_, true) => Some([r"\b{start-half}", r"\b{end-half}"]),
        _ => None,
    };
    // In the tree, unlike in the text, this works in every dialect and leaves `(?0)` as it is.
    if let Some(edges) = edges {
        let options = Options { syntax: Syntax::Rust, ..options.clone() };
        let [before, after] =
            edges.map(|edge| syntax::parse(edge, &options).expect("it is valid").root);
        let span = pattern.root.span;
        pattern.root = Node::new(Kind::Concat(vec![before, pattern.root, after]), span);
    }
    let plan =
        Plan::choose(&pattern, options).map_err(|error| Failure::in_pattern(&error, source))?;
    Ok((plan, Chain::of(&pattern)))
}

/// Calls `search` with the engines of `ready` and `rest`. `Plan::interpret` lends its engine only to a
/// closure, so this nests one closure for each plan.
fn with_engines<T>(
    rest: &[(Plan, Option<Chain>)],
    ready: &[Member<'_>],
    search: Box<dyn FnOnce(&Patterns<'_>) -> T + '_>,
) -> T {
    let [(plan, chain), rest @ ..] = rest else { return search(&Patterns(ready)) };
    plan.interpret(|engine| {
        with_engines(rest, &[ready, &[(engine, chain.as_ref())]].concat(), search)
    })
}

type Member<'a> = (&'a dyn Engine, Option<&'a Chain>);

/// Patterns that are ready to search.
pub struct Patterns<'a>(&'a [Member<'a>]);

impl Patterns<'_> {
    pub fn is_match(&self, text: &[u8]) -> bool {
        self.0.iter().any(|(engine, chain)| {
            !chain.is_some_and(|chain| chain.rules_out(text)) && engine.is_match(text, 0)
        })
    }

    /// The matches in `text` that are not empty. Of those of several patterns the leftmost comes
    /// next, and of those the longest.
    pub fn matches(&self, text: &[u8]) -> impl Iterator<Item = Range<usize>> {
        let mut searches: Vec<(&dyn Engine, Scratch, Option<Span>)> = (self.0.iter())
            .map(|&(engine, _)| {
                let mut scratch = Scratch::new();
                let first = engine.search(text, 0, &mut scratch, Goal::Bounds);
                (engine, scratch, first)
            })
            .collect();
        let all = iter::from_fn(move || {
            let upcoming = searches.iter().filter_map(|&(_, _, next)| next);
            let span = upcoming.min_by_key(|span| (span.start, usize::MAX - span.end))?;
            let at = span.end.max(span.start + 1);
            for (engine, scratch, next) in &mut searches {
                let Some(passed) = next.filter(|next| next.start < at) else { continue };
                // What an engine keeps between searches holds only from the end of its last match on.
                if at < passed.end {
                    *scratch = Scratch::new();
                }
                *next = (at <= text.len())
                    .then(|| engine.search(text, at, scratch, Goal::Bounds))
                    .flatten();
            }
            Some(span.start..span.end)
        });
        all.filter(|part| !part.is_empty())
    }
}
