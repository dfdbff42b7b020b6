//! Turns the longest match into a first one: in a DFA, prefer reading on to stopping.

use static_regex_compiler::alphabet::Alphabet;
use static_regex_compiler::dfa::minimize::minimize;
use static_regex_compiler::dfa::{self, DfaBudget, MatchKind, Request, determinize};
use static_regex_compiler::nfa::{Nfa, State, StateId};
use static_regex_compiler::options::Haystack;
use static_regex_compiler::tree::{Assertion, Kind, Look, Node, Pattern, Set, Unit};

use super::refusal::too_large;
use crate::automaton::{Acceptance, Deterministic};
use crate::failure::Result;

/// A larger DFA is refused, as a grammar past the size limit.
const BUDGET: DfaBudget = DfaBudget { states: 10_000, work: 5_000_000 };

/// An NFA whose first match at the start of the text is the longest of the regular `pattern`.
pub fn by_priority(pattern: &Pattern, unit: Unit) -> Result<Nfa> {
    let anything = Node::new(Kind::Set(Set::any(unit)), pattern.root.span);
    let alphabet =
        Alphabet::of(&[&pattern.root, &anything], Haystack::Str).ok_or_else(too_large)?;
    let nfa = Nfa::from_regular(&pattern.root);
    let mut dfa = determinize(&nfa, &alphabet, Request::new(MatchKind::Longest, BUDGET))
        .ok_or_else(too_large)?;
    dfa.starts = vec![dfa.starts[dfa.edge()]; dfa.columns];
    let automaton = Deterministic { alphabet, dfa: minimize(dfa) };

    // Each state of the DFA keeps its number.
    let same = |state: dfa::StateId| StateId(state.0);
    let mut states = vec![State::Split(Vec::new()); automaton.dfa.state_count()];
    let accept = StateId(states.len() as u32);
    states.push(State::Match);
    for state in automaton.dfa.live_states() {
        let reads = automaton.edges(state).into_iter();
        let mut branches: Vec<State> =
            reads.map(|(set, to)| State::Consume(set, same(to))).collect();
        let test = |assertion: Assertion, set: Set| State::Assert(Look { assertion, set }, accept);
        branches.extend(match automaton.acceptance(state) {
            Acceptance::Never => None,
            Acceptance::Always => Some(State::Match),
            Acceptance::Before(set, false) => Some(test(Assertion::Next, set)),
            Acceptance::Before(set, true) => Some(test(Assertion::NotNext, set.complement(unit))),
        });
        let first = states.len() as u32;
        states.extend(branches);
        states[state.index()] = State::Split((first..states.len() as u32).map(StateId).collect());
    }
    Ok(Nfa { states, start: same(automaton.dfa.starts[0]) })
}
