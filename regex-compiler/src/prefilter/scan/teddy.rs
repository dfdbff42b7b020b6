//! Hyperscan's Teddy: the paths are dealt into eight buckets, and each probe looks up which buckets
//! allow the low nibble and the high nibble of its byte. A hit is a bucket that all probes allow.

use std::array;

use static_regex_format::prefilter::Method;

use super::ScanPlan;
use super::probes::{ProbeKind, ProbedOffsets};
use crate::byte_set::ByteSet;
use crate::hash::Interner;
use crate::prefilter::frequency::Frequencies;
use crate::prefilter::rarity::NEIGHBOR_POWER;
use crate::prefilter::spelling::Path;

pub const TEDDY: ProbeKind = ProbeKind { method: Method::Teddy, cost: 0.025, most: 6, leading: 4 };

/// Each has a bit of a byte.
const BUCKETS: usize = 8;
/// More paths than this leave each bucket allowing nearly everything.
const MAX_PATHS: usize = 200;
/// How many offsets are considered. Each costs the build a pass over the paths for every probe.
const MAX_WIDTH: usize = 12;
/// The most by which full buckets are taken to pass more text than their frequencies say.
const MAX_MIXING: f32 = 4.0;

/// The [`ByteSet::nibbles`] that a bucket allows at each probe.
type Bucket = [u32; TEDDY.most];

/// Picks offsets as if each path had a bucket, then puts each path where it adds the least.
pub fn scan(paths: &[Path], frequencies: &Frequencies) -> Option<ScanPlan> {
    let choice = choose(paths, frequencies)?;
    let ProbedOffsets { ref offsets, leading, .. } = choice;
    let power = |index: usize| {
        let is_beside = offsets[..index].iter().any(|other| other.abs_diff(offsets[index]) == 1);
        if is_beside { NEIGHBOR_POWER } else { 1.0 }
    };
    let powers: Vec<f32> = (0..offsets.len()).map(power).collect();
    let rate = |bucket: &[u32]| -> f32 {
        let probes = bucket.iter().zip(&powers);
        probes.map(|(&nibbles, &power)| frequencies.of_nibbles(nibbles).powf(power)).product()
    };
    let buckets = deal(paths, &choice, &rate)?;

    // A bucket also passes mixtures of its paths, and real text is far likelier to have those than
    // independent bytes would be.
    let mixing = (paths.len() as f32 / BUCKETS as f32).clamp(1.0, MAX_MIXING);
    let (mut leading_rate, mut hit_rate) = (0.0, 0.0);
    for (bucket, own) in &buckets {
        leading_rate += mixing * own;
        hit_rate += mixing * rate(bucket);
    }
    let choice = ProbedOffsets { offsets: choice.offsets, leading, leading_rate, hit_rate };
    Some(TEDDY.scan(&choice, &|probes, index, _| {
        let allowing = |nibble: u32| {
            let bit = |bucket: &Bucket| (bucket[index] >> nibble & 1) as u8;
            buckets.iter().rfold(0, |bits, (bucket, _)| bits << 1 | bit(bucket))
        };
        probes.extend((0..32).map(allowing));
    }))
}

/// The offsets to probe, unless the paths are too many.
fn choose(paths: &[Path], frequencies: &Frequencies) -> Option<ProbedOffsets> {
    if paths.len() > MAX_PATHS {
        return None;
    }
    let width = paths.iter().map(|path| path.bytes.len()).max()?.min(MAX_WIDTH);
    let row = |path: &Path| (0..width).map(|offset| frequencies.of(path.at(offset))).collect();
    let mut choice = TEDDY.choose(&paths.iter().map(row).collect::<Vec<Vec<f32>>>())?;
    // Shared buckets let more through than was reckoned, so one more probe leads for each time that
    // the paths, as far as the first probes tell them apart, fill all buckets.
    let mut distinct: Interner<Vec<ByteSet>> = Interner::default();
    for path in paths {
        distinct.intern(&choice.offsets.iter().take(3).map(|&offset| path.at(offset)).collect());
    }
    let wanted = choice.leading.max(2 + distinct.values.len() / BUCKETS);
    choice.leading = wanted.min(choice.offsets.len()).min(TEDDY.leading);
    Some(choice)
}

/// The buckets of `paths`, each with the `rate` of its leading probes.
fn deal(
    paths: &[Path],
    choice: &ProbedOffsets,
    rate: &dyn Fn(&[u32]) -> f32,
) -> Option<Vec<(Bucket, f32)>> {
    let ProbedOffsets { ref offsets, leading, .. } = *choice;
    let mut buckets: Vec<(Bucket, f32)> = Vec::new();
    for path in paths {
        let own: Bucket =
            array::from_fn(|index| offsets.get(index).map_or(0, |&it| path.at(it).nibbles()));
        let joined = |bucket: &Bucket| -> Bucket { array::from_fn(|it| bucket[it] | own[it]) };
        let covering =
            buckets.iter().position(|(bucket, _)| joined(bucket)[..leading] == bucket[..leading]);
        if covering.is_none() && buckets.len() < BUCKETS {
            buckets.push((own, rate(&own[..leading])));
            continue;
        }
        let growth =
            |index: usize| (rate(&joined(&buckets[index].0)[..leading]) - buckets[index].1, index);
        let (growth, index) = match covering {
            Some(index) => (0.0, index),
            None => (0..BUCKETS).map(growth).min_by(|a, b| a.0.total_cmp(&b.0))?,
        };
        buckets[index] = (joined(&buckets[index].0), buckets[index].1 + growth);
    }
    Some(buckets)
}
