//! Chooses the vector scan that finds a piece of a pattern most cheaply.
//!
//! Costs are in cycles per byte of text: the scan's own, plus each false or true hit's.

use static_regex_runtime::engine::{self as runtime, ByteProbe, NibbleProbe, Streak};

use super::frequency::Frequencies;
use super::spelling::Path;
use crate::byte_set::ByteSet;

const MAX_PROBES: usize = 4;
const BUCKETS: usize = 8;
const LOOP_COST: f64 = 0.015;
const BYTE_PROBE_COST: f64 = 0.01;
const NIBBLE_PROBE_COST: f64 = 0.025;
pub const STREAK_COST: f64 = 0.15;
/// Neighbouring bytes are far from independent, so a probe next to another counts for this power
/// of its frequency.
const NEIGHBOR_POWER: f64 = 0.7;

/// The owned form of the runtime's `Scan`, which describes each kind.
#[derive(Clone, Debug, Eq, PartialEq)]
pub enum Scan {
    /// Single bytes.
    Bytes(Vec<ByteProbe>),
    /// Independent classes.
    Classes(Vec<NibbleProbe>),
    /// A set of literals.
    Buckets(Vec<NibbleProbe>),
    /// A run of one class.
    Streak(Streak),
}

impl Scan {
    /// The runtime's view of this.
    pub fn to_runtime(&self) -> runtime::Scan<'_> {
        match self {
            Self::Bytes(probes) => runtime::Scan::Bytes(probes),
            Self::Classes(probes) => runtime::Scan::Classes(probes),
            Self::Buckets(probes) => runtime::Scan::Buckets(probes),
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
        // A streak's later offsets pass too, but the attempt at its first skips them.
        let hit_rate = frequency.powi(len as i32) * (1.0 - frequency).max(frequency / 8.0);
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
        let (offsets, hit_rate) =
            self.pick(&[probes.iter().map(passing).collect()], BYTE_PROBE_COST)?;
        let scan = Scan::Bytes(offsets.iter().map(|&offset| probes[offset]).collect());
        Some(self.quote(scan, hit_rate, offsets.len(), BYTE_PROBE_COST))
    }

    fn classes(self, unions: &[ByteSet]) -> Option<Quote> {
        let row = unions.iter().map(|&set| self.frequencies.of(set)).collect();
        let (offsets, hit_rate) = self.pick(&[row], NIBBLE_PROBE_COST)?;
        let scan = Scan::Classes(offsets.iter().map(|&i| class_probe(i, unions[i])).collect());
        Some(self.quote(scan, hit_rate, offsets.len(), NIBBLE_PROBE_COST))
    }

    /// Picks offsets as if each path had a bucket, then puts each path where it adds the least.
    fn buckets(self, paths: &[Path], window: usize) -> Option<Quote> {
        let row = |path: &Path| (0..window).map(|i| self.frequencies.of(path.at(i))).collect();
        let rows: Vec<Vec<f64>> = paths.iter().map(row).collect();
        let (offsets, _) = self.pick(&rows, NIBBLE_PROBE_COST)?;
        let rate = |bucket: &[(u16, u16)]| {
            let chances = bucket.iter().enumerate().map(|(index, &(highs, lows))| {
                let chance = self.frequencies.of(ByteSet::rectangle(highs, lows));
                discounted(chance, offsets[index], &offsets[..index])
            });
            chances.product::<f64>()
        };
        let mut buckets: Vec<(Vec<(u16, u16)>, f64)> = Vec::new();
        for path in paths {
            let own: Vec<(u16, u16)> = offsets.iter().map(|&i| halves(path.at(i))).collect();
            let joined = buckets.iter().enumerate().map(|(index, (bucket, before))| {
                let both: Vec<(u16, u16)> =
                    bucket.iter().zip(&own).map(|(a, b)| (a.0 | b.0, a.1 | b.1)).collect();
                let after = rate(&both);
                (after - before, index, (both, after))
            });
            match joined.min_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((added, index, both)) if added == 0.0 || buckets.len() == BUCKETS => {
                    buckets[index] = both;
                }
                _ => buckets.push((own.clone(), rate(&own))),
            }
        }
        let probes = offsets.iter().enumerate().map(|(index, &offset)| {
            nibble_probe(offset, buckets.iter().map(|(bucket, _)| bucket[index]))
        });
        let hit_rate = buckets.iter().map(|(_, rate)| rate).sum();
        Some(self.quote(
            Scan::Buckets(probes.collect()),
            hit_rate,
            offsets.len(),
            NIBBLE_PROBE_COST,
        ))
    }

    /// Adds the most telling offset for as long as that pays. A text passes if it passes any row,
    /// and each row holds the chance of passing at each offset.
    fn pick(self, rows: &[Vec<f64>], probe_cost: f64) -> Option<(Vec<usize>, f64)> {
        let (mut offsets, mut chances) = (Vec::new(), vec![1.0; rows.len()]);
        let mut hit_rate = f64::INFINITY;
        while offsets.len() < MAX_PROBES {
            let with = |offset: usize| {
                let offsets = &offsets;
                rows.iter()
                    .zip(&chances)
                    .map(move |(row, c)| c * discounted(row[offset], offset, offsets))
            };
            let unused = (0..rows[0].len()).filter(|offset| !offsets.contains(offset));
            let rates = unused.map(|offset| (with(offset).sum::<f64>(), offset));
            match rates.min_by(|a, b| a.0.total_cmp(&b.0)) {
                Some((rate, offset)) if (hit_rate - rate) * self.hit_cost > probe_cost => {
                    (chances, hit_rate) = (with(offset).collect(), rate);
                    offsets.push(offset);
                }
                _ => break,
            }
        }
        (!offsets.is_empty()).then_some((offsets, hit_rate))
    }

    fn quote(self, scan: Scan, hit_rate: f64, probes: usize, probe_cost: f64) -> Quote {
        let cost = LOOP_COST + probes as f64 * probe_cost + hit_rate * self.hit_cost;
        Quote { scan, hit_rate, cost }
    }
}

/// The first of the quotes that cost least.
pub fn cheapest(quotes: impl Iterator<Item = Quote>) -> Option<Quote> {
    quotes.min_by(|a, b| a.cost.total_cmp(&b.cost))
}

fn discounted(chance: f64, offset: usize, earlier: &[usize]) -> f64 {
    let has_neighbor = earlier.iter().any(|other| other.abs_diff(offset) == 1);
    if has_neighbor { chance.powf(NEIGHBOR_POWER) } else { chance }
}

/// The narrowest probe that passes all of `set`.
fn byte_probe(offset: u8, set: ByteSet) -> ByteProbe {
    let (highs, lows) = halves(set);
    let any_and_all = |members: u16| {
        let halves = (0..16_u8).filter(|half| members >> half & 1 != 0);
        halves.fold((0, 0xF), |(any, all), half| (any | half, all & half))
    };
    let (high, low) = (any_and_all(highs), any_and_all(lows));
    let (any, all) = (high.0 << 4 | low.0, high.1 << 4 | low.1);
    ByteProbe { offset, ignore: any & !all, value: any }
}

fn passing_bytes(probe: ByteProbe) -> ByteSet {
    let (mut bytes, mut cleared) = (ByteSet::NONE, probe.ignore);
    loop {
        bytes.insert(probe.value & !cleared);
        let Some(less) = cleared.checked_sub(1) else { return bytes };
        cleared = less & probe.ignore;
    }
}

/// The high halves and the low halves that members of `set` have.
fn halves(set: ByteSet) -> (u16, u16) {
    (0..16).fold((0, 0), |(highs, lows), high| {
        let row = set.row(high);
        (highs | u16::from(row != 0) << high, lows | row)
    })
}

/// A probe that passes all of `set`, with a bucket for each distinct row of low halves. Rows past
/// the eighth share the last bucket.
fn class_probe(offset: usize, set: ByteSet) -> NibbleProbe {
    let mut buckets: Vec<(u16, u16)> = Vec::new();
    for (high, row) in (0..16).map(|high| (high, set.row(high))).filter(|&(_, row)| row != 0) {
        let same = buckets.iter().position(|&(_, lows)| lows == row);
        match same.or((buckets.len() == BUCKETS).then_some(BUCKETS - 1)) {
            Some(index) => buckets[index] = (buckets[index].0 | 1 << high, buckets[index].1 | row),
            None => buckets.push((1 << high, row)),
        }
    }
    nibble_probe(offset, buckets.into_iter())
}

fn nibble_probe(offset: usize, buckets: impl Iterator<Item = (u16, u16)>) -> NibbleProbe {
    let mut probe = NibbleProbe { offset: offset as u8, low: [0; 16], high: [0; 16] };
    for (bucket, (highs, lows)) in buckets.enumerate() {
        for half in 0..16 {
            probe.high[half] |= u8::from(highs >> half & 1 != 0) << bucket;
            probe.low[half] |= u8::from(lows >> half & 1 != 0) << bucket;
        }
    }
    probe
}
