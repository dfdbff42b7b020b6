//! Numbers the positions, and finds the edges between them by closing over the NFA's empty ones.

use static_regex_runtime::engine::simulation::parallel::ALWAYS;

use super::MOST_WORDS;
use crate::hash::Interner;
use crate::nfa::{Nfa, State, StateId};
use crate::tree::{Look, Set};

/// The most states that all closures together may visit, and slots that they may copy.
const MOST_WORK: usize = 60_000;
/// The truth of every look must fit in one word.
const MOST_LOOKS: usize = 32;

/// The positions in the order written, so that most edges lead to the next. Position 0 is the start.
pub struct Numbering<'a> {
    /// The distinct sets that are read.
    pub sets: Vec<&'a Set>,
    /// The distinct looks.
    pub looks: Vec<&'a Look>,
    /// For each position from 1 on, the index of its set.
    pub reads: Vec<usize>,
    /// For each position, the state that comes after it.
    continuations: Vec<StateId>,
    /// For each state, its position or the index of its look.
    indices: Vec<usize>,
}

impl<'a> Numbering<'a> {
    pub fn of(nfa: &'a Nfa) -> Option<Self> {
        let (mut sets, mut looks, mut reads) =
            (Interner::default(), Interner::default(), Vec::new());
        let (mut continuations, mut indices) = (vec![nfa.start], vec![0; nfa.states.len()]);
        for (index, state) in nfa.states.iter().enumerate().rev() {
            match state {
                State::Consume(set, next) => {
                    indices[index] = continuations.len();
                    continuations.push(*next);
                    reads.push(sets.intern(&set) as usize);
                }
                State::Assert(look, _) => indices[index] = looks.intern(&look) as usize,
                _ => {}
            }
            if continuations.len() >= 64 * MOST_WORDS || looks.values.len() > MOST_LOOKS {
                return None;
            }
        }
        Some(Self { sets: sets.values, looks: looks.values, reads, continuations, indices })
    }

    /// The position that stands for a match.
    pub fn accept(&self) -> usize {
        self.continuations.len()
    }
}

/// An edge from one position to another.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Move {
    pub target: usize,
    /// The contexts in which it exists, as a mask.
    pub contexts: u32,
    /// The slots that it sets.
    pub saves: Vec<u32>,
}

/// The edges of a position automaton.
pub struct Graph {
    /// For each position but the last, its edges. Those of any one context are in priority order.
    pub moves: Vec<Vec<Move>>,
    /// The mask of all the contexts that there are.
    pub every_context: u32,
}

impl Graph {
    /// `truths` has, for each context, a bit for each look that holds. Unless the `longest` match
    /// wins, an edge that ranks below a match is never taken, and is left out.
    pub fn new(nfa: &Nfa, numbering: &Numbering, truths: &[u32], longest: bool) -> Option<Self> {
        let visited = vec![0; nfa.states.len()];
        let mut closer = Closer { nfa, numbering, longest, visited, round: 0, work: 0 };
        let moves = numbering.continuations.iter().map(|&state| {
            let mut variants: Vec<(Vec<Move>, u32)> = Vec::new();
            for (context, &truth) in truths.iter().enumerate() {
                let (moves, met_look) = closer.close(state, truth)?;
                if !met_look {
                    return Some(moves);
                }
                match variants.iter_mut().find(|(known, _)| *known == moves) {
                    Some((_, contexts)) => *contexts |= 1 << context,
                    None => variants.push((moves, 1 << context)),
                }
            }
            let guarded = variants.into_iter().flat_map(|(moves, contexts)| {
                moves.into_iter().map(move |edge| Move { contexts, ..edge })
            });
            Some(guarded.collect())
        });
        let every_context = u32::MAX >> (32 - truths.len());
        Some(Self { moves: moves.collect::<Option<_>>()?, every_context })
    }

    /// The position that stands for a match.
    pub fn accept(&self) -> usize {
        self.moves.len()
    }
}

struct Closer<'a> {
    nfa: &'a Nfa,
    numbering: &'a Numbering<'a>,
    longest: bool,
    /// For each state, the last round that visited it.
    visited: Vec<usize>,
    round: usize,
    work: usize,
}

impl Closer<'_> {
    /// The edges that `state` leads to where the looks in `truth` hold, and whether it met any look.
    fn close(&mut self, state: StateId, truth: u32) -> Option<(Vec<Move>, bool)> {
        self.round += 1;
        let (mut moves, mut met_look) = (Vec::new(), false);
        // Each pending state has the number of slots that the path to it sets.
        let (mut pending, mut saves) = (vec![(state, 0)], Vec::new());
        while let Some((state, saved)) = pending.pop() {
            let index = state.0 as usize;
            if std::mem::replace(&mut self.visited[index], self.round) == self.round {
                continue;
            }
            saves.truncate(saved);
            self.work += 1 + saved;
            if self.work > MOST_WORK {
                return None;
            }
            let mut arrive =
                |target: usize| moves.push(Move { target, contexts: ALWAYS, saves: saves.clone() });
            match &self.nfa[state] {
                State::Consume(..) => arrive(self.numbering.indices[index]),
                State::Match(_) => {
                    arrive(self.numbering.accept());
                    if !self.longest {
                        break;
                    }
                }
                State::Split(ways) => pending.extend(ways.iter().rev().map(|&way| (way, saved))),
                State::Assert(_, next) => {
                    met_look = true;
                    if truth >> self.numbering.indices[index] & 1 != 0 {
                        pending.push((*next, saved));
                    }
                }
                edge @ (State::Open(group, next) | State::Close(group, next)) => {
                    saves.push(2 * group.0 + u32::from(matches!(edge, State::Close(..))));
                    pending.push((*next, saved + 1));
                }
                State::Irregular(_) => {}
            }
        }
        Some((moves, met_look))
    }
}
