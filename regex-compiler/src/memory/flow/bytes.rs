//! Sets of characters as sets of bytes, for scans that do not decode.

use crate::tree::{Set, Unit};

/// The members of `set` that take one byte.
pub fn single_bytes(set: &Set) -> Set {
    let last = if set.unit() == Unit::Byte { 0xFF } else { 0x7F };
    let ranges = set.ranges().iter().take_while(|range| range.0 <= last);
    Set::new(Unit::Byte, ranges.map(|range| (range.0, range.1.min(last))))
}

/// Whether `set` has every character past ASCII.
pub fn has_all_wide(set: &Set) -> bool {
    set.unit() == Unit::Char && set.ranges().len() < 0x80 && set.complement(Unit::Char).is_ascii()
}

/// Bytes whose runs are runs of `set`. Valid UTF-8 need not be decoded if all of it belongs.
pub fn run_bytes(set: &Set, utf8: bool) -> Set {
    let wide = (utf8 && has_all_wide(set)).then_some((0x80, 0xFF));
    Set::new(Unit::Byte, single_bytes(set).ranges().iter().copied().chain(wide))
}

/// The bytes of `set` that are in none of `others`.
pub fn without(set: &Set, others: &[Set]) -> Set {
    let outside = set.complement(Unit::Byte);
    let excluded = others.iter().chain([&outside]).flat_map(Set::ranges).copied();
    Set::new(Unit::Byte, excluded).complement(Unit::Byte)
}
