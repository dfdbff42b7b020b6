//! Proves, where it can, that priority always picks the longest match or always the shortest. Sets
//! of positions find either without knowing any priorities.
//!
//! If the best path is not the longest, take a longer one that leaves it as late as possible: the
//! two never meet again, and the better one matches while the other goes on. So it is enough to
//! follow every pair of paths from where they part. Contexts are ignored, which only adds pairs.

use static_regex_runtime::engine::simulation::parallel::{START, Winner};

use super::graph::{Graph, Numbering};
use crate::hash::Map;

/// The most pairs of edges that are tried.
const MOST_WORK: usize = 20_000;

/// Which of the matches from one offset wins.
pub fn of(graph: &Graph, numbering: &Numbering, longest: bool) -> Winner {
    match fixed_steps(graph) {
        Some(steps) => Winner::Fixed(steps),
        None if longest => Winner::Longest,
        None => compare_paths(graph, numbering).unwrap_or(Winner::Ranked),
    }
}

/// The number of steps in a match, if all paths to each position are equally long.
fn fixed_steps(graph: &Graph) -> Option<usize> {
    let mut distances = vec![None; graph.accept() + 1];
    let mut pending = vec![(START, 0)];
    while let Some((position, distance)) = pending.pop() {
        match distances[position].replace(distance) {
            Some(known) if known != distance => return None,
            Some(_) => {}
            None => {
                let moves = graph.moves.get(position).into_iter().flatten();
                pending.extend(moves.map(|edge| (edge.target, distance + 1)));
            }
        }
    }
    Some(distances[graph.accept()]? - 1)
}

fn compare_paths(graph: &Graph, numbering: &Numbering) -> Option<Winner> {
    let mut rivals = Rivals::new(numbering);
    for moves in &graph.moves {
        for (rank, better) in moves.iter().enumerate() {
            for worse in
                moves[rank + 1..].iter().filter(|worse| worse.contexts & better.contexts != 0)
            {
                rivals.add(better.target, worse.target)?;
            }
        }
    }
    while let Some((better, worse)) = rivals.pending.pop() {
        for better in &graph.moves[better] {
            for worse in &graph.moves[worse] {
                rivals.add(better.target, worse.target)?;
            }
        }
    }
    Some(if rivals.longer_may_win { Winner::Longest } else { Winner::Shortest })
}

/// The pairs of positions that a better and a worse path can enter at the same offset.
struct Rivals<'a> {
    numbering: &'a Numbering<'a>,
    seen: Map<(usize, usize), ()>,
    pending: Vec<(usize, usize)>,
    /// For pairs of sets, whether they share no member.
    disjoint: Map<(usize, usize), bool>,
    longer_may_win: bool,
    shorter_may_win: bool,
    work: usize,
}

impl<'a> Rivals<'a> {
    fn new(numbering: &'a Numbering<'a>) -> Self {
        Self {
            numbering,
            seen: Map::default(),
            pending: Vec::new(),
            disjoint: Map::default(),
            longer_may_win: false,
            shorter_may_win: false,
            work: 0,
        }
    }

    /// Notes a pair. Returns `None` once there is nothing left to prove, or no time to prove it.
    fn add(&mut self, better: usize, worse: usize) -> Option<()> {
        let Numbering { sets, reads, .. } = self.numbering;
        let accept = self.numbering.accept();
        self.work += 1;
        if better != worse {
            self.shorter_may_win |= better == accept;
            self.longer_may_win |= worse == accept;
            if better != accept && worse != accept {
                let (ours, theirs) = (reads[better - 1], reads[worse - 1]);
                let disjoint = self.disjoint.entry((ours, theirs));
                if !*disjoint.or_insert_with(|| sets[ours].is_disjoint(sets[theirs]))
                    && self.seen.insert((better, worse), ()).is_none()
                {
                    self.pending.push((better, worse));
                }
            }
        }
        (self.work <= MOST_WORK && !(self.longer_may_win && self.shorter_may_win)).then_some(())
    }
}
