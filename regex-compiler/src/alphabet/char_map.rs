//! Writes a partition of the characters beyond ASCII as the runtime's `CharMap`s.
//!
//! `\w` alone has hundreds of ranges, so the runtime has *shared* maps that give each character a
//! *kind*: a digit, another word character, a space or none. A pattern's own map then needs only
//! the intervals within which the kind decides the class, and for `[\w€]` those are very few.

use std::sync::OnceLock;

use static_regex_format::unicode::{DIGITS, KINDS, PERL};
use static_regex_format::{CharMap, word};

use crate::hash::Interner;

/// Up to this many intervals are too few to be worth linking a shared map for.
const FEW_INTERVALS: usize = 48;

/// Up to this many are found about as quickly without a trie. Caseless `[a-z]` has five, for `ſ`
/// and `K`.
const SEARCHED_INTERVALS: usize = 5;

/// A trie ends with the characters of three bytes. Texts have few others.
const MAX_BLOCKS: usize = 0x1_0000 / CharMap::BLOCK;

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

    /// The first code of each of its intervals, with the kind.
    fn intervals(self) -> &'static [(u32, u8)] {
        static DECODED: [OnceLock<Vec<(u32, u8)>>; 3] = [const { OnceLock::new() }; 3];
        DECODED[self as usize].get_or_init(|| decode(self.map()))
    }
}

/// Finds the class of a character: its interval gives a row, and its kind a place in that row.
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
    /// The smallest mapping for `classes`: the first code of each interval from U+0080, with its
    /// class.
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
        Self { is_indexed: best.intervals.len() > SEARCHED_INTERVALS && !is_compact, ..best }
    }

    /// Lets each interval go on for as long as no kind in it has two classes.
    fn over(shared: Shared, classes: &[(u32, usize)]) -> Self {
        let kinds = shared.intervals();
        let (mut rows, mut intervals) = (Interner::default(), Vec::new());
        let mut close = |first: u32, row: [Option<usize>; KINDS]| {
            let usual = row.iter().find_map(|&class| class).unwrap_or(0);
            intervals.push((first, rows.intern(&row.map(|class| class.unwrap_or(usual))) as usize));
        };
        let (mut first, mut row) = (0, [None; KINDS]);
        let (mut class, mut kind, mut code) = (0, 0, 0x80);
        while code != u32::MAX {
            let next_class = classes.get(class + 1).map_or(u32::MAX, |next| next.0);
            let next_kind = kinds.get(kind + 1).map_or(u32::MAX, |next| next.0);
            if next_kind > code {
                let place = usize::from(kinds[kind].1);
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

/// The `CharMap` of `intervals`, which ascend from code 0. Only if it `is_indexed` has it a trie.
pub fn encode(intervals: &[(u32, u8)], is_indexed: bool) -> Vec<u8> {
    let block_of = |code: u32| (code as usize).div_ceil(CharMap::BLOCK);
    let indexed = intervals.iter().rev().map(|it| block_of(it.0)).find(|&it| it <= MAX_BLOCKS);
    let mut blocks = indexed.filter(|_| is_indexed).unwrap_or(0);
    // A large map shares no leaves among the characters of two bytes, so those can be indexed
    // directly.
    let unshared =
        if intervals.len() > FEW_INTERVALS { CharMap::DIRECT / CharMap::BLOCK } else { 0 };
    let first_leaf = (CharMap::HEAD + blocks).div_ceil(CharMap::BLOCK);
    let (mut map, mut leaves) = (vec![0; CharMap::HEAD], Interner::default());
    // The interval that the block at hand starts in, and the leaf of the last if that lay in it
    // too.
    let (mut current, mut uniform) = (0, None);
    for block in 0..blocks {
        let (start, end) = ((block * CharMap::BLOCK) as u32, ((block + 1) * CharMap::BLOCK) as u32);
        let mut next = current + 1;
        let goes_on = next == intervals.len() || intervals[next].0 > end;
        if let (true, Some(number)) = (goes_on && block >= unshared, uniform) {
            map.push(number);
            continue;
        }
        let mut leaf = vec![intervals[current].1; CharMap::BLOCK];
        while next < intervals.len() && intervals[next].0 <= end {
            leaf[(intervals[next].0 - start) as usize..].fill(intervals[next].1);
            next += 1;
        }
        let Ok(number) =
            u8::try_from(first_leaf + leaves.intern(&(block.min(unshared), leaf)) as usize)
        else {
            blocks = block;
            break;
        };
        map.push(number);
        (uniform, current) = (goes_on.then_some(number), next - 1);
    }
    if blocks > 0 {
        map.resize(first_leaf * CharMap::BLOCK, 0);
        leaves.values.iter().for_each(|(_, leaf)| map.extend_from_slice(leaf));
    }
    let rest = map.len();
    map[..2].copy_from_slice(&(blocks as u16).to_le_bytes());
    map[2..4].copy_from_slice(&(rest as u16).to_le_bytes());
    for &(first, value) in &intervals[current..] {
        map.extend_from_slice(&(first << 8 | u32::from(value)).to_le_bytes());
    }
    map
}

/// The intervals that `map` was made of.
fn decode(map: CharMap<'_>) -> Vec<(u32, u8)> {
    let mut intervals = vec![(0, map.get(0))];
    let mut add = |code: usize, value: u8| {
        if intervals[intervals.len() - 1].1 != value {
            intervals.push((code as u32, value));
        }
    };
    for block in 0..map.blocks() {
        let leaf = &map.leaf(block)[..CharMap::BLOCK];
        let is_uniform = leaf[1..] == leaf[..CharMap::BLOCK - 1];
        for (place, &value) in
            leaf[..if is_uniform { 1 } else { CharMap::BLOCK }].iter().enumerate()
        {
            add(block * CharMap::BLOCK + place, value);
        }
    }
    for interval in map.intervals().chunks(4) {
        add((map.blocks() * CharMap::BLOCK).max(word(interval, 0) as usize >> 8), interval[0]);
    }
    intervals
}
