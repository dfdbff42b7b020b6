//! Chooses the scan that finds a piece most cheaply.
//!
//! Costs are in cycles per byte of text: the scan's own, plus each false or true hit's.

use static_regex_format::prefilter::Method;

use super::frequency::Frequencies;
use super::grams::{self, Grams};
use super::spelling::Path;
use super::survey::{NEIGHBOR_POWER, Piece, RAREST, RAREST_SHORT, Shape, trusted_rate};
use crate::byte_set::ByteSet;
use crate::hash::Interner;

const LOOP_COST: f32 = 0.015;
const STREAK_COST: f32 = 0.25;
const HASH_COST: f32 = 2.5;
/// The cycles that a hit of the leading probes costs: a mispredicted branch and the other probes.
const SECOND_STAGE_COST: f32 = 35.0;
/// A probe is added if it lets no more than this share of the hits through. Two always run, so the
/// second is free.
const MAX_SHARE_KEPT: [f32; 2] = [0.97, 0.8];
/// A probe that passes more bytes than it must is not trusted to be rarer than this. Like bytes come in
/// runs, so in a log a test for most capitals says little after another such test.
const RAREST_VAGUE: f32 = 0.25;
/// More paths than this leave each of Teddy's buckets allowing nearly everything.
const MAX_TEDDY_PATHS: usize = 200;
/// Comparing a hit with more paths than this takes about as long as the attempts that it spares.
const MAX_CONFIRMED_PATHS: usize = 600;
const BUCKETS: usize = 8;

/// What a kind of probe costs, how many there can be, and how many can lead.
struct Kind {
    method: Method,
    cost: f32,
    most: usize,
    leading: usize,
}

const BYTES: Kind = Kind { method: Method::Bytes, cost: 0.01, most: 8, leading: 3 };
const CLASSES: Kind = Kind { method: Method::Classes, cost: 0.03, most: 6, leading: 2 };
const TEDDY: Kind = Kind { method: Method::Teddy, cost: 0.025, most: 6, leading: 4 };

/// How a factor is found. `static_regex_format::prefilter::Factor` describes the fields.
#[derive(Clone, Debug)]
pub struct ScanPlan {
    /// The kind of scan.
    pub method: Method,
    /// How many probes there are, or what the method makes of this.
    pub count: usize,
    /// How many run over all of the text.
    pub leading: usize,
    /// The greatest offset of one.
    pub reach: usize,
    /// Their encoding.
    pub probes: Vec<u8>,
    /// The share of offsets that pass those.
    pub leading_rate: f32,
    /// The share that pass all.
    pub hit_rate: f32,
    /// The cycles that it takes for each byte, hits aside.
    pub cost: f32,
}

/// The offsets to probe, the most telling first.
struct Choice {
    offsets: Vec<usize>,
    leading: usize,
    /// The share of offsets that pass the leading probes.
    leading_rate: f32,
    /// The share that pass them all.
    hit_rate: f32,
}

impl ScanPlan {
    /// The cheapest scan for `piece`, where a hit costs `hit_cost` cycles.
    pub fn of(piece: &Piece, frequencies: &Frequencies, hit_cost: f32) -> Option<Self> {
        let paths = match &piece.shape {
            Shape::Paths(paths) => paths,
            Shape::End(path) => {
                let none = Self::without_probes(Method::End, 0, Vec::new(), 1.0, 0.0);
                return Some(Self {
                    method: Method::End,
                    cost: 0.0,
                    ..bytes(&path.bytes, frequencies).unwrap_or(none)
                });
            }
            &Shape::Streak { bytes, len, counts_chars } => {
                let method = if counts_chars { Method::CharStreak } else { Method::Streak };
                return Some(Self::without_probes(
                    method,
                    len,
                    bytes.encode().to_vec(),
                    piece.rate,
                    STREAK_COST,
                ));
            }
        };
        let width = paths.iter().map(|path| path.bytes.len()).min()?;
        let union = |offset: usize| {
            paths.iter().fold(ByteSet::NONE, |union, path| union | path.bytes[offset])
        };
        let unions: Vec<ByteSet> = (0..width).map(union).collect();
        // Each hit ends a scan, and the next must load its probes again.
        let price = |scan: &Self| {
            scan.cost
                + scan.hit_rate * hit_cost * if scan.method == Method::Bytes { 1.0 } else { 1.25 }
        };
        let mut best = bytes(&unions, frequencies);
        // Each is tried only if the best so far costs more than it would at least.
        let mut consider = |least: f32, make: &dyn Fn() -> Option<Self>| {
            if best.as_ref().is_none_or(|best| price(best) > least) {
                best = best
                    .take()
                    .into_iter()
                    .chain(make())
                    .min_by(|a, b| price(a).total_cmp(&price(b)));
            }
        };
        consider(LOOP_COST + 2.0 * CLASSES.cost, &|| classes(&unions, frequencies));
        if unions.len() > 1 && paths.len() > 1 || paths.iter().any(|path| path.bytes.len() > width)
        {
            consider(LOOP_COST + 2.0 * TEDDY.cost, &|| teddy(paths, frequencies));
            consider(HASH_COST, &|| hashed(paths, frequencies, !piece.lead.is_fixed()));
        }
        best.map(|scan| scan.with_scout(&unions, frequencies))
    }

    /// Adds a scout to probes that look bytes up: one that compares the rarest byte that it can.
    fn with_scout(mut self, unions: &[ByteSet], frequencies: &Frequencies) -> Self {
        // The bits that the digits share pass 16 bytes, of which they are 10.
        let is_snug =
            |bytes: &ByteSet| 1 << bytes.common_bits().0.count_ones() < 2 * bytes.len().min(10);
        let rarest = (unions.iter().zip(0..).take(self.reach + 1))
            .filter(|(bytes, _)| {
                matches!(self.method, Method::Classes | Method::Teddy) && is_snug(bytes)
            })
            .min_by(|a, b| frequencies.of(*a.0).total_cmp(&frequencies.of(*b.0)));
        if let Some((bytes, offset)) = rarest {
            let (ignored, value) = bytes.common_bits();
            self.probes.extend([offset, ignored, value]);
        }
        self
    }

    fn without_probes(
        method: Method,
        count: usize,
        probes: Vec<u8>,
        hit_rate: f32,
        cost: f32,
    ) -> Self {
        Self { method, count, leading: 0, reach: 0, probes, leading_rate: hit_rate, hit_rate, cost }
    }

    /// The scan by the probes that `write` adds, given the index and the offset of each.
    fn new(
        kind: &Kind,
        choice: &Choice,
        mut write: impl FnMut(&mut Vec<u8>, usize, usize),
    ) -> Self {
        let Choice { ref offsets, leading, leading_rate, hit_rate } = *choice;
        let mut probes = Vec::new();
        for (index, &offset) in offsets.iter().enumerate() {
            probes.push(offset as u8);
            write(&mut probes, index, offset);
        }
        // However many offsets hit, a block has one second stage.
        let second_stage = (leading_rate - hit_rate).min(1.0 / 64.0) * SECOND_STAGE_COST;
        let (reach, cost) = (
            offsets.iter().copied().max().unwrap_or(0),
            LOOP_COST + leading.max(2) as f32 * kind.cost + second_stage,
        );
        Self {
            method: kind.method,
            count: offsets.len(),
            leading,
            reach,
            probes,
            leading_rate,
            hit_rate: hit_rate.max(*RAREST_SHORT.get(offsets.len()).unwrap_or(&RAREST)),
            cost,
        }
    }
}

/// Whether one comparison under a mask passes just `bytes`.
fn is_comparable(bytes: ByteSet) -> bool {
    bytes.len() == 1 << bytes.common_bits().0.count_ones()
}

fn bytes(unions: &[ByteSet], frequencies: &Frequencies) -> Option<ScanPlan> {
    let tests: Vec<(u8, u8)> = unions.iter().map(|bytes| bytes.common_bits()).collect();
    let passing = |(offset, &(ignored, value)): (usize, &(u8, u8))| {
        let halves = |shift: u8| {
            (0..16_u8)
                .filter(|half| half | ignored >> shift & 15 == value >> shift & 15)
                .fold(0, |bits, half| bits | 1 << half)
        };
        let chance = if is_comparable(unions[offset]) {
            frequencies.of(unions[offset])
        } else {
            frequencies.of_halves(halves(4) << 16 | halves(0)).max(RAREST_VAGUE)
        };
        // Where a byte is common after all, a second probe for it tells little.
        let is_repeated = tests[..offset].contains(&(ignored, value));
        if is_repeated { chance.sqrt().min(RAREST_VAGUE).max(chance) } else { chance }
    };
    let choice = choose(&[tests.iter().enumerate().map(passing).collect()], &BYTES)?;
    let scan = ScanPlan::new(&BYTES, &choice, |probes, _, offset| {
        probes.extend([tests[offset].0, tests[offset].1])
    });
    let told = |&offset: &usize| {
        if tests[offset].0.count_ones() > 3 { ByteSet::ASCII } else { unions[offset] }
    };
    let probed: Vec<ByteSet> = choice.offsets.iter().map(told).collect();
    Some(ScanPlan { hit_rate: scan.hit_rate.max(trusted_rate(&probed)), ..scan })
}

fn classes(unions: &[ByteSet], frequencies: &Frequencies) -> Option<ScanPlan> {
    let choice = choose(&[unions.iter().map(|&bytes| frequencies.of(bytes)).collect()], &CLASSES)?;
    let scan = ScanPlan::new(&CLASSES, &choice, |probes, _, offset| {
        probes.extend(unions[offset].encode())
    });
    let probed: Vec<ByteSet> = choice.offsets.iter().map(|&offset| unions[offset]).collect();
    // Bytes that can be compared need no look-up.
    probed.iter().any(|&bytes| !is_comparable(bytes)).then_some(())?;
    Some(ScanPlan { hit_rate: scan.hit_rate.max(trusted_rate(&probed)), ..scan })
}

/// Picks offsets as if each path had a bucket, then puts each path where it adds the least.
fn teddy(paths: &[Path], frequencies: &Frequencies) -> Option<ScanPlan> {
    type Bucket = [u32; TEDDY.most];
    let width = paths
        .iter()
        .map(|path| path.bytes.len())
        .max()
        .filter(|_| paths.len() <= MAX_TEDDY_PATHS)?
        .min(12);
    let row = |path: &Path| (0..width).map(|offset| frequencies.of(path.at(offset))).collect();
    let mut choice = choose(&paths.iter().map(row).collect::<Vec<Vec<f32>>>(), &TEDDY)?;
    // Shared buckets let more through than was reckoned.
    let mut distinct: Interner<Vec<ByteSet>> = Interner::default();
    for path in paths {
        distinct.intern(&choice.offsets.iter().take(3).map(|&offset| path.at(offset)).collect());
    }
    let crowded = 2 + distinct.values.len() / BUCKETS;
    choice.leading = choice.offsets.len().min(choice.leading.max(crowded)).min(TEDDY.leading);
    let (offsets, leading) = (&choice.offsets, choice.leading);
    let powers: Vec<f32> =
        (0..offsets.len()).map(|index| power(offsets[index], &offsets[..index])).collect();
    let rate = |bucket: &[u32]| {
        bucket
            .iter()
            .zip(&powers)
            .map(|(&halves, &power)| frequencies.of_halves(halves).powf(power))
            .product::<f32>()
    };

    let mut buckets: Vec<(Bucket, f32)> = Vec::new();
    for path in paths {
        let own: Bucket = std::array::from_fn(|index| {
            offsets.get(index).map_or(0, |&offset| path.at(offset).halves())
        });
        let joined =
            |bucket: &Bucket| -> Bucket { std::array::from_fn(|index| bucket[index] | own[index]) };
        let twin =
            buckets.iter().position(|(bucket, _)| joined(bucket)[..leading] == bucket[..leading]);
        if twin.is_none() && buckets.len() < BUCKETS {
            buckets.push((own, rate(&own[..leading])));
            continue;
        }
        let growth =
            |index: usize| (rate(&joined(&buckets[index].0)[..leading]) - buckets[index].1, index);
        let (growth, index) = twin
            .map(|index| (0.0, index))
            .or_else(|| (0..BUCKETS).map(growth).min_by(|a, b| a.0.total_cmp(&b.0)))?;
        buckets[index] = (joined(&buckets[index].0), buckets[index].1 + growth);
    }
    // The probes are the rarest for each path alone, and real text is far likelier to mix them.
    let mixing = (paths.len() as f32 / BUCKETS as f32).clamp(1.0, 4.0);
    let rate = |bucket: &[u32]| mixing * rate(bucket);
    (choice.leading_rate, choice.hit_rate) = buckets
        .iter()
        .fold((0.0, 0.0), |sum, (bucket, own)| (sum.0 + mixing * own, sum.1 + rate(bucket)));
    Some(ScanPlan::new(&TEDDY, &choice, |probes, index, _| {
        let allowing = |half: u32| {
            buckets
                .iter()
                .rev()
                .fold(0, |bits, (bucket, _)| bits << 1 | (bucket[index] >> half & 1) as u8)
        };
        probes.extend((0..32).map(allowing));
    }))
}

/// With `confirms`, a hit is compared with each path. Without a lead, the attempt does that as quickly.
fn hashed(paths: &[Path], frequencies: &Frequencies, confirms: bool) -> Option<ScanPlan> {
    let Grams { len, table, hit_rate } = grams::of(paths, frequencies)?;
    let leading = (table.len() / 4).ilog2() as usize;
    let mut scan = ScanPlan {
        leading,
        ..ScanPlan::without_probes(Method::Hashed, len, table, hit_rate, HASH_COST)
    };
    if confirms && paths.len() <= MAX_CONFIRMED_PATHS {
        for path in paths {
            let tests: [(u8, u8); 8] = std::array::from_fn(|offset| path.at(offset).common_bits());
            scan.probes.extend(tests.map(|(ignored, _)| ignored));
            scan.probes.extend(tests.map(|(_, value)| value));
        }
        (scan.cost, scan.hit_rate) =
            (HASH_COST + hit_rate * (SECOND_STAGE_COST + paths.len() as f32), hit_rate / 8.0);
    }
    Some(scan)
}

/// Adds the most telling offset for as long as that helps, and lets those lead that pay for being run
/// over all of the text. A text passes if it passes any row, and each row holds the chance of passing
/// at each offset.
fn choose(rows: &[Vec<f32>], kind: &Kind) -> Option<Choice> {
    let width = rows.first()?.len();
    let beside: Vec<Vec<f32>> = rows
        .iter()
        .map(|row| row.iter().map(|chance| chance.powf(NEIGHBOR_POWER)).collect())
        .collect();
    let (mut chances, mut taken) = (vec![1.0; rows.len()], 0_u64);
    let mut choice =
        Choice { offsets: Vec::new(), leading: 0, leading_rate: 0.0, hit_rate: f32::INFINITY };
    // Each probe costs every true hit a little, and the attempt checks all bytes anyway.
    while choice.offsets.len() < kind.most && (choice.offsets.len() < 4 || choice.hit_rate > RAREST)
    {
        let rows_at = |offset: usize| {
            if (taken << 1 | taken >> 1) >> offset & 1 != 0 { &beside[..] } else { rows }
        };
        let (mut best, mut offset) = (None, 0);
        let mut least = choice.hit_rate * MAX_SHARE_KEPT[usize::from(choice.offsets.len() >= 2)];
        // Plain loops, because a build script's profile does not optimise this crate.
        while offset < width {
            if taken >> offset & 1 == 0 {
                let (rows, mut rate, mut row) = (rows_at(offset), 0.0, 0);
                while row < rows.len() {
                    (rate, row) = (rate + chances[row] * rows[row][offset], row + 1);
                }
                if rate < least {
                    (best, least) = (Some(offset), rate);
                }
            }
            offset += 1;
        }
        let Some(offset) = best else { break };
        let pays = choice.leading < 2 || (choice.hit_rate - least) * SECOND_STAGE_COST > kind.cost;
        if choice.leading == choice.offsets.len() && choice.leading < kind.leading && pays {
            (choice.leading, choice.leading_rate) = (choice.leading + 1, least);
        }
        chances.iter_mut().zip(rows_at(offset)).for_each(|(chance, row)| *chance *= row[offset]);
        (choice.hit_rate, taken) = (least, taken | 1 << offset);
        choice.offsets.push(offset);
    }
    (choice.leading > 0).then_some(choice)
}

fn power(offset: usize, earlier: &[usize]) -> f32 {
    if earlier.iter().any(|other| other.abs_diff(offset) == 1) { NEIGHBOR_POWER } else { 1.0 }
}
