//! Guesses at the *rate* of some bytes in a row: the share of a text's offsets where they stand.
//!
//! The product of the bytes' frequencies is far too low. Neighbouring bytes are not independent,
//! and what a pattern spells out is commoner in its own texts than elsewhere: `\d\d:\d\d` is run on
//! logs. So the product is damped, and short factors have floors.

use super::frequency::Frequencies;
use super::spelling::Path;
use crate::byte_set::ByteSet;

/// No rate is trusted to be lower than this.
pub const RAREST: f32 = 1e-7;
/// A byte beside one that is already counted counts for this power of its frequency.
pub const NEIGHBOR_POWER: f32 = 0.7;
/// The floor for digits and the marks between them, which are common wherever they are sought.
pub const RAREST_NUMBER: f32 = 0.01;
/// The floors of number formats and short factors are halved by each byte past this many. A UUID is
/// rarer than a time of day.
const LONG_FORMAT: usize = 10;
/// The most bytes of a set that counts as a literal byte, as the cases of a letter do.
const LITERAL_CLASS: usize = 4;
/// The most bytes of a set that counts as half of one, as the hexadecimal digits do.
const NARROW_CLASS: usize = 24;

/// Whether `bytes` tell about as much as one literal byte.
pub fn is_literal(bytes: ByteSet) -> bool {
    bytes.len() <= LITERAL_CLASS
}

/// The rate of any of `paths`.
pub fn rate(paths: &[Path], frequencies: &Frequencies) -> f32 {
    let mut sum = 0.0;
    for path in paths {
        let (mut product, mut least) = (1.0, 1.0);
        for &bytes in &path.bytes {
            let chance = frequencies.of(bytes);
            (product, least) = (product * chance, f32::min(least, chance));
            // From here on the result is about `RAREST` whatever follows.
            if product < 1e-12 {
                break;
            }
        }
        sum += (least * (product / least).powf(NEIGHBOR_POWER)).max(RAREST);
    }
    f32::clamp(sum, paths.iter().map(floor_of_path).fold(0.0, f32::max), 1.0)
}

/// The floor for a factor of `count` literal bytes.
pub const fn floor_of_literals(count: usize) -> f32 {
    match count {
        0 => 0.0,
        1 => 0.01,
        2 => 0.003,
        3 => 0.0003,
        _ => RAREST,
    }
}

/// The floor for a factor with a byte from each of `sets`. A narrow class such as the digits counts
/// for half a literal byte, and a broad one for nothing.
pub fn floor_of_sets(sets: &[ByteSet]) -> f32 {
    let halves = |bytes: &ByteSet| match bytes.len() {
        ..=LITERAL_CLASS => 2,
        len => usize::from(len <= NARROW_CLASS),
    };
    let halves = sets.iter().map(halves).sum::<usize>().max(2);
    (floor_of_literals(halves / 2) * floor_of_literals(halves.div_ceil(2))).sqrt()
}

/// The floor for `path`. One with a byte that is never ASCII has none.
fn floor_of_path(path: &Path) -> f32 {
    let digits = ByteSet::range(b'0', b'9');
    let marks = ByteSet::range(b',', b'/') | ByteSet::of(b':') | ByteSet::of(b' ');
    let (mut is_number, mut has_marks) = (true, false);
    for &bytes in &path.bytes {
        if !bytes.meets(ByteSet::ASCII) {
            return 0.0;
        }
        is_number &= bytes & digits == digits || !(bytes & ByteSet::ASCII).meets(!(digits | marks));
        has_marks |= !bytes.meets(!marks);
    }
    let short = match is_number && path.bytes.iter().any(|&bytes| bytes & digits == digits) {
        true => RAREST_NUMBER * if has_marks { 1.0 } else { 2.0 },
        false if path.bytes.iter().any(|&bytes| is_literal(bytes)) => floor_of_sets(&path.bytes),
        false => 0.0,
    };
    short * 0.5_f32.powi(path.bytes.len().saturating_sub(LONG_FORMAT) as i32)
}
