//! The removal of ε-transitions, for automata that only tell whether a text has a match.
//!
//! A state of such an NFA is one of Thompson's that a symbol leads to, with the context of that
//! symbol if a test ahead will ask. Its transitions are its closure, so they have anchors and
//! boundaries folded in as a DFA's do. Unlike a DFA, it stays as large as the pattern with its
//! repeats written out.

use super::closure::{Closure, Subset};
use super::context::{Context, Contexts};
use super::minimize::minimize;
use super::{Accept, Action, ActionId, Dfa, DfaBudget, MatchKind, StateId, Transition};
use crate::alphabet::{Alphabet, Symbol};
use crate::hash::Interner;
use crate::nfa::{Nfa, State};

/// What a state does on a symbol.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub enum Outcome {
    /// A match ends before the symbol.
    Match,
    /// It goes to each of these states, which ascend.
    Next(Vec<u32>),
}

/// An NFA or a DFA. State 0 is dead, and state 1 is the start.
#[derive(Clone, Debug)]
pub struct EpsilonFree {
    /// How many symbols there are, the end of the text included.
    pub columns: usize,
    /// The table, row by row.
    pub outcomes: Vec<Outcome>,
}

const NOWHERE: Outcome = Outcome::Next(Vec::new());

impl EpsilonFree {
    /// The NFA that looks for a match of `nfa` at the start of the text or, if it `searches`, after
    /// each symbol too. There is none if that takes more than `work` steps.
    pub fn of(nfa: &Nfa, alphabet: &Alphabet, searches: bool, work: usize) -> Option<Self> {
        let (contexts, columns) = (Contexts::new(nfa, alphabet), alphabet.edge() + 1);
        let mut closure = Closure::new(nfa, MatchKind::Longest, None);
        let after = |state: u32, symbol: Symbol| -> (u32, Context) {
            let looks_back = contexts.looks_back[state as usize];
            (state, if looks_back { contexts.of_symbol[symbol] } else { 0 })
        };
        let mut states: Interner<(u32, Context)> = Interner::default();
        states.intern(&(u32::MAX, 0));
        states.intern(&after(nfa.start.0, alphabet.edge()));
        let mut outcomes = vec![NOWHERE; columns];
        while let Some(&(state, context)) = states.values.get(outcomes.len() / columns) {
            let subset = Subset { kernel: vec![state], versions: Vec::new(), context };
            let mut row: Vec<Vec<u32>> = vec![Vec::new(); columns];
            let mut matches = vec![false; contexts.count()];
            for (next, matches) in matches.iter_mut().enumerate() {
                closure.compute(&subset, &contexts, next);
                *matches = closure.matched.is_some();
                for reader in &closure.readers {
                    let State::Consume(set, target) = &nfa[reader.state] else { continue };
                    let symbols = alphabet.symbols(set);
                    closure.work += symbols.len();
                    for &symbol in symbols.iter().filter(|&&it| contexts.of_symbol[it] == next) {
                        row[symbol].push(states.intern(&after(target.0, symbol)));
                    }
                }
            }
            for (symbol, mut targets) in row.into_iter().enumerate() {
                if searches && state == nfa.start.0 && symbol != alphabet.edge() {
                    targets.push(states.intern(&after(state, symbol)));
                }
                let is_match = matches[contexts.of_symbol[symbol]];
                outcomes.push(if is_match {
                    Outcome::Match
                } else {
                    Outcome::Next(ascending(targets))
                });
            }
            if closure.work + outcomes.len() > work {
                return None;
            }
        }
        Some(Self { columns, outcomes })
    }

    /// Whether `nfa` matches the empty string between two of `symbol`.
    pub fn matches_between(nfa: &Nfa, alphabet: &Alphabet, symbol: Symbol) -> bool {
        let (contexts, mut closure) =
            (Contexts::new(nfa, alphabet), Closure::new(nfa, MatchKind::Longest, None));
        let context = contexts.of_symbol[symbol];
        let start = Subset { kernel: vec![nfa.start.0], versions: Vec::new(), context };
        closure.compute(&start, &contexts, context);
        closure.matched.is_some()
    }

    /// How many states there are, the dead one included.
    pub fn state_count(&self) -> usize {
        self.outcomes.len() / self.columns
    }

    /// The minimal DFA that gives the same answers, if the subset construction fits `budget`.
    pub fn minimal(&self, budget: DfaBudget) -> Option<Self> {
        let dfa = minimize(self.determinize(budget)?);
        // The start changes places with state 1. If it is dead, it needs a row of its own.
        let start = dfa.starts[0].0;
        if start == StateId::DEAD.0 {
            return Some(Self { columns: self.columns, outcomes: vec![NOWHERE; 2 * self.columns] });
        }
        let swapped = |state: u32| match state {
            1 => start,
            _ if state == start => 1,
            _ => state,
        };
        let rows = (0..dfa.state_count() as u32).flat_map(|state| dfa.row(StateId(swapped(state))));
        let outcomes = rows.map(|&transition| match transition.next {
            _ if dfa.accepts(transition) => Outcome::Match,
            StateId::DEAD => NOWHERE,
            next => Outcome::Next(vec![swapped(next.0)]),
        });
        Some(Self { columns: self.columns, outcomes: outcomes.collect() })
    }

    fn determinize(&self, budget: DfaBudget) -> Option<Dfa> {
        let (columns, mut work) = (self.columns, 0);
        let mut subsets: Interner<Vec<u32>> = Interner::default();
        subsets.intern(&Vec::new());
        subsets.intern(&vec![1]);
        let mut transitions = Vec::new();
        while let Some(subset) = subsets.values.get(transitions.len() / columns).cloned() {
            for symbol in 0..columns {
                let (mut targets, mut is_match) = (Vec::new(), false);
                for &state in &subset {
                    match &self.outcomes[state as usize * columns + symbol] {
                        Outcome::Match => is_match = true,
                        Outcome::Next(next) => targets.extend_from_slice(next),
                    }
                }
                work += 1 + subset.len() + targets.len();
                let next = if is_match { 0 } else { subsets.intern(&ascending(targets)) };
                transitions
                    .push(Transition { next: StateId(next), action: ActionId(is_match.into()) });
            }
            if subsets.values.len() > budget.states || work > budget.work {
                return None;
            }
        }
        let accept = Action { accept: Some(Accept::default()), moves: Vec::new() };
        let (starts, actions) = (vec![StateId(1); columns], vec![Action::default(), accept]);
        Some(Dfa { columns, transitions, starts, actions, registers: 0 })
    }
}

fn ascending(mut states: Vec<u32>) -> Vec<u32> {
    states.sort_unstable();
    states.dedup();
    states
}
