//! The parsers, held to the `regex` crate, to PCRE2 and to one another.

mod default_syntax;
mod diagnostics;
mod limits;
mod pcre;
mod references;
mod same_plan;
#[path = "../common/search.rs"]
mod search;
mod subpatterns;

use fastrand::Rng;
use search::Groups;
use static_regex_compiler::options::{Haystack, Syntax};
use static_regex_compiler::plan::Plan;
use static_regex_compiler::tree::Pattern;
use static_regex_compiler::{Options, syntax};

const DIALECTS: [Syntax; 5] = [Syntax::Rust, Syntax::Pcre, Syntax::Ere, Syntax::Bre, Syntax::Lua];

fn dialect(syntax: Syntax) -> Options {
    Options { syntax, ..Options::default() }
}

/// Options for a search of bytes without Unicode or, with `unicode`, of a `str`.
fn dialect_with_unicode(syntax: Syntax, unicode: bool) -> Options {
    let haystack = if unicode { Haystack::Str } else { Haystack::Bytes };
    Options { haystack, unicode, ..dialect(syntax) }
}

/// The message with which the default syntax refuses `source`.
fn refusal(source: &str) -> String {
    syntax::parse(source, &Options::default()).map(drop).expect_err("it should not parse").message
}

/// Up to `most` random picks from `pieces`, joined.
fn random_string(rng: &mut Rng, pieces: &[&str], most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

/// The pieces that `text` lists with spaces between, and white space itself.
fn pieces(text: &str) -> Vec<&str> {
    text.split_whitespace().chain([" ", "\n"]).collect()
}

/// The first match in each of `texts`.
fn first_matches(pattern: &Pattern, options: &Options, texts: &[String]) -> Vec<Option<Groups>> {
    let plan = Plan::choose(pattern, options).expect("the pattern has a plan");
    texts.iter().map(|text| search::matches(&plan, text.as_bytes()).into_iter().next()).collect()
}
