//! The tables of the runtime's `Dispatch`, which describes them.

use static_regex_format::dispatch::KEY_LEN;
use static_regex_format::prefilter::hash;

use super::member::Member;
use crate::Options;
use crate::hash::Map;
use crate::options::Haystack;
use crate::plan::without_groups;
use crate::prefilter::{Literals, Prefilter, required_literals};
use crate::tree::{Kind, Node, Pattern, Set, Span};
use crate::tuning::Switch;

/// A literal that turns up more often than this picks its pattern in nearly every text.
const MAX_RATE: f32 = 0.01;

/// A vector scan for more literals than this stops too often to be worth planning.
const MAX_SCANNED: usize = 128;
/// One that stops more often than this is slower than hashing at every offset.
const MAX_HIT_RATE: f32 = 0.02;

/// Patterns that are run only where their literals are.
#[derive(Debug)]
pub struct Dispatch {
    /// The patterns.
    pub members: Vec<Member>,
    /// Where the entries of each hash begin.
    pub buckets: Vec<u8>,
    /// The literals, each with its pattern.
    pub entries: Vec<u8>,
    /// Where a literal can start, if that is worth asking.
    pub prefilter: Option<Prefilter>,
}

impl Dispatch {
    /// The tables for `members`, each of which has one of its `literals` in every match.
    pub fn new(members: Vec<Member>, literals: &[&Literals], options: &Options) -> Self {
        let words: Vec<(u64, u64)> = literals.iter().flat_map(|it| &it.words).copied().collect();
        let bits = (8 * words.len()).next_power_of_two().ilog2().clamp(8, 14);
        let mut lists = vec![Vec::new(); 1 << bits];
        for (pattern, literals) in (0_u32..).zip(literals) {
            for &(literal, mask) in &literals.words {
                let entry =
                    [&literal.to_le_bytes()[..], &mask.to_le_bytes(), &pattern.to_le_bytes()]
                        .concat();
                lists[hash(literal, KEY_LEN as u32, bits) as usize].push(entry);
            }
        }
        let (mut buckets, mut entries, mut listed) = (vec![0; 4], Vec::new(), 0);
        for mut list in lists {
            list.dedup();
            listed += list.len() as u32;
            buckets.extend_from_slice(&listed.to_le_bytes());
            list.iter().for_each(|entry| entries.extend_from_slice(entry));
        }
        Self { members, buckets, entries, prefilter: prefilter(&words, options) }
    }
}

/// The prefilter of the alternation of `words`, each a literal and its mask.
fn prefilter(words: &[(u64, u64)], options: &Options) -> Option<Prefilter> {
    let node = |kind: Kind| Node::new(kind, Span::default());
    let branch = |&(literal, mask): &(u64, u64)| {
        let tests = literal.to_le_bytes().into_iter().zip(mask.to_le_bytes());
        let sets = tests.take_while(|&(_, mask)| mask == u8::MAX).map(|(byte, _)| {
            node(Kind::Set(Set::bytes([(byte & !0x20, byte & !0x20), (byte, byte)])))
        });
        node(Kind::Concat(sets.collect()))
    };
    let branches = (words.len() <= MAX_SCANNED).then(|| words.iter().map(branch).collect())?;
    let union = without_groups(node(Kind::Alternation(branches)), Haystack::Bytes);
    Some(Prefilter::of(&union, options))
        .filter(|it| it.hit_rate() <= MAX_HIT_RATE || options.tuning.has(Switch::EagerPrefilter))
}

/// The best literals of each of `patterns` that has some. What many patterns of a set hold is surely
/// common in its texts, however rare its letters are.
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
        literals.rate + shared * 1e-5
    };
    let best = |options: Vec<Literals>| {
        options
            .into_iter()
            .filter(|it| it.rate <= MAX_RATE)
            .min_by(|a, b| price(a).total_cmp(&price(b)))
    };
    options.into_iter().map(best).collect()
}
