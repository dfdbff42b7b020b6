//! Covers the edges with a few bundles, each of which is followed in a few instructions.
//!
//! The copies of a counted repeat have edges of the same lengths, which one shift per length
//! follows. Their exits all lead to the same places, which is one fan. The cover is greedy.

use static_regex_runtime::engine::simulation::parallel::ALWAYS;

use super::graph::Graph;
use super::mask;

/// With more, a step would cost as much as one of threads, and far more to compile.
const MOST_BUNDLES: usize = 32;
const MOST_EDGES: usize = 8192;
/// A shift carries bits into the next word only.
const LONGEST_SHIFT: usize = 63;

/// Edges that are followed together.
#[derive(Debug)]
pub struct Bundle {
    /// The contexts in which they exist, as a mask.
    pub contexts: u32,
    /// The positions that they leave, as bits.
    pub sources: Vec<u64>,
    /// Where they lead.
    pub targets: Targets,
}

/// Where the edges of a bundle lead.
#[derive(Debug)]
pub enum Targets {
    /// From each source to the position this much further on.
    Shifted(i32),
    /// From every source to all of these positions, as bits.
    All(Vec<u64>),
}

/// A source and a target.
type Edge = (usize, usize);

/// Bundles that hold every edge of `graph` and no other, if there are some and a few suffice.
pub fn cover(graph: &Graph) -> Option<Vec<Bundle>> {
    let mut by_contexts: Vec<(u32, Vec<Edge>)> = Vec::new();
    for (source, moves) in graph.moves.iter().enumerate() {
        let mut targets: Vec<(u32, u32)> =
            moves.iter().map(|edge| (edge.target as u32, edge.contexts)).collect();
        targets.sort_unstable();
        for same in targets.chunk_by(|a, b| a.0 == b.0) {
            let contexts = same.iter().fold(0, |all, &(_, contexts)| all | contexts);
            let contexts = if contexts == graph.every_context { ALWAYS } else { contexts };
            match by_contexts.binary_search_by_key(&contexts, |group| group.0) {
                Ok(group) => by_contexts[group].1.push((source, same[0].0 as usize)),
                Err(place) => {
                    by_contexts.insert(place, (contexts, vec![(source, same[0].0 as usize)]))
                }
            }
        }
    }
    if !(1..=MOST_EDGES).contains(&by_contexts.iter().map(|group| group.1.len()).sum()) {
        return None;
    }
    let (last, mut bundles) = (graph.accept(), Vec::new());
    for (contexts, mut uncovered) in by_contexts {
        while !uncovered.is_empty() {
            if bundles.len() == MOST_BUNDLES {
                return None;
            }
            let (sources, targets) = largest_bundle(&uncovered, last);
            let bundle = Bundle { contexts, sources, targets };
            uncovered.retain(|&edge| !bundle.holds(edge));
            bundles.push(bundle);
        }
    }
    Some(bundles)
}

impl Bundle {
    fn holds(&self, edge @ (source, target): Edge) -> bool {
        let has = |bits: &[u64], position: usize| bits[position / 64] >> (position % 64) & 1 != 0;
        has(&self.sources, source)
            && match &self.targets {
                Targets::Shifted(distance) => length(edge) == *distance,
                Targets::All(targets) => has(targets, target),
            }
    }
}

fn length((source, target): Edge) -> i32 {
    target as i32 - source as i32
}

/// The sources and targets of a bundle that holds many of `edges`. A shift wins a tie: it is quicker.
fn largest_bundle(edges: &[Edge], last: usize) -> (Vec<u64>, Targets) {
    let reversed: Vec<Edge> = edges.iter().map(|&(source, target)| (target, source)).collect();
    let (outward, (to, from)) = (fan(edges, last), fan(&reversed, last));
    let size = |(sources, targets): &(Vec<usize>, Vec<usize>)| sources.len() * targets.len();
    let fan = std::cmp::max_by_key(outward, (from, to), size);

    let short = edges.iter().filter(|&&(source, target)| source.abs_diff(target) <= LONGEST_SHIFT);
    let lengths = short.map(|&(source, target)| LONGEST_SHIFT + target - source);
    let (commonest, count) = mode(lengths, 2 * LONGEST_SHIFT);
    if count < size(&fan) {
        return (mask(last, fan.0), Targets::All(mask(last, fan.1)));
    }
    let distance = commonest as i32 - LONGEST_SHIFT as i32;
    let sources = edges.iter().filter(|&&edge| length(edge) == distance).map(|&(source, _)| source);
    (mask(last, sources), Targets::Shifted(distance))
}

/// The targets of the source that has the most, after all the sources that lead to each of them.
fn fan(edges: &[Edge], last: usize) -> (Vec<usize>, Vec<usize>) {
    let (busiest, _) = mode(edges.iter().map(|&(source, _)| source), last);
    let targets: Vec<usize> =
        edges.iter().filter(|edge| edge.0 == busiest).map(|edge| edge.1).collect();
    let (mut is_target, mut reached) = (vec![false; last + 1], vec![0; last + 1]);
    targets.iter().for_each(|&target| is_target[target] = true);
    edges.iter().for_each(|&(source, target)| reached[source] += usize::from(is_target[target]));
    ((0..=last).filter(|&source| reached[source] == targets.len()).collect(), targets)
}

/// The commonest of `values`, none of which is above `last`, and how often it comes.
fn mode(values: impl Iterator<Item = usize>, last: usize) -> (usize, usize) {
    let mut counts = vec![0; last + 1];
    values.for_each(|value| counts[value] += 1);
    counts.into_iter().enumerate().max_by_key(|&(_, count)| count).unwrap_or_default()
}
