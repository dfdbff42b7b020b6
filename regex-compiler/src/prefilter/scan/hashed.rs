//! Shift-or over hashed q-grams, after Hyperscan's FDR, for more literals than Teddy can tell
//! apart.
//!
//! A *gram* is two to four bytes in a row, without their case. The paths are dealt into eight
//! buckets, and a table says for the hash of each gram which buckets cannot have it at each of
//! their first [`GRAMS`] offsets. [`Method::Hashed`] has the format.

use static_regex_format::prefilter::{GRAMS, Method, gram_hash};

use super::ScanPlan;
use super::probes::SECOND_STAGE_COST;
use crate::byte_set::ByteSet;
use crate::prefilter::frequency::Frequencies;
use crate::prefilter::spelling::Path;

/// The cycles for each byte of text, which is hashed without vectors.
pub const COST: f32 = 2.5;
/// Each has a bit of a byte.
const BUCKETS: usize = 8;
/// The most strings that one gram of a path may stand for. `[a-z][a-z]` stays within this.
const MAX_SPELLINGS: usize = 800;
/// With more paths than this, grams of three bytes would all be taken.
const MANY_PATHS: usize = 600;
/// Comparing a hit with more paths than this takes about as long as the attempts that it spares.
const MAX_CONFIRMED_PATHS: usize = 600;
/// The share of hits that are taken to survive that comparison.
const CONFIRMED_SHARE: f32 = 0.125;
/// The entries that a bucket wants for each of its grams, to keep collisions rare: where several
/// offsets must all collide, and where it has only one.
const ENTRIES_PER_GRAM: [usize; 2] = [48, 512];
/// A hash has 13 bits.
const MAX_ENTRIES: usize = 1 << 13;

/// A table, with the length of its grams and the share of offsets that it passes.
struct Grams {
    len: usize,
    table: Vec<u8>,
    hit_rate: f32,
}

/// The scan for `paths`. If it `confirms`, a hit is compared with each path before it counts, which
/// pays where a hit means a walk back over a lead.
pub fn scan(paths: &[Path], frequencies: &Frequencies, confirms: bool) -> Option<ScanPlan> {
    let Grams { len, table, hit_rate } = grams(paths, frequencies)?;
    let leading = (table.len() / 4).ilog2() as usize;
    let mut scan = ScanPlan {
        leading,
        ..ScanPlan::without_probes(Method::Hashed, len, table, hit_rate, COST)
    };
    if confirms && paths.len() <= MAX_CONFIRMED_PATHS {
        for path in paths {
            let tests: [(u8, u8); 8] = std::array::from_fn(|offset| path.at(offset).common_bits());
            scan.probes.extend(tests.map(|(ignored, _)| ignored));
            scan.probes.extend(tests.map(|(_, value)| value));
        }
        scan.cost += hit_rate * (SECOND_STAGE_COST + paths.len() as f32);
        scan.hit_rate *= CONFIRMED_SHARE;
    }
    Some(scan)
}

/// The table for `paths`, with the longest grams that they all have.
fn grams(paths: &[Path], frequencies: &Frequencies) -> Option<Grams> {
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
        let has_one_offset = bucket[0].0.count_ones() == 1;
        bucket.iter().filter_map(fewest).sum::<usize>()
            * ENTRIES_PER_GRAM[usize::from(has_one_offset)]
    };
    let entries = buckets.iter().map(demand).max()?.next_power_of_two().clamp(256, MAX_ENTRIES);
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
                for &gram in &grams {
                    allow(gram_hash(gram, len as u32) as usize % entries);
                }
                let sets = &paths[path].bytes[offset..][..len];
                let chance: f32 = sets.iter().map(|&bytes| frequencies.of(bytes)).product();
                // The gram itself, damped because its bytes are not independent, and collisions.
                share += chance.powf(0.85) + grams.len() as f32 / entries as f32;
            }
            // Grams overlap, so each after the first tells less.
            rate *= if rate == 1.0 { share.min(0.99) } else { share.min(1.0).powf(0.6) };
        }
        hit_rate += rate;
    }
    Some(Grams { len, table, hit_rate: f32::min(hit_rate, 1.0) })
}

/// Cuts paths, sorted by their usable offsets, into buckets. A bucket can use only the offsets that
/// all its members can, so the cuts go first where those change, and then through the fullest.
fn deal(order: &[(u8, usize)]) -> Vec<&[(u8, usize)]> {
    let mut ends: Vec<usize> =
        (1..order.len()).filter(|&index| order[index].0 != order[index - 1].0).collect();
    ends.truncate(BUCKETS - 1);
    ends.insert(0, 0);
    ends.push(order.len());
    while ends.len() <= BUCKETS {
        // A member weighs four times as much for each offset that its bucket cannot use.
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
