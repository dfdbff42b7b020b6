//! Picks greedily the offsets to probe, and plans the scans whose probes are independent: those
//! that compare bytes and those that look them up in classes.

use static_regex_format::prefilter::Method;

use super::ScanPlan;
use crate::byte_set::ByteSet;
use crate::prefilter::frequency::Frequencies;
use crate::prefilter::rarity::{NEIGHBOR_POWER, RAREST, floor_of_literals, floor_of_sets};

/// The cost of a scan's loop without its probes.
const LOOP_COST: f32 = 0.015;
/// The cycles that a hit of the leading probes costs: a mispredicted branch and the other probes.
pub const SECOND_STAGE_COST: f32 = 35.0;
/// How many offsets the leading probes test at once. However many hit, they have one second stage.
const BLOCK: f32 = 64.0;
/// A probe is added if it lets no more than this share of the hits through: the second probe, which
/// is free because two always run, and any later one.
const MAX_SHARE_KEPT: [f32; 2] = [0.97, 0.8];
/// Up to this many probes are added however rare the hits seem, since that is only a guess.
const MIN_TRUSTED_PROBES: usize = 4;
/// A mask that passes more bytes than are wanted is not trusted to be rarer than this. Like bytes
/// come in runs, so in a log a test for most capitals says little after another such test.
const RAREST_VAGUE: f32 = 0.25;
/// A mask that passes more bytes than this tells no more than a broad class.
const MAX_TELLING_MASK: usize = 8;

/// A kind of probe.
pub struct ProbeKind {
    pub method: Method,
    /// The cost of each that leads.
    pub cost: f32,
    /// How many a scan can have.
    pub most: usize,
    /// How many of those can lead.
    pub leading: usize,
}

const BYTES: ProbeKind = ProbeKind { method: Method::Bytes, cost: 0.01, most: 8, leading: 3 };
pub const CLASSES: ProbeKind =
    ProbeKind { method: Method::Classes, cost: 0.03, most: 6, leading: 2 };

/// The offsets to probe, the most telling first.
pub struct ProbedOffsets {
    pub offsets: Vec<usize>,
    /// How many of them lead.
    pub leading: usize,
    /// The share of offsets that pass the leading probes.
    pub leading_rate: f32,
    /// The share that pass them all.
    pub hit_rate: f32,
}

impl ProbeKind {
    /// The cost of a loop over so many `leading` probes.
    pub fn cost_of(&self, leading: usize) -> f32 {
        LOOP_COST + leading.max(2) as f32 * self.cost
    }

    /// Adds the most telling offset for as long as that helps, and lets those lead that pay for
    /// being run over all of the text. A text passes if it passes any of `rows`, each of which
    /// holds the chance of passing at each offset.
    pub fn choose(&self, rows: &[Vec<f32>]) -> Option<ProbedOffsets> {
        let width = rows.first()?.len();
        let damped = |row: &Vec<f32>| row.iter().map(|it| it.powf(NEIGHBOR_POWER)).collect();
        let beside: Vec<Vec<f32>> = rows.iter().map(damped).collect();
        // The chance that each row passes the probes so far, and a bit for the offset of each
        // probe.
        let (mut chances, mut taken) = (vec![1.0; rows.len()], 0_u64);
        let mut choice = ProbedOffsets {
            offsets: Vec::new(),
            leading: 0,
            leading_rate: 0.0,
            hit_rate: f32::INFINITY,
        };
        for count in 0..self.most {
            // Each probe costs every true hit a little, and the attempt checks all bytes anyway.
            if count >= MIN_TRUSTED_PROBES && choice.hit_rate <= RAREST {
                break;
            }
            let rows_at = |offset: usize| {
                if (taken << 1 | taken >> 1) >> offset & 1 != 0 { &beside[..] } else { rows }
            };
            let (mut best, mut offset) = (None, 0);
            let mut least = choice.hit_rate * MAX_SHARE_KEPT[usize::from(count >= 2)];
            // Plain loops, because the macro runs unoptimised.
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
            let pays = count < 2 || (choice.hit_rate - least) * SECOND_STAGE_COST > self.cost;
            if choice.leading == count && count < self.leading && pays {
                (choice.leading, choice.leading_rate) = (count + 1, least);
            }
            for (chance, row) in chances.iter_mut().zip(rows_at(offset)) {
                *chance *= row[offset];
            }
            (choice.hit_rate, taken) = (least, taken | 1 << offset);
            choice.offsets.push(offset);
        }
        (choice.leading > 0).then_some(choice)
    }

    /// The scan by the probes of `choice`. `write` encodes each, given its index and its offset.
    pub fn scan(
        &self,
        choice: &ProbedOffsets,
        write: &dyn Fn(&mut Vec<u8>, usize, usize),
    ) -> ScanPlan {
        let ProbedOffsets { ref offsets, leading, leading_rate, hit_rate } = *choice;
        let mut probes = Vec::new();
        for (index, &offset) in offsets.iter().enumerate() {
            probes.push(offset as u8);
            write(&mut probes, index, offset);
        }
        let second_stage = (leading_rate - hit_rate).min(1.0 / BLOCK) * SECOND_STAGE_COST;
        ScanPlan {
            method: self.method,
            count: offsets.len(),
            leading,
            reach: offsets.iter().copied().max().unwrap_or(0),
            probes,
            leading_rate,
            hit_rate: hit_rate.max(floor_of_literals(offsets.len())),
            cost: self.cost_of(leading) + second_stage,
        }
    }
}

/// How many bytes pass a comparison that ignores the bits in which `bytes` differ.
pub fn passed_by_mask(bytes: ByteSet) -> usize {
    1 << bytes.common_bits().0.count_ones()
}

/// Whether such a comparison passes only `bytes`, as it does for `[Aa]` and not for `[0-9]`.
fn is_comparable(bytes: ByteSet) -> bool {
    bytes.len() == passed_by_mask(bytes)
}

/// The scan for a byte from each of `sets` that compares them under masks.
pub fn bytes(sets: &[ByteSet], frequencies: &Frequencies) -> Option<ScanPlan> {
    let tests: Vec<(u8, u8)> = sets.iter().map(|bytes| bytes.common_bits()).collect();
    let chance = |(offset, &(ignored, value)): (usize, &(u8, u8))| {
        // A bit for each value of the nibble at `shift` that passes.
        let nibbles = |shift: u8| {
            (0..16_u8)
                .filter(|nibble| nibble | ignored >> shift & 15 == value >> shift & 15)
                .fold(0, |bits, nibble| bits | 1 << nibble)
        };
        let chance = if is_comparable(sets[offset]) {
            frequencies.of(sets[offset])
        } else {
            frequencies.of_nibbles(nibbles(4) << 16 | nibbles(0)).max(RAREST_VAGUE)
        };
        // Where a byte is common after all, a second probe for it tells little.
        let is_repeated = tests[..offset].contains(&(ignored, value));
        if is_repeated { chance.sqrt().min(RAREST_VAGUE).max(chance) } else { chance }
    };
    let choice = BYTES.choose(&[tests.iter().enumerate().map(chance).collect()])?;
    let scan = BYTES.scan(&choice, &|probes, _, offset| {
        probes.extend([tests[offset].0, tests[offset].1]);
    });
    let passed = |&offset: &usize| {
        if passed_by_mask(sets[offset]) > MAX_TELLING_MASK { ByteSet::ASCII } else { sets[offset] }
    };
    let probed: Vec<ByteSet> = choice.offsets.iter().map(passed).collect();
    Some(ScanPlan { hit_rate: scan.hit_rate.max(floor_of_sets(&probed)), ..scan })
}

/// The scan for the same that looks them up, unless comparing them is as exact.
pub fn classes(sets: &[ByteSet], frequencies: &Frequencies) -> Option<ScanPlan> {
    let choice = CLASSES.choose(&[sets.iter().map(|&bytes| frequencies.of(bytes)).collect()])?;
    let probed: Vec<ByteSet> = choice.offsets.iter().map(|&offset| sets[offset]).collect();
    if probed.iter().all(|&bytes| is_comparable(bytes)) {
        return None;
    }
    let scan = CLASSES.scan(&choice, &|probes, _, offset| probes.extend(sets[offset].encode()));
    Some(ScanPlan { hit_rate: scan.hit_rate.max(floor_of_sets(&probed)), ..scan })
}
