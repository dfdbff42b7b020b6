//! Literal dispatch: a hash table from the required literals of patterns to those patterns, so that
//! one pass over a text tells which are worth running. The runtime's `Dispatch` has the format.

use static_regex_format::dispatch::{KEY_LEN, MAX_HASHES, follower_bit, hash};

use super::member::Member;
use crate::hash::Map;
use crate::prefilter::{Literals, required_literals};
use crate::tree::Pattern;

/// A literal that turns up more often than this picks its pattern in nearly every text.
const MAX_RATE: f32 = 0.01;
/// What each literal of the set adds to the rate of those that begin with the same bytes.
const RATE_PER_HOLDER: f32 = 1e-5;
/// So many hashes for each literal leave most empty, and an empty one costs no comparison.
const HASHES_PER_WORD: usize = 8;

/// Patterns that are run only where their literals are.
#[derive(Debug)]
pub struct Dispatch {
    /// The patterns.
    pub members: Vec<Member>,
    /// The bytes that follow the keys of each hash.
    pub followers: Vec<u8>,
    /// Where the entries of each hash begin.
    pub buckets: Vec<u8>,
    /// The literals, each with its pattern.
    pub entries: Vec<u8>,
}

impl Dispatch {
    /// The tables for `members`, each of which has one of its `literals` in every match.
    pub fn new(members: Vec<Member>, literals: &[&Literals]) -> Self {
        let words: usize = literals.iter().map(|literals| literals.words.len()).sum();
        let hashes = (HASHES_PER_WORD * words).next_power_of_two().clamp(256, MAX_HASHES);
        let (mut lists, mut followers) = (vec![Vec::new(); hashes], vec![0_u32; hashes]);
        for (pattern, literals) in (0_u32..).zip(literals) {
            for &(literal, mask) in &literals.words {
                let hash = hash(literal as u32, hashes);
                let entry =
                    [&literal.to_le_bytes()[..], &mask.to_le_bytes(), &pattern.to_le_bytes()];
                lists[hash].push(entry.concat());
                followers[hash] |= match [literal, mask].map(|word| word.to_le_bytes()[KEY_LEN]) {
                    [next, u8::MAX] => follower_bit(next),
                    _ => u32::MAX,
                };
            }
        }
        let (mut buckets, mut entries, mut listed) = (vec![0; 4], Vec::new(), 0);
        for mut list in lists {
            list.dedup();
            listed += list.len() as u32;
            buckets.extend_from_slice(&listed.to_le_bytes());
            list.iter().for_each(|entry| entries.extend_from_slice(entry));
        }
        let followers = followers.into_iter().flat_map(u32::to_le_bytes).collect();
        Self { members, followers, buckets, entries }
    }
}

/// The best literals of each of `patterns` that has some. What many patterns of a set hold is
/// surely common in its texts, however rare its letters are.
pub fn best_literals(patterns: &[Pattern]) -> Vec<Option<Literals>> {
    let options: Vec<Vec<Literals>> =
        patterns.iter().map(|pattern| required_literals(&pattern.root)).collect();
    let key = |&(literal, _): &(u64, u64)| literal as u32;
    let mut holders: Map<u32, f32> = Map::default();
    for word in options.iter().flatten().flat_map(|literals| &literals.words) {
        *holders.entry(key(word)).or_default() += 1.0;
    }
    let price = |literals: &Literals| {
        let shared: f32 = literals.words.iter().map(|word| holders[&key(word)]).sum();
        literals.rate + shared * RATE_PER_HOLDER
    };
    let best = |options: Vec<Literals>| {
        options
            .into_iter()
            .filter(|it| it.rate <= MAX_RATE)
            .min_by(|a, b| price(a).total_cmp(&price(b)))
    };
    options.into_iter().map(best).collect()
}
