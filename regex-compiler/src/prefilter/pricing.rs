//! Chooses the vector scan that finds a piece of a pattern most cheaply.
//!
//! Costs are in cycles per byte of text: the scan's own, plus each false or true hit's.

use static_regex_runtime::engine::{self as runtime, ByteProbe, NibbleProbe, Probes, Streak};

use super::frequency::Frequencies;
use super::masks::{BUCKETS, byte_probe, class_probe, halves, nibble_probe, passing_bytes};
use super::spelling::Path;
use crate::byte_set::ByteSet;

const MAX_LEADING_PROBES: usize = 4;
const MAX_PROBES: usize = 8;
const LOOP_COST: f64 = 0.015;
const BYTE_PROBE_COST: f64 = 0.01;
const NIBBLE_PROBE_COST: f64 = 0.025;
pub const STREAK_COST: f64 = 0.15;
/// The cycles that a hit of the first stage costs: a mispredicted branch and the second stage.
const SECOND_STAGE_COST: f64 = 35.0;
/// A probe is added if it lets no more than this share of the hits through.
const MAX_SHARE_KEPT: f64 = 0.8;
/// Neighbouring bytes are far from independent, so a probe next to another counts for this power
/// of its frequency.
const NEIGHBOR_POWER: f64 = 0.7;

/// The owned form of the runtime's `Scan`, which describes each kind. A list of probes comes with
/// how many of them lead.
#[derive(Clone, Debug, Eq, PartialEq)]
pub enum Scan {
    /// Single bytes.
    Bytes(Vec<ByteProbe>, u8),
    /// Independent classes.
    Classes(Vec<NibbleProbe>, u8),
    /// A set of literals.
    Buckets(Vec<NibbleProbe>, u8),
    /// A run of one class.
    Streak(Streak),
}

impl Scan {
    /// The runtime's view of this.
    pub fn to_runtime(&self) -> runtime::Scan<'_> {
        let nibbles = Probes::<NibbleProbe>::new;
        match self {
            Self::Bytes(all, leading) => {
                runtime::Scan::Bytes(Probes::<ByteProbe>::new(all, *leading))
            }
            Self::Classes(all, leading) => runtime::Scan::Classes(nibbles(all, *leading)),
            Self::Buckets(all, leading) => runtime::Scan::Buckets(nibbles(all, *leading)),
            Self::Streak(streak) => runtime::Scan::Streak(streak),
        }
    }
}

/// A scan with its expected price.
#[derive(Clone, Debug)]
pub struct Quote {
    pub scan: Scan,
    /// The share of offsets that pass.
    pub hit_rate: f64,
    pub cost: f64,
}

/// The offsets to probe, the most telling first.
struct Choice {
    offsets: Vec<usize>,
    leading: usize,
    /// The share of offsets that pass the leading probes.
    leading_rate: f64,
    /// The share that pass them all.
    hit_rate: f64,
}

/// The high and the low halves that a bucket allows at each probe.
type Bucket = Vec<(u16, u16)>;

/// Prices scans.
#[derive(Clone, Copy, Debug)]
pub struct Appraiser<'a> {
    pub frequencies: &'a Frequencies,
    /// The cycles that one hit costs.
    pub hit_cost: f64,
}

impl Appraiser<'_> {
    /// The cheapest scan that passes wherever one of `paths` begins, probing `window` bytes at most.
    pub fn probes(self, paths: &[Path], window: usize) -> Option<Quote> {
        let unions: Vec<ByteSet> = (0..window)
            .map(|offset| paths.iter().fold(ByteSet::NONE, |union, path| union | path.at(offset)))
            .collect();
        let buckets = (paths.len() > 1).then(|| self.buckets(paths, window)).flatten();
        cheapest([self.bytes(&unions), self.classes(&unions), buckets].into_iter().flatten())
    }

    /// A scan for `len` characters in a row that are all made of `bytes`.
    pub fn streak(self, bytes: ByteSet, len: usize, utf8: bool) -> Quote {
        let len = len.min(Streak::MAX_LEN.into());
        let chars = utf8 && bytes & ByteSet::CONTINUATIONS != ByteSet::NONE;
        let firsts = if chars { bytes & ByteSet::CONTINUATIONS.complement() } else { bytes };
        let frequency = self.frequencies.of(firsts);
        // Hits come in clusters, and the attempt at a cluster's first tends to take in the others.
        let hit_rate = frequency.powi(len as i32) * (1.0 - frequency).max(frequency / 4.0);
        let scan = Scan::Streak(Streak { class: class_probe(0, firsts), len: len as u8, chars });
        Quote { scan, hit_rate, cost: STREAK_COST + hit_rate * self.hit_cost }
    }

    fn bytes(self, unions: &[ByteSet]) -> Option<Quote> {
        let probes: Vec<ByteProbe> =
            (0..).zip(unions).map(|(i, &set)| byte_probe(i, set)).collect();
        let passing = |probe: &ByteProbe| match probe.ignore.count_ones() {
            0..=4 => self.frequencies.of(passing_bytes(*probe)),
            _ => 1.0,
        };
        let choice = choose(&[probes.iter().map(passing).collect()], BYTE_PROBE_COST)?;
        let probes = choice.offsets.iter().map(|&offset| probes[offset]).collect();
        Some(self.quote(Scan::Bytes(probes, choice.leading as u8), &choice, BYTE_PROBE_COST))
    }

    fn classes(self, unions: &[ByteSet]) -> Option<Quote> {
        let row = unions.iter().map(|&set| self.frequencies.of(set)).collect();
        let choice = choose(&[row], NIBBLE_PROBE_COST)?;
        let probes =
            choice.offsets.iter().map(|&offset| class_probe(offset, unions[offset])).collect();
        Some(self.quote(Scan::Classes(probes, choice.leading as u8), &choice, NIBBLE_PROBE_COST))
    }

    /// Picks offsets as if each path had a bucket, then puts each path where it adds the least.
    fn buckets(self, paths: &[Path], window: usize) -> Option<Quote> {
        let row = |path: &Path| (0..window).map(|i| self.frequencies.of(path.at(i))).collect();
        let mut choice =
            choose(&paths.iter().map(row).collect::<Vec<Vec<f64>>>(), NIBBLE_PROBE_COST)?;
        let (offsets, leading) = (&choice.offsets, choice.leading);
        let rate = |bucket: &[(u16, u16)]| {
            let chances = bucket.iter().enumerate().map(|(index, &(highs, lows))| {
                let chance = self.frequencies.of(ByteSet::rectangle(highs, lows));
                discounted(chance, offsets[index], &offsets[..index])
            });
            chances.product::<f64>()
        };
        let mut buckets: Vec<(Bucket, f64)> = Vec::new();
        for path in paths {
            let own: Bucket = offsets.iter().map(|&offset| halves(path.at(offset))).collect();
            let joined = buckets.iter().enumerate().map(|(index, (bucket, before))| {
                let both: Bucket =
                    bucket.iter().zip(&own).map(|(a, b)| (a.0 | b.0, a.1 | b.1)).collect();
                let after = rate(&both[..leading]);
                (after - before, index, (both, after))
            });
            match joined.min_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((_, index, both))
                    if buckets.len() == BUCKETS || both.0 == buckets[index].0 =>
                {
                    buckets[index] = both;
                }
                _ => buckets.push((own.clone(), rate(&own[..leading]))),
            }
        }
        let probes = offsets.iter().enumerate().map(|(index, &offset)| {
            nibble_probe(offset, buckets.iter().map(|(bucket, _)| bucket[index]))
        });
        let scan = Scan::Buckets(probes.collect(), leading as u8);
        (choice.leading_rate, choice.hit_rate) = buckets
            .iter()
            .fold((0.0, 0.0), |sum, (bucket, own)| (sum.0 + own, sum.1 + rate(bucket)));
        Some(self.quote(scan, &choice, NIBBLE_PROBE_COST))
    }

    fn quote(self, scan: Scan, choice: &Choice, probe_cost: f64) -> Quote {
        let Choice { leading, leading_rate, hit_rate, .. } = *choice;
        // However many offsets hit, a block has one second stage.
        let second_stage = (leading_rate - hit_rate).min(1.0 / 64.0) * SECOND_STAGE_COST;
        let cost =
            LOOP_COST + leading as f64 * probe_cost + second_stage + hit_rate * self.hit_cost;
        Quote { scan, hit_rate, cost }
    }
}

/// Adds the most telling offset for as long as that helps, and lets those lead that pay for being
/// run over all of the text. A text passes if it passes any row, and each row holds the chance of
/// passing at each offset.
fn choose(rows: &[Vec<f64>], probe_cost: f64) -> Option<Choice> {
    let mut chances = vec![1.0; rows.len()];
    let mut choice =
        Choice { offsets: Vec::new(), leading: 0, leading_rate: 0.0, hit_rate: f64::INFINITY };
    while choice.offsets.len() < MAX_PROBES {
        let offsets = &choice.offsets;
        let with = |offset: usize| {
            let rows = rows.iter().zip(&chances);
            rows.map(move |(row, chance)| chance * discounted(row[offset], offset, offsets))
        };
        let unused = (0..rows.first()?.len()).filter(|offset| !offsets.contains(offset));
        let rates = unused.map(|offset| (with(offset).sum::<f64>(), offset));
        let best = rates.min_by(|a, b| a.0.total_cmp(&b.0));
        let Some((rate, offset)) = best.filter(|best| best.0 <= choice.hit_rate * MAX_SHARE_KEPT)
        else {
            break;
        };
        if choice.leading == offsets.len()
            && choice.leading < MAX_LEADING_PROBES
            && (choice.hit_rate - rate) * SECOND_STAGE_COST > probe_cost
        {
            (choice.leading, choice.leading_rate) = (choice.leading + 1, rate);
        }
        (chances, choice.hit_rate) = (with(offset).collect(), rate);
        choice.offsets.push(offset);
    }
    (choice.leading > 0).then_some(choice)
}

/// The first of the quotes that cost least.
pub fn cheapest(quotes: impl Iterator<Item = Quote>) -> Option<Quote> {
    quotes.min_by(|a, b| a.cost.total_cmp(&b.cost))
}

fn discounted(chance: f64, offset: usize, earlier: &[usize]) -> f64 {
    let has_neighbor = earlier.iter().any(|other| other.abs_diff(offset) == 1);
    if has_neighbor { chance.powf(NEIGHBOR_POWER) } else { chance }
}
