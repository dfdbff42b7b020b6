//! The tables of the runtime's `Pass`, which describes them.

use crate::alphabet::{Alphabet, Classifier};
use crate::dfa::minimize::minimize;
use crate::dfa::{Budget, Dfa, Goal, Request, determinize};
use crate::hash::Interner;
use crate::layout::Table;
use crate::nfa::{Nfa, State, StateId};
use crate::plan::without_groups;
use crate::prefilter::Starts;
use crate::simplify::simplify;
use crate::tree::{Direction, Kind, Node, Pattern, Span};
use crate::{Options, encode};

/// The most cells of one table: 1 MiB of the user's binary.
const MAX_CELLS: usize = 1 << 19;
/// The most steps of one subset construction: about a second.
const MAX_WORK: usize = 8_000_000;
/// A prefilter that stops more often than this is no quicker than the DFA.
const MAX_HIT_RATE: f64 = 0.05;

/// An unanchored DFA that reports every match of several patterns.
#[derive(Debug)]
pub struct Pass {
    /// The tables of its symbols.
    pub classifier: Classifier,
    /// Its transitions.
    pub table: Table,
    /// Which patterns each transition accepts.
    pub accepts: Vec<u8>,
    /// How many patterns it has.
    pub patterns: usize,
    /// Where matches can start, if that is worth asking.
    pub starts: Option<Starts>,
}

impl Pass {
    /// The pass for the `members` of `patterns`, which are regular, if it fits. A failure is charged
    /// to `allowance`.
    pub fn new(
        members: &[usize],
        patterns: &[Pattern],
        options: &Options,
        allowance: &mut usize,
    ) -> Option<Self> {
        let work = (100_000 + 80_000 * members.len()).min(MAX_WORK);
        let left_on_failure = allowance.checked_sub(work)?;
        let branches = members.iter().map(|&index| patterns[index].root.clone()).collect();
        let union = Node::new(Kind::Alternation(branches), Span::default());
        let Some((alphabet, dfa)) = automaton(&union, options, work) else {
            *allowance = left_on_failure;
            return None;
        };
        let starts = Starts::of(&simplify(without_groups(union, options.haystack)), options.tuning);
        let is_worthwhile = starts.length.min > 0
            && starts.landmark.as_ref().is_some_and(|landmark| landmark.hit_rate <= MAX_HIT_RATE);
        Some(Self {
            classifier: Classifier::new(&alphabet),
            table: Table::paired(&dfa),
            accepts: accepts(&dfa, members),
            patterns: members.len(),
            starts: is_worthwhile.then_some(starts),
        })
    }
}

/// The minimal DFA that tells the branches of `union` apart.
fn automaton(union: &Node, options: &Options, work: usize) -> Option<(Alphabet, Dfa)> {
    let (union, alphabet) = Alphabet::fit(union, options.haystack)?;
    let branches: Vec<&Node> = union.children().collect();
    let mut nfa = Nfa::from_alternatives(&branches, Direction::Forward);
    let room = (MAX_CELLS / (alphabet.edge() + 2)).min(Table::MAX_STATES);
    let states = (500 + 100 * branches.len() + 2 * nfa.states.len()).min(room);
    share_prefixes(&mut nfa);
    let request = Request { unanchored: true, ..Request::new(Goal::All, Budget { states, work }) };
    let dfa = minimize(determinize(&nfa, &alphabet, request)?);
    Some((alphabet, dfa))
}

/// Merges the branches that begin alike into a trie. Every subset holds the start, and would
/// otherwise hold a thread for each pattern.
fn share_prefixes(nfa: &mut Nfa) {
    let mut pending = vec![nfa.start];
    while let Some(fork) = pending.pop() {
        let (mut ways, mut steps) = (Vec::new(), Interner::default());
        let mut alike: Vec<Vec<StateId>> = Vec::new();
        for branch in nfa[fork].successors() {
            let step = match &nfa[branch] {
                State::Consume(set, _) => (None, set.clone()),
                State::Assert(look, _) => (Some(look.assertion), look.set.clone()),
                _ => {
                    ways.push(branch);
                    continue;
                }
            };
            let step = steps.intern(&step) as usize;
            alike.resize(steps.values.len(), Vec::new());
            alike[step].push(branch);
        }
        for branches in alike {
            if let [only] = branches[..] {
                ways.push(only);
                continue;
            }
            let (mut shared, after) = (nfa[branches[0]].clone(), StateId(nfa.states.len() as u32));
            if let State::Consume(_, next) | State::Assert(_, next) = &mut shared {
                *next = after;
            }
            let rests = branches.iter().map(|&branch| nfa[branch].successors()[0]).collect();
            nfa.states.extend([State::Split(rests), shared]);
            pending.push(after);
            ways.push(StateId(after.0 + 1));
        }
        nfa.states[fork.index()] = State::Split(ways);
    }
}

fn accepts(dfa: &Dfa, members: &[usize]) -> Vec<u8> {
    let mut words = vec![0; dfa.state_count()];
    let mut lists = Vec::new();
    for action in &dfa.actions {
        lists.push(words.len() as u32);
        if let Some(accept) = &action.accept {
            words.push(accept.patterns.len() as u32);
            words.extend(accept.patterns.iter().map(|&branch| members[branch as usize] as u32));
        }
    }
    let mut rows: Interner<Vec<u32>> = Interner::default();
    for state in dfa.live_states() {
        let row = dfa.row(state).iter().map(|cell| lists[cell.action.0 as usize]).collect();
        words[state.index()] = words.len() as u32 + rows.intern(&row) * dfa.columns as u32;
    }
    words.extend(rows.values.concat());
    encode::words(words)
}
