//! The position automaton: the NFA without its empty edges, laid out for bit-parallel simulation.
//!
//! Each stage gives up past a budget of its own, and the pattern is then left to threads.

mod bundles;
mod graph;
mod symbols;
mod winner;

use static_regex_runtime::engine::simulation::parallel::{Tables, Winner};

use crate::alphabet::Classifier;
use crate::encode;
use crate::nfa::Nfa;
use crate::tree::{Pattern, Preference};
pub use bundles::{Bundle, Targets};
use graph::{Graph, Numbering};
use symbols::Symbols;

/// The widest set of positions, in words.
pub const MOST_WORDS: usize = 32;

/// A position automaton.
#[derive(Debug)]
pub struct Parallel {
    /// Its edges.
    pub bundles: Vec<Bundle>,
    accept: usize,
    symbols: Symbols,
    moves: Vec<u8>,
    saves: Vec<u8>,
    winner: Winner,
    max_len: Option<usize>,
}

impl Parallel {
    /// The position automaton of `nfa`, unless it is too large or irregular to be quick.
    pub fn new(pattern: &Pattern, nfa: &Nfa) -> Option<Self> {
        let longest = pattern.preference == Preference::Longest;
        let numbering = Numbering::of(nfa)?;
        let symbols = Symbols::new(pattern, &numbering)?;
        let graph = Graph::new(nfa, &numbering, &symbols.contexts.truths, longest)?;
        let bundles = bundles::cover(&graph)?;
        let winner = winner::of(&graph, &numbering, longest);
        let walks = winner == Winner::Ranked || !longest && pattern.group_count() > 1;
        let (moves, saves) = if walks { encode_moves(&graph) } else { Default::default() };
        // The bound must be a number on any target.
        let max_len = pattern.root.length().max.filter(|&len| len <= u16::MAX.into());
        Some(Self { bundles, accept: numbering.accept(), symbols, moves, saves, winner, max_len })
    }

    /// How many words a set of positions takes.
    pub fn words(&self) -> usize {
        words_for(self.accept)
    }

    /// What this is, in one line.
    pub fn describe(&self) -> String {
        let (positions, bundles) = (self.accept - 1, self.bundles.len());
        format!("bit-parallel NFA simulation (positions: {positions}, bundles of edges: {bundles})")
    }

    /// How the text is read.
    pub fn classifier(&self) -> &Classifier {
        &self.symbols.classifier
    }

    /// The runtime's view of all else but the edges.
    pub fn tables(&self) -> Tables<'_> {
        let Symbols { readers, contexts, .. } = &self.symbols;
        Tables {
            accept: self.accept,
            readers,
            sides: &contexts.sides,
            side_count: contexts.side_count,
            contexts: &contexts.between_sides,
            moves: &self.moves,
            saves: &self.saves,
            winner: self.winner,
            max_len: self.max_len,
        }
    }
}

/// How many words hold the positions up to `last`.
fn words_for(last: usize) -> usize {
    last / 64 + 1
}

/// The set of `positions`, in as many words as `last` needs.
fn mask(last: usize, positions: impl IntoIterator<Item = usize>) -> Vec<u64> {
    let mut words = vec![0; words_for(last)];
    positions.into_iter().for_each(|position| words[position / 64] |= 1 << (position % 64));
    words
}

/// The runtime's `moves` and `saves`.
fn encode_moves(graph: &Graph) -> (Vec<u8>, Vec<u8>) {
    let (mut entries, mut saves) = (vec![[0; 4]; graph.moves.len()], vec![0]);
    for (source, moves) in graph.moves.iter().enumerate() {
        let mut next = 0;
        for (rank, edge) in moves.iter().enumerate().rev() {
            let first_save = if edge.saves.is_empty() { 0 } else { saves.len() as u32 };
            if first_save != 0 {
                saves.extend(edge.saves.iter().chain(&[0]));
            }
            let entry = [edge.target as u32, edge.contexts, first_save, next];
            if rank == 0 {
                entries[source] = entry;
            } else {
                next = entries.len() as u32;
                entries.push(entry);
            }
        }
    }
    (encode::words(entries.into_flattened()), encode::words(saves))
}
