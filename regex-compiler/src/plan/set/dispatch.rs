//! The tables of the runtime's `Dispatch`, which describes them.

use static_regex_format::dispatch::KEY_LEN;
use static_regex_format::prefilter::hash;

use crate::hash::Map;
use crate::prefilter::{Literals, required_literals};
use crate::tree::Pattern;

/// With fewer patterns that have literals, a scan for each is quicker than a pass for all.
const MIN_PATTERNS: usize = 4;

/// A literal that turns up more often than this picks its pattern in nearly every text.
const MAX_RATE: f32 = 0.01;

/// The literals of a set's patterns.
#[derive(Debug)]
pub struct Dispatch {
    /// Whether each pattern has some.
    pub has_literals: Vec<bool>,
    /// The indices of those that have none.
    pub others: Vec<u8>,
    /// Where the entries of each hash begin.
    pub buckets: Vec<u8>,
    /// The literals, each with its pattern.
    pub entries: Vec<u8>,
}

impl Dispatch {
    /// The table for `patterns`, if enough of them have literals.
    pub fn of(patterns: &[Pattern]) -> Option<Self> {
        let chosen =
            choose(patterns.iter().map(|pattern| required_literals(&pattern.root)).collect());
        let has_literals: Vec<bool> = chosen.iter().map(Option::is_some).collect();
        if chosen.iter().flatten().count() < MIN_PATTERNS {
            return None;
        }
        let count: usize = chosen.iter().flatten().map(|literals| literals.words.len()).sum();
        let bits = (8 * count).next_power_of_two().ilog2().clamp(8, 14);
        let (mut lists, mut others) = (vec![Vec::new(); 1 << bits], Vec::new());
        for (pattern, literals) in (0_u32..).zip(&chosen) {
            others.extend(literals.is_none().then(|| pattern.to_le_bytes()).into_iter().flatten());
            for &(literal, mask) in literals.iter().flat_map(|literals| &literals.words) {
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
        Some(Self { has_literals, others, buckets, entries })
    }
}

/// The best of each pattern's `options`. What many patterns of a set hold is surely common in its
/// texts, however rare its letters are.
fn choose(options: Vec<Vec<Literals>>) -> Vec<Option<Literals>> {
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
