//! Writes a partition of the characters beyond ASCII as the runtime's `CharMap`s, by what it makes of
//! each kind of character in a map that all patterns share.

use static_regex_format::unicode::{DIGITS, KINDS, PERL};
use static_regex_format::{CharMap, word};

use crate::hash::Interner;

/// Up to this many intervals are found quickly enough without an index, and are too few to be worth
/// linking a shared map for.
const FEW_INTERVALS: usize = 48;

/// A map that the runtime has.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Shared {
    /// All characters are of one kind.
    None,
    /// `\d` and the rest.
    Digits,
    /// `\d`, `\w`, `\s` and the rest.
    Perl,
}

impl Shared {
    /// The map.
    pub fn map(self) -> CharMap<'static> {
        match self {
            Self::None => CharMap::ZERO,
            Self::Digits => DIGITS,
            Self::Perl => PERL,
        }
    }
}

/// The class of a character is that in the row that its interval has, at its kind.
#[derive(Clone, Debug)]
pub struct Mapping {
    /// What gives the kind.
    pub shared: Shared,
    /// The first code of each interval, with its row.
    intervals: Vec<(u32, usize)>,
    /// A class for each kind.
    pub rows: Vec<[usize; KINDS]>,
    is_indexed: bool,
}

impl Mapping {
    /// The smallest mapping for `classes`: the first code of each interval from U+0080, with its class.
    pub fn of(classes: &[(u32, usize)], is_compact: bool) -> Self {
        let mut best = Self::over(Shared::None, classes);
        for shared in [Shared::Digits, Shared::Perl] {
            if best.intervals.len() > FEW_INTERVALS {
                let other = Self::over(shared, classes);
                if other.intervals.len() < best.intervals.len() / 2 && other.rows.len() <= 256 {
                    best = other;
                }
            }
        }
        Self { is_indexed: best.intervals.len() > FEW_INTERVALS && !is_compact, ..best }
    }

    /// Lets each interval go on for as long as no kind in it has two classes.
    fn over(shared: Shared, classes: &[(u32, usize)]) -> Self {
        let kinds = shared.map().intervals();
        let kind_at = |index: usize| (4 * index < kinds.len()).then(|| word(kinds, 4 * index));
        let (mut rows, mut intervals) = (Interner::default(), Vec::new());
        let mut close = |first: u32, row: [Option<usize>; KINDS]| {
            let usual = row.iter().find_map(|&class| class).unwrap_or(0);
            intervals.push((first, rows.intern(&row.map(|class| class.unwrap_or(usual))) as usize));
        };
        let (mut first, mut row) = (0, [None; KINDS]);
        let (mut class, mut kind, mut code) = (0, 0, 0x80);
        while code != u32::MAX {
            let next_class = classes.get(class + 1).map_or(u32::MAX, |next| next.0);
            let next_kind = kind_at(kind + 1).map_or(u32::MAX, |next| next >> 8);
            if next_kind > code {
                let place = usize::from(kinds[4 * kind]);
                if row[place].is_some_and(|known| known != classes[class].1) {
                    close(first, row);
                    (first, row) = (code, [None; KINDS]);
                }
                row[place] = Some(classes[class].1);
                code = next_class.min(next_kind);
            }
            class += usize::from(next_class <= code);
            kind += usize::from(next_kind <= code);
        }
        close(first, row);
        Self { shared, intervals, rows: rows.values, is_indexed: false }
    }

    /// The map from a character to `value` of the number of its row.
    pub fn own_map(&self, value: &dyn Fn(usize) -> u8) -> Vec<u8> {
        let values: Vec<u8> = (0..self.rows.len()).map(value).collect();
        let intervals: Vec<(u32, u8)> =
            self.intervals.iter().map(|&(first, row)| (first, values[row])).collect();
        encode(&intervals, self.is_indexed)
    }
}

/// The `CharMap` of `intervals`, which ascend from code 0.
pub fn encode(intervals: &[(u32, u8)], is_indexed: bool) -> Vec<u8> {
    let mut map = vec![0; if is_indexed { CharMap::DIRECT } else { 1 }];
    if is_indexed {
        for &(first, value) in intervals.iter().take_while(|it| (it.0 as usize) < CharMap::DIRECT) {
            map[first as usize..].fill(value);
        }
        map[0] = 1;
        for block in 0..CharMap::BLOCKS as u32 {
            let index = intervals.partition_point(|&(first, _)| first <= block << 8) - 1;
            map.extend_from_slice(&(index as u16).to_le_bytes());
        }
    }
    for &(first, value) in intervals {
        map.extend_from_slice(&(first << 8 | u32::from(value)).to_le_bytes());
    }
    map
}
