//! The table of [`Method::Hashed`](static_regex_format::prefilter::Method::Hashed).

use static_regex_format::prefilter::{GRAMS, gram_hash};

use super::frequency::Frequencies;
use super::spelling::Path;
use crate::byte_set::ByteSet;

const BUCKETS: usize = 8;
/// The most strings that one gram of a path may stand for.
const MAX_SPELLINGS: usize = 800;
/// With more paths than this, grams of three bytes would all be taken.
const MANY_PATHS: usize = 600;

/// A table, with the length of its grams and the share of offsets that it passes.
pub struct Grams {
    pub len: usize,
    pub table: Vec<u8>,
    pub hit_rate: f32,
}

/// The table for `paths`, with the longest grams that they all have.
pub fn of(paths: &[Path], frequencies: &Frequencies) -> Option<Grams> {
    let folded = |bytes: &ByteSet| {
        bytes.iter().fold(ByteSet::NONE, |folded, byte| folded | ByteSet::of(byte & !0x20))
    };
    let folded: Vec<Vec<ByteSet>> = paths
        .iter()
        .map(|path| path.bytes[..path.certain.min(GRAMS + 3)].iter().map(folded).collect())
        .collect();
    // A bit for each offset where a path has a gram with few spellings.
    let offsets = |path: &Vec<ByteSet>, len: usize| {
        let is_usable = |gram: &[ByteSet]| spelling_count(gram) <= MAX_SPELLINGS;
        path.windows(len)
            .take(GRAMS)
            .rfold(0_u8, |offsets, gram| offsets << 1 | u8::from(is_usable(gram)))
    };
    let len = (2..=3 + usize::from(paths.len() > MANY_PATHS))
        .rfind(|&len| folded.iter().all(|path| offsets(path, len) != 0))?;
    let mut order: Vec<(u8, usize)> =
        folded.iter().map(|path| offsets(path, len)).zip(0..).collect();
    order.sort_unstable();
    let buckets = deal(&order);

    let demand = |bucket: &&[(u8, usize)]| {
        let fewest = |&(_, path): &(u8, usize)| {
            folded[path].windows(len).take(GRAMS).map(spelling_count).min()
        };
        bucket.iter().filter_map(fewest).sum::<usize>()
            * if bucket[0].0.count_ones() == 1 { 512 } else { 48 }
    };
    let entries = buckets.iter().map(demand).max()?.next_power_of_two().clamp(256, 8192);
    let (mut table, mut hit_rate) = (vec![u8::MAX; 4 * entries], 0.0);
    for (bucket, members) in buckets.iter().enumerate() {
        let (usable, mut rate) = (members.iter().fold(u8::MAX, |all, member| all & member.0), 1.0);
        for offset in 0..GRAMS {
            let mut allow = |entry: usize| table[4 * entry + GRAMS - 1 - offset] &= !(1 << bucket);
            if usable >> offset & 1 == 0 {
                (0..entries).for_each(allow);
                continue;
            }
            let mut share = 0.0;
            for &(_, path) in *members {
                let grams = spellings(&folded[path][offset..][..len]);
                grams
                    .iter()
                    .for_each(|&gram| allow(gram_hash(gram, len as u32) as usize % entries));
                let chance: f32 = paths[path].bytes[offset..][..len]
                    .iter()
                    .map(|&bytes| frequencies.of(bytes))
                    .product();
                share += chance.powf(0.85) + grams.len() as f32 / entries as f32;
            }
            // Grams overlap, so each after the first tells less.
            rate *= if rate == 1.0 { share.min(0.99) } else { share.min(1.0).powf(0.6) };
        }
        hit_rate += rate;
    }
    Some(Grams { len, table, hit_rate: f32::min(hit_rate, 1.0) })
}

/// Splits paths, sorted by their usable offsets, so that few buckets lose an offset to one member.
fn deal(order: &[(u8, usize)]) -> Vec<&[(u8, usize)]> {
    let mut ends: Vec<usize> =
        (1..order.len()).filter(|&index| order[index].0 != order[index - 1].0).collect();
    ends.truncate(BUCKETS - 1);
    ends.insert(0, 0);
    ends.push(order.len());
    while ends.len() <= BUCKETS {
        let load = |&index: &usize| {
            (ends[index + 1] - ends[index] - 1)
                << (2 * (GRAMS as u32 - order[ends[index]].0.count_ones()))
        };
        let Some(fullest) = (0..ends.len() - 1).filter(|index| load(index) > 0).max_by_key(load)
        else {
            break;
        };
        ends.insert(fullest + 1, (ends[fullest] + ends[fullest + 1]) / 2);
    }
    ends.windows(2).map(|ends| &order[ends[0]..ends[1]]).collect()
}

fn spelling_count(gram: &[ByteSet]) -> usize {
    gram.iter().map(|bytes| bytes.len()).fold(1, usize::saturating_mul)
}

fn spellings(gram: &[ByteSet]) -> Vec<u32> {
    let extend = |tails: Vec<u32>, bytes: &ByteSet| {
        tails
            .iter()
            .flat_map(|tail| bytes.iter().map(move |byte| tail << 8 | u32::from(byte)))
            .collect()
    };
    gram.iter().rfold(vec![0], extend)
}
