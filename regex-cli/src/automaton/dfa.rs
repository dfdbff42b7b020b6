//! A DFA whose edges are sets.
//!
//! A pattern has two. The macro *searches* with one that finds where the preferred match from an
//! offset ends, so that of `a|ab` stops after `a`. The textbook's accepts the strings that match
//! *whole*, `ab` among them.

use std::collections::BTreeMap;

use static_regex_compiler::Error;
use static_regex_compiler::alphabet::{Alphabet, Symbol};
use static_regex_compiler::dfa::minimize::minimize;
use static_regex_compiler::dfa::{Dfa, Request, StateId, determinize};
use static_regex_compiler::language::{self, Language};
use static_regex_compiler::plan::{DfaBuilder, Engine};
use static_regex_compiler::tree::Set;

use crate::compiled::Compiled;
use crate::failure::{Failure, Result};

/// A DFA and its symbols.
pub struct Deterministic {
    pub alphabet: Alphabet,
    pub dfa: Dfa,
}

/// When a match ends at a state.
#[derive(PartialEq)]
pub enum Acceptance {
    Never,
    Always,
    /// Before a member of the set and, if the flag says so, at the end of the text.
    Before(Set, bool),
}

impl From<Language> for Deterministic {
    fn from(Language { alphabet, dfa }: Language) -> Self {
        Self { alphabet, dfa }
    }
}

impl Deterministic {
    /// What the subset construction makes of a pattern, for `whole` strings or for searching.
    pub fn subsets(compiled: &Compiled, whole: bool) -> Result<Self> {
        if whole {
            let (alphabet, dfa) =
                language::unminimized(&compiled.parsed).map_err(|it| compiled.refuse(it))?;
            return Ok(Self { alphabet, dfa });
        }
        let pattern = &compiled.plan.pattern;
        let build = || {
            let source = DfaBuilder::new(&pattern.root, pattern)?;
            let dfa = determinize(
                &source.nfa,
                &source.alphabet,
                Request::new(source.goal, source.budget(None)),
            )?;
            Some(Self { alphabet: source.alphabet, dfa })
        };
        matches!(compiled.plan.engine, Engine::Regular(_))
            .then(build)
            .flatten()
            .ok_or_else(|| no_dfa(compiled))
    }

    /// The minimal DFA of a pattern, for `whole` strings or for searching. It records no groups, and is
    /// built even where the macro chooses bytecode.
    pub fn minimal(compiled: &Compiled, whole: bool) -> Result<Self> {
        if whole {
            return Language::of_pattern(&compiled.parsed)
                .map(Self::from)
                .map_err(|refusal| compiled.refuse(refusal));
        }
        Self::subsets(compiled, false)
            .map(|Self { alphabet, dfa }| Self { alphabet, dfa: minimize(dfa) })
    }

    /// The states that `state` leads to, but for the dead one, each with the set that leads there.
    pub fn edges(&self, state: StateId) -> Vec<(Set, StateId)> {
        self.by_target(|symbol| self.dfa.row(state)[symbol].next)
    }

    /// The start states, each with what may come before it, and whether the start of the text may.
    pub fn starts(&self) -> Vec<(StateId, Set, bool)> {
        let first = self.dfa.starts[self.dfa.edge()];
        let after = self.by_target(|symbol| self.dfa.starts[symbol]);
        let mut starts: Vec<(StateId, Set, bool)> =
            after.into_iter().map(|(set, state)| (state, set, state == first)).collect();
        if first != StateId::DEAD && starts.iter().all(|&(state, ..)| state != first) {
            starts.push((first, Set::bytes([]), true));
        }
        starts
    }

    /// Whether the start state depends on what comes before.
    pub fn looks_behind(&self) -> bool {
        self.dfa.starts.iter().any(|&start| start != self.dfa.starts[0])
    }

    pub fn acceptance(&self, state: StateId) -> Acceptance {
        let row = self.dfa.row(state);
        let accepts = |symbol: Symbol| self.dfa.accepts(row[symbol]);
        match (0..row.len()).filter(|&symbol| accepts(symbol)).count() {
            0 => Acceptance::Never,
            count if count == row.len() => Acceptance::Always,
            _ => Acceptance::Before(self.alphabet.set(accepts), accepts(self.dfa.edge())),
        }
    }

    fn by_target(&self, target: impl Fn(Symbol) -> StateId) -> Vec<(Set, StateId)> {
        let symbols = (0..self.dfa.edge()).rev().filter(|&symbol| target(symbol) != StateId::DEAD);
        let firsts: BTreeMap<StateId, Symbol> = symbols.map(|it| (target(it), it)).collect();
        let mut firsts: Vec<(StateId, Symbol)> = firsts.into_iter().collect();
        firsts.sort_by_key(|&(_, symbol)| symbol);
        let set = |state: StateId| self.alphabet.set(|symbol| target(symbol) == state);
        let edges = firsts.into_iter().map(|(state, _)| (set(state), state));
        edges.filter(|(set, _)| !set.is_empty()).collect()
    }
}

fn no_dfa(compiled: &Compiled) -> Failure {
    let root = &compiled.plan.pattern.root;
    let culprit =
        root.descendants().find_map(|node| Some((node.kind.irregular_name()?, node.span)));
    let help = "`show nfa` and `graph --stage nfa` have the automaton that it does get";
    if let Some((name, span)) = culprit {
        let message = format!("this pattern is not regular, so it has no DFA: it has {name}");
        return compiled.blame(&Error::new(span, message, help));
    }
    let reason = match compiled.plan.engine {
        Engine::Literal(_) => "it is a long literal",
        Engine::Memory(_) => "a loop in it can take an empty iteration",
        _ => "it would be too large",
    };
    let help = "try `--whole` for the DFA of its whole strings, or `graph --stage nfa`";
    Failure::new(format!("the macro builds no DFA for this pattern: {reason}"), help)
}
