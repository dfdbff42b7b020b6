//! Tells whether a DFA can read any distance without a match, as that of `a|a*b` does in `aaaa…`.
//!
//! That takes a cycle on which nothing matches. Cutting a text into tokens is then quadratic, unless
//! failures are memoised as in Reps's maximal munch.

use std::mem;

use crate::dfa::{Dfa, StateId};

/// Whether `dfa` can read any distance without a match, from any state.
pub fn is_possible(dfa: &Dfa) -> bool {
    has_cycle_without_match(dfa, dfa.live_states().collect())
}

/// Whether `dfa` can do so after it has matched.
pub fn follows_match(dfa: &Dfa) -> bool {
    let accepting = dfa.transitions.iter().filter(|&&it| dfa.accepts(it));
    let mut pending: Vec<StateId> = accepting.map(|transition| transition.next).collect();
    let mut is_reached = vec![false; dfa.state_count()];
    while let Some(state) = pending.pop() {
        if !mem::replace(&mut is_reached[state.index()], true) {
            pending.extend(dfa.row(state).iter().map(|transition| transition.next));
        }
    }
    has_cycle_without_match(dfa, dfa.live_states().filter(|it| is_reached[it.index()]).collect())
}

/// Kahn's topological sort of `states`, along the transitions that do not accept: only a cycle leaves
/// any unsorted. No live state outside `states` may follow them.
fn has_cycle_without_match(dfa: &Dfa, mut states: Vec<StateId>) -> bool {
    let targets = |state: StateId| {
        let silent = dfa.row(state).iter().filter(|&&it| it.next.0 != 0 && !dfa.accepts(it));
        silent.map(|transition| transition.next)
    };
    let mut ways_in = vec![0; dfa.state_count()];
    states.iter().copied().flat_map(targets).for_each(|next| ways_in[next.index()] += 1);
    states.retain(|state| ways_in[state.index()] == 0);
    while let Some(state) = states.pop() {
        for next in targets(state) {
            ways_in[next.index()] -= 1;
            states.extend((ways_in[next.index()] == 0).then_some(next));
        }
    }
    ways_in.iter().any(|&ways| ways > 0)
}
