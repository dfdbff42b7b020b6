//! Unanchored DFAs, and their product: one DFA that runs them all side by side.

use crate::alphabet::Alphabet;
use crate::dfa::minimize::{Method, minimize_by};
use crate::dfa::{Dfa, DfaBudget, MatchKind, Request, Transition, determinize};
use crate::nfa::{Nfa, State, StateId};
use crate::tree::{Node, Set};

/// A Moore machine: each state tells which patterns had a match that ended before the last symbol.
/// State 0 is dead.
#[derive(Clone, Debug)]
pub struct Moore {
    /// How many symbols there are, the end of the text included.
    pub columns: usize,
    /// The next state, row by row.
    pub transitions: Vec<u32>,
    /// The start state after each symbol.
    pub starts: Vec<u32>,
    /// For each state, a bit for each pattern.
    pub matched: Vec<u64>,
}

/// The DFA that accepts at the end of the first match of `node` anywhere in a text, and then starts
/// afresh. The `alphabet` must have been made with the set `any` of all its characters.
pub fn unanchored(node: &Node, alphabet: &Alphabet, any: &Set, budget: DfaBudget) -> Option<Dfa> {
    let mut nfa = Nfa::from_regular(node);
    let (skip, start) = (StateId(nfa.states.len() as u32), StateId(nfa.states.len() as u32 + 1));
    nfa.states.extend([State::Consume(any.clone(), start), State::Split(vec![nfa.start, skip])]);
    nfa.start = start;
    let mut dfa = determinize(&nfa, alphabet, Request::new(MatchKind::Longest, budget))?;
    // The first match settles the answer, and forgetting all others under way saves states. Only
    // invalid UTF-8 leads nowhere, because it is in no set.
    for row in dfa.transitions.chunks_mut(dfa.columns).skip(1) {
        for (transition, &start) in row.iter_mut().zip(&dfa.starts[..dfa.columns - 1]) {
            if transition.action.0 != 0 || transition.next.0 == 0 {
                transition.next = start;
            }
        }
    }
    Some(minimize_by(dfa, Method::PartitionRefinement))
}

impl Moore {
    /// The product of no DFAs.
    pub fn empty(columns: usize) -> Self {
        Self { columns, transitions: vec![0; columns], starts: vec![0; columns], matched: vec![0] }
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.matched.len()
    }

    /// The product of this and `dfa`, whose matches set `bit`, unless it has more than `most`
    /// states.
    pub fn times(&self, dfa: &Dfa, bit: u64, most: usize) -> Option<Self> {
        let columns = self.columns;
        // A state of the product is one of each, and whether `dfa` has just accepted.
        let width = 2 * dfa.state_count();
        let (mut pairs, mut numbers) = (vec![0], vec![u32::MAX; self.matched.len() * width]);
        numbers[0] = 0;
        let mut number = |pair: usize, pairs: &mut Vec<usize>| {
            let number = &mut numbers[pair];
            if *number == u32::MAX {
                *number = pairs.len() as u32;
                pairs.push(pair);
            }
            *number
        };
        let starts = self.starts.iter().zip(&dfa.starts);
        let starts = starts.map(|(&own, other)| own as usize * width + 2 * other.index());
        let starts = starts.map(|pair| number(pair, &mut pairs)).collect();

        let (mut transitions, mut matched) = (Vec::new(), Vec::new());
        while let Some(&pair) = pairs.get(matched.len()) {
            if pairs.len() > most {
                return None;
            }
            matched.push(self.matched[pair / width] | if pair % 2 == 1 { bit } else { 0 });
            let own = &self.transitions[pair / width * columns..][..columns];
            let other = &dfa.transitions[pair % width / 2 * columns..][..columns];
            transitions.resize(matched.len() * columns, 0);
            let row = &mut transitions[(matched.len() - 1) * columns..];
            // A plain loop that spares most cells the lookup, because the macro runs unoptimised.
            let (mut symbol, mut last) = (0, (0, 0));
            while symbol < columns {
                let Transition { next, action } = other[symbol];
                let pair =
                    own[symbol] as usize * width + 2 * next.0 as usize + (action.0 != 0) as usize;
                if pair != last.0 {
                    last = (pair, number(pair, &mut pairs));
                }
                row[symbol] = last.1;
                symbol += 1;
            }
        }
        Some(Self { columns, transitions, starts, matched })
    }
}
