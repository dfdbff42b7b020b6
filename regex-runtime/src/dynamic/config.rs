//! The settings of the builders, and compiling under them.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use regex::Error;
use regex_automata::nfa::thompson::WhichCaptures;
use regex_automata::util::syntax;
use regex_automata::{MatchKind, meta};

use super::Dynamic;

/// The `regex` crate's defaults for `size_limit` and `dfa_size_limit`.
const SIZE_LIMIT: usize = 10 << 20;
const DFA_SIZE_LIMIT: usize = 2 << 20;

/// How patterns are read, and how large their automata may be.
#[derive(Clone, Debug)]
pub(crate) struct Config {
    pub(crate) syntax: syntax::Config,
    pub(crate) size_limit: usize,
    pub(crate) dfa_size_limit: usize,
}

impl Config {
    /// The defaults. With `is_utf8`, no match may split a character.
    pub(crate) fn new(is_utf8: bool) -> Self {
        let syntax = syntax::Config::new().utf8(is_utf8);
        Self { syntax, size_limit: SIZE_LIMIT, dfa_size_limit: DFA_SIZE_LIMIT }
    }

    pub(crate) fn compile(&self, pattern: &str) -> Result<Dynamic, Error> {
        self.build(&[pattern], meta::Config::new()).map(Dynamic)
    }

    pub(crate) fn compile_set(&self, patterns: &[String]) -> Result<Dynamic, Error> {
        let base =
            meta::Config::new().match_kind(MatchKind::All).which_captures(WhichCaptures::None);
        let patterns: Vec<&str> = patterns.iter().map(String::as_str).collect();
        self.build(&patterns, base).map(Dynamic)
    }

    fn build(&self, patterns: &[&str], base: meta::Config) -> Result<meta::Regex, Error> {
        let config = base
            .nfa_size_limit(Some(self.size_limit))
            .hybrid_cache_capacity(self.dfa_size_limit)
            .line_terminator(self.syntax.get_line_terminator())
            .utf8_empty(self.syntax.get_utf8());
        let built = meta::Builder::new().configure(config).syntax(self.syntax).build_many(patterns);
        built.map_err(|error| match (error.size_limit(), error.syntax_error()) {
            (Some(limit), _) => Error::CompiledTooBig(limit),
            (None, Some(mistake)) => Error::Syntax(mistake.to_string()),
            (None, None) => Error::Syntax(error.to_string()),
        })
    }
}
