//! The table-filling algorithm: mark the pairs of states that differ in what they accept or record,
//! then every pair that some symbol takes to a marked pair. What stays unmarked is equivalent.

use super::signatures;
use crate::dfa::{Dfa, StateId};

/// The table of pairs of states that some text tells apart.
#[derive(Clone, Debug)]
pub struct Distinguishable {
    states: usize,
    /// For `low < high`, whether they differ, at `high * states + low`.
    marks: Vec<bool>,
}

impl Distinguishable {
    /// Fills the table for `dfa`.
    pub fn of(dfa: &Dfa) -> Self {
        let (states, signatures) = (dfa.state_count(), signatures(dfa));
        let (mut marks, mut worklist) = (vec![false; states * states], Vec::new());
        for high in 0..states {
            for low in (0..high).filter(|&low| signatures[low] != signatures[high]) {
                marks[high * states + low] = true;
                worklist.push((low, high));
            }
        }
        let sources = sources(dfa);
        while let Some((low, high)) = worklist.pop() {
            // Both lists ascend by symbol, so one walk finds the symbols that they share.
            let (mut lows, mut highs) = (&sources[low][..], &sources[high][..]);
            while let ([(a, these), more_lows @ ..], [(b, those), more_highs @ ..]) = (lows, highs)
            {
                if *a == *b {
                    for &this in these {
                        for &that in those {
                            let (low, high) = if this < that { (this, that) } else { (that, this) };
                            if !std::mem::replace(&mut marks[high * states + low], true) {
                                worklist.push((low, high));
                            }
                        }
                    }
                }
                if *a <= *b {
                    lows = more_lows;
                }
                if *b <= *a {
                    highs = more_highs;
                }
            }
        }
        Self { states, marks }
    }

    /// Whether some text tells the two states apart.
    pub fn differ(&self, a: StateId, b: StateId) -> bool {
        self.marks[a.max(b).index() * self.states + a.min(b).index()]
    }

    /// For each state, the first that is equivalent to it.
    pub(super) fn blocks(&self) -> Vec<u32> {
        let first_equivalent = |state: usize| {
            let row = &self.marks[state * self.states..];
            row.iter().position(|&marked| !marked).unwrap_or(state) as u32
        };
        (0..self.states).map(first_equivalent).collect()
    }
}

/// For each state, the symbols that lead to it in ascending order, each with the states it leads
/// from.
fn sources(dfa: &Dfa) -> Vec<Vec<(usize, Vec<usize>)>> {
    let mut sources: Vec<Vec<(usize, Vec<usize>)>> = vec![Vec::new(); dfa.state_count()];
    for symbol in 0..dfa.edge() {
        for state in 0..dfa.state_count() {
            let target = &mut sources[dfa.transitions[state * dfa.columns + symbol].next.index()];
            match target.last_mut() {
                Some((last, states)) if *last == symbol => states.push(state),
                _ => target.push((symbol, vec![state])),
            }
        }
    }
    sources
}
