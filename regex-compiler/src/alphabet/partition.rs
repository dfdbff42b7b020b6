//! Partition refinement: the coarsest partition of some codes in which each of several sets is a
//! union of classes. `[a-m]` and `[h-z]` make four: `[a-g]`, `[h-m]`, `[n-z]` and the rest.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::char_map::Mapping;
use crate::hash::Map;
use crate::tree::Set;

/// Past this many intervals that the sets span, summed over the sets, the work takes too long.
const MAX_SPANNED: usize = 4_000_000;

/// How many partitions are kept for later patterns.
const MAX_KNOWN: usize = 256;

/// Classes of codes, numbered by their least members.
#[derive(Clone, Debug)]
pub struct Partition {
    /// The first code of each interval, ascending, with its class.
    pub intervals: Vec<(u32, usize)>,
    /// The least code of each class.
    pub representatives: Vec<u32>,
    /// The classes that make up each set, ascending.
    pub members: Vec<Vec<usize>>,
}

/// The partition of the characters beyond ASCII.
#[derive(Debug)]
pub struct WidePartition {
    pub partition: Partition,
    mappings: [OnceLock<Mapping>; 2],
}

impl WidePartition {
    /// The partition by `sets`, which have no ASCII members.
    ///
    /// `\w` has hundreds of ranges and most patterns of a program share their few such classes, so
    /// the answers are kept. That changes only the time that an expansion takes.
    pub fn of(sets: Vec<Set>) -> Option<Arc<Self>> {
        thread_local! {
            static KNOWN: RefCell<Map<Vec<Set>, Option<Arc<WidePartition>>>> = RefCell::default();
        }
        KNOWN.with_borrow_mut(|known| {
            if known.len() == MAX_KNOWN {
                known.clear();
            }
            let make = |sets: &Vec<Set>| {
                let ranges: Vec<&[(u32, u32)]> = sets.iter().map(Set::ranges).collect();
                let partition = Partition::of(&ranges, &[0x80], char::MAX.into())?;
                Some(Arc::new(Self { partition, mappings: Default::default() }))
            };
            known.entry(sets).or_insert_with_key(make).clone()
        })
    }

    /// The tables that give the class of a character. With `is_compact` they have no index.
    pub fn mapping(&self, is_compact: bool) -> &Mapping {
        self.mappings[usize::from(is_compact)]
            .get_or_init(|| Mapping::of(&self.partition.intervals, is_compact))
    }
}

impl Partition {
    /// The partition of the codes from the first of `cuts` to `last`. No interval spans a cut.
    pub fn of(sets: &[&[(u32, u32)]], cuts: &[u32], last: u32) -> Option<Self> {
        let mut bounds = cuts.to_vec();
        for &(first, last) in sets.iter().copied().flatten() {
            // The surrogates go with the interval before them, so that they make no class.
            bounds.push(first);
            bounds.push(if last == 0xD7FF { 0xE000 } else { last + 1 });
        }
        // A merge sort, because each set is one ascending run.
        bounds.sort();
        bounds.dedup();
        bounds.truncate(bounds.partition_point(|&bound| bound <= last));
        sets.iter()
            .map(|set| spanned(set, &bounds).len())
            .try_fold(MAX_SPANNED, usize::checked_sub)?;
        let covered: Vec<Vec<usize>> = sets.iter().map(|set| covered(set, &bounds)).collect();

        let (blocks, block_count) = refine(bounds.len(), &covered);
        let (mut class_of, mut representatives) = (vec![None; block_count], Vec::new());
        let mut intervals = Vec::with_capacity(bounds.len());
        for (&first, block) in bounds.iter().zip(blocks) {
            let class = *class_of[block].get_or_insert(representatives.len());
            representatives.extend((class == representatives.len()).then_some(first));
            intervals.push((first, class));
        }
        // A class is met first at its least member, so those come in ascending order.
        let is_least =
            |&interval: &usize| intervals[interval].0 == representatives[intervals[interval].1];
        let classes = |covered: Vec<usize>| {
            covered.into_iter().filter(is_least).map(|it| intervals[it].1).collect()
        };
        let members = covered.into_iter().map(classes).collect();
        Some(Self { intervals, representatives, members })
    }

    /// The class of `code`.
    pub fn class(&self, code: u32) -> usize {
        self.intervals[self.intervals.partition_point(|&(first, _)| first <= code) - 1].1
    }

    /// Each interval as an inclusive range up to `last`, with its class.
    pub fn ranges(&self, last: u32) -> impl Iterator<Item = ((u32, u32), usize)> {
        let lasts = self.intervals[1..].iter().map(|&(next, _)| next - 1).chain([last]);
        self.intervals.iter().zip(lasts).map(|(&(first, class), last)| ((first, last), class))
    }
}

/// The intervals from the first member of `set` to its last.
fn spanned(set: &[(u32, u32)], bounds: &[u32]) -> Range<usize> {
    let (Some(low), Some(high)) = (set.first(), set.last()) else { return 0..0 };
    bounds.partition_point(|&bound| bound < low.0)..bounds.partition_point(|&bound| bound <= high.1)
}

/// The intervals that make up `set`.
fn covered(set: &[(u32, u32)], bounds: &[u32]) -> Vec<usize> {
    let mut intervals = Vec::new();
    let mut index = spanned(set, bounds).start;
    for &(first, last) in set {
        while index < bounds.len() && bounds[index] <= last {
            if bounds[index] >= first {
                intervals.push(index);
            }
            index += 1;
        }
    }
    intervals
}

/// A block for each interval, the same for two exactly when the same sets cover them, and a number
/// above all blocks.
fn refine(intervals: usize, covered: &[Vec<usize>]) -> (Vec<usize>, usize) {
    let mut blocks = vec![0; intervals];
    // For each block, the set that last split it and the block that its members moved to.
    let mut splits = vec![(usize::MAX, 0)];
    for (set, covered) in covered.iter().enumerate() {
        for &interval in covered {
            let old = blocks[interval];
            if splits[old].0 != set {
                splits[old] = (set, splits.len());
                splits.push((usize::MAX, 0));
            }
            blocks[interval] = splits[old].1;
        }
    }
    (blocks, splits.len())
}
