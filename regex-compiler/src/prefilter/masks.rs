//! Fits sets of bytes to the forms that the vector kernels test.

use static_regex_runtime::engine::{ByteProbe, NibbleProbe, PrefilterRun};

use crate::byte_set::ByteSet;

/// A byte has a bit for each bucket.
pub const BUCKETS: usize = 8;

/// A run of some of `set`, unless that is empty: all of it, if it has few ranges.
pub fn within(set: ByteSet) -> Option<PrefilterRun> {
    let (mut inside, outside) = (set.ranges(), set.complement().ranges());
    let (&last, most) = (inside.last()?, PrefilterRun::RANGES);
    let negated = (1..inside.len().min(most + 1)).contains(&outside.len());
    while inside.len() > most {
        inside.remove((0..inside.len()).min_by_key(|&index| inside[index].1 - inside[index].0)?);
    }
    let listed = if negated { outside } else { inside };
    let ranges =
        std::array::from_fn(|index| listed.get(index).or(listed.first()).copied().unwrap_or(last));
    Some(PrefilterRun { ranges, negated })
}

/// A run of all of `set` and perhaps more, unless that is every byte.
pub fn covering(set: ByteSet) -> Option<PrefilterRun> {
    within(set.complement()).map(|stops| PrefilterRun { negated: !stops.negated, ..stops })
}

/// The narrowest probe that passes all of `set`.
pub fn byte_probe(offset: u8, set: ByteSet) -> ByteProbe {
    let (highs, lows) = halves(set);
    let any_and_all = |members: u16| {
        let halves = (0..16_u8).filter(|half| members >> half & 1 != 0);
        halves.fold((0, 0xF), |(any, all), half| (any | half, all & half))
    };
    let (high, low) = (any_and_all(highs), any_and_all(lows));
    let (any, all) = (high.0 << 4 | low.0, high.1 << 4 | low.1);
    ByteProbe { offset, ignore: any & !all, value: any }
}

/// The bytes that `probe` passes.
pub fn passing_bytes(probe: ByteProbe) -> ByteSet {
    let (mut bytes, mut cleared) = (ByteSet::NONE, probe.ignore);
    loop {
        bytes.insert(probe.value & !cleared);
        let Some(less) = cleared.checked_sub(1) else { return bytes };
        cleared = less & probe.ignore;
    }
}

/// The high halves and the low halves that members of `set` have.
pub fn halves(set: ByteSet) -> (u16, u16) {
    (0..16).fold((0, 0), |(highs, lows), high| {
        let row = set.row(high);
        (highs | u16::from(row != 0) << high, lows | row)
    })
}

/// A probe that passes all of `set`, with a bucket for each distinct row of low halves. Rows past
/// the eighth share the last bucket.
pub fn class_probe(offset: usize, set: ByteSet) -> NibbleProbe {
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

/// A probe with a bucket for each pair of high and low halves.
pub fn nibble_probe(offset: usize, buckets: impl Iterator<Item = (u16, u16)>) -> NibbleProbe {
    let mut probe = NibbleProbe { offset: offset as u8, low: [0; 16], high: [0; 16] };
    for (bucket, (highs, lows)) in buckets.enumerate() {
        for half in 0..16 {
            probe.high[half] |= u8::from(highs >> half & 1 != 0) << bucket;
            probe.low[half] |= u8::from(lows >> half & 1 != 0) << bucket;
        }
    }
    probe
}
