//! State elimination, after Brzozowski and McCluskey: take the states out one by one, and write the
//! paths through each on the edges that pass it by. The state that adds least to the terms goes first.

use std::collections::{BTreeMap, BTreeSet};

use static_regex_compiler::language::Language;

use super::term::Term;
use crate::automaton::Deterministic;

/// The most classes and operators of a term.
const MAX_SIZE: usize = 100_000;
/// How deep a term may nest. Each group of a pattern takes about two levels.
const MAX_DEPTH: usize = 500;
/// The most that the sizes of all the terms made may add up to.
const MAX_WORK: usize = 5_000_000;

/// An automaton whose edges are terms.
struct Graph {
    outgoing: Vec<BTreeMap<usize, Term>>,
    incoming: Vec<BTreeSet<usize>>,
    work: usize,
}

/// A term for `language`, unless it grows past the limits.
pub fn eliminate(language: Language) -> Option<Term> {
    let (start, count) = (language.start().index(), language.dfa.state_count());
    let finals: Vec<_> = language.dfa.live_states().filter(|&it| language.is_final(it)).collect();
    let automaton = Deterministic::from(language);
    let (source, sink) = (count, count + 1);
    let mut graph = Graph {
        outgoing: vec![BTreeMap::new(); count + 2],
        incoming: vec![BTreeSet::new(); count + 2],
        work: 0,
    };
    graph.add(source, start, Term::empty())?;
    finals.iter().try_for_each(|state| graph.add(state.index(), sink, Term::empty()))?;
    for state in automaton.dfa.live_states() {
        for (set, next) in automaton.edges(state) {
            graph.add(state.index(), next.index(), Term::class(set))?;
        }
    }

    let mut costs: Vec<Cost> = (0..count).map(|state| graph.cost(state)).collect();
    let mut queue: BTreeSet<(Cost, usize)> = (1..count).map(|it| (costs[it], it)).collect();
    while let Some((_, state)) = queue.pop_first() {
        for neighbor in graph.bypass(state)? {
            if neighbor < count && queue.remove(&(costs[neighbor], neighbor)) {
                costs[neighbor] = graph.cost(neighbor);
                queue.insert((costs[neighbor], neighbor));
            }
        }
    }
    Some(graph.outgoing[source].remove(&sink).unwrap_or_else(Term::nothing))
}

/// How much removing a state adds to the terms, and then how large those around it are.
type Cost = (usize, usize);

impl Graph {
    fn add(&mut self, from: usize, to: usize, term: Term) -> Option<()> {
        let term = match self.outgoing[from].remove(&to) {
            Some(earlier) => Term::choice([earlier, term]),
            None => term,
        };
        self.work += term.size();
        let fits = term.size() <= MAX_SIZE && term.depth() <= MAX_DEPTH && self.work <= MAX_WORK;
        self.outgoing[from].insert(to, term);
        self.incoming[to].insert(from);
        fits.then_some(())
    }

    /// The cost of removing `state`. Each edge into it is copied for each edge out of it, and its loop
    /// for each pair.
    fn cost(&mut self, state: usize) -> Cost {
        let total = |(count, sum): (usize, usize), term: &Term| (count + 1, sum + term.size());
        let sources = self.incoming[state].iter().filter(|&&from| from != state);
        let (ins, in_size) = sources.map(|&from| &self.outgoing[from][&state]).fold((0, 0), total);
        let exits = self.outgoing[state].iter().filter(|&(&to, _)| to != state);
        let (outs, out_size) = exits.map(|(_, term)| term).fold((0, 0), total);
        let loop_size = self.outgoing[state].get(&state).map_or(0, Term::size);
        self.work += ins + outs;
        let (before, after) = (
            in_size + out_size + loop_size,
            in_size * outs + out_size * ins + loop_size * ins * outs,
        );
        (after.saturating_sub(before), before)
    }

    /// Removes `state`, and returns its neighbours.
    fn bypass(&mut self, state: usize) -> Option<Vec<usize>> {
        let mut exits = std::mem::take(&mut self.outgoing[state]);
        let mut sources = std::mem::take(&mut self.incoming[state]);
        sources.remove(&state);
        let around = exits.remove(&state).map_or_else(Term::empty, |it| it.repeated(0, None));
        exits.keys().for_each(|&to| _ = self.incoming[to].remove(&state));
        for &from in &sources {
            let entry = self.outgoing[from].remove(&state)?;
            for (&to, exit) in &exits {
                self.add(from, to, Term::sequence([entry.clone(), around.clone(), exit.clone()]))?;
            }
        }
        Some(sources.into_iter().chain(exits.into_keys()).collect())
    }
}
