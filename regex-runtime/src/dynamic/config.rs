//! The settings of the builders, and compiling under them.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use regex::Error;
use regex_automata::nfa::thompson::WhichCaptures;
use regex_automata::util::syntax;
use regex_automata::{MatchKind, PatternID, meta};

use super::Dynamic;
use crate::compiled::{Compiled, Names, Origin};
use crate::engine::Gate;

/// The `regex` crate's defaults for `size_limit` and `dfa_size_limit`.
const SIZE_LIMIT: usize = 10 << 20;
const DFA_SIZE_LIMIT: usize = 2 << 20;

/// The engine has shortcuts of its own.
const OPEN_GATE: Gate<'static> = Gate { shortest: 0, longest: usize::MAX, test: &[] };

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

    pub(crate) fn compile(&self, pattern: &str) -> Result<Compiled, Error> {
        let engine = self.build(&[pattern], meta::Config::new())?;
        let names: Vec<(Box<str>, usize)> = (engine.group_info().pattern_names(PatternID::ZERO))
            .enumerate()
            .filter_map(|(group, name)| Some((name?.into(), group)))
            .collect();
        Ok(Compiled {
            groups: engine.captures_len(),
            // Each `Captures` clones the names, and threads would contend for a shared count.
            names: if names.is_empty() { Names::Static(&[]) } else { Names::Dynamic(names.into()) },
            static_groups: engine.static_captures_len(),
            gate: OPEN_GATE,
            origin: Origin::Dynamic(pattern.into(), Dynamic(engine)),
        })
    }

    pub(crate) fn compile_set(&self, patterns: &[String]) -> Result<Dynamic, Error> {
        let goal =
            meta::Config::new().match_kind(MatchKind::All).which_captures(WhichCaptures::None);
        let patterns: Vec<&str> = patterns.iter().map(String::as_str).collect();
        self.build(&patterns, goal).map(Dynamic)
    }

    fn build(&self, patterns: &[&str], goal: meta::Config) -> Result<meta::Regex, Error> {
        let config = goal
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
