//! Folds anchors and boundaries into the DFA.
//!
//! Two symbols are the same *context* if no test in the pattern tells them apart. A state remembers
//! the context that it came from, if a test ahead of it will ask, and its transitions are worked
//! out once for each context that may come next.

use static_regex_format::Neighbor;

use crate::alphabet::{Alphabet, Symbol};
use crate::hash::Interner;
use crate::nfa::{Nfa, State};
use crate::tree::{Assertion, Look, Unit};

/// An index into [`Contexts::neighbors`].
pub type Context = usize;

/// What the tests of one NFA can see.
#[derive(Debug)]
pub struct Contexts {
    /// The context of each symbol.
    pub of_symbol: Vec<Context>,
    /// For each context, what each distinct test sees in it.
    neighbors: Vec<Vec<Neighbor>>,
    /// For each NFA state that is a test, which one.
    test_of: Vec<usize>,
    /// For each NFA state, whether it can reach a test of the symbol just read without reading
    /// more.
    pub looks_back: Vec<bool>,
}

impl Contexts {
    pub fn new(nfa: &Nfa, alphabet: &Alphabet) -> Self {
        let mut looks: Interner<&Look> = Interner::default();
        let test_of = nfa.states.iter().map(|state| match state {
            State::Assert(look, _) => looks.intern(&look) as usize,
            _ => 0,
        });
        let test_of = test_of.collect();
        let mut contexts: Interner<Vec<Neighbor>> = Interner::default();
        let of_symbol = (0..=alphabet.edge()).map(|symbol| {
            let seen = looks.values.iter().map(|look| neighbor(look, symbol, alphabet)).collect();
            contexts.intern(&seen) as Context
        });
        let of_symbol = of_symbol.collect();
        let looks_back = match looks.values.is_empty() {
            true => vec![false; nfa.states.len()],
            false => looks_back(nfa),
        };
        Self { of_symbol, neighbors: contexts.values, test_of, looks_back }
    }

    pub fn count(&self) -> usize {
        self.neighbors.len()
    }

    /// Whether the test in NFA state `state` holds between the symbol just read and the next.
    pub fn holds(&self, state: usize, assertion: Assertion, last: Context, next: Context) -> bool {
        let test = self.test_of[state];
        assertion.holds(self.neighbors[last][test], self.neighbors[next][test])
    }
}

fn neighbor(look: &Look, symbol: Symbol, alphabet: &Alphabet) -> Neighbor {
    match alphabet.representative(symbol) {
        Some(code) => look.assertion.neighbor(code, look.set.contains(code)),
        None if symbol == alphabet.edge() => Neighbor::Edge,
        None if look.set.unit() == Unit::Char => Neighbor::Invalid,
        None => Neighbor::Other,
    }
}

fn looks_back(nfa: &Nfa) -> Vec<bool> {
    use Assertion::*;
    let only_looks_on = |assertion: Assertion| {
        matches!(assertion, TextEnd | LineEnd | WordEndHalf | Next | NotNext)
    };
    let (mut looks_back, mut changed) = (vec![false; nfa.states.len()], true);
    // States are numbered after their successors, but for loops, so a few passes settle it.
    while std::mem::take(&mut changed) {
        for (index, state) in nfa.states.iter().enumerate() {
            let now = match state {
                State::Assert(look, _) if !only_looks_on(look.assertion) => true,
                State::Assert(_, next) | State::Open(_, next) | State::Close(_, next) => {
                    looks_back[next.index()]
                }
                State::Split(branches) => branches.iter().any(|next| looks_back[next.index()]),
                _ => false,
            };
            changed |= now != looks_back[index];
            looks_back[index] = now;
        }
    }
    looks_back
}
