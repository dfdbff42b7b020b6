//! Sets of characters or bytes.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// What the members of a set are.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Unit {
    /// Single bytes. A set of ASCII characters is always kept as this.
    Byte,
    /// Unicode scalar values, matched as UTF-8. At least one is not ASCII.
    Char,
}

/// An immutable set, cheap to clone and to hash.
#[derive(Clone, Debug, Eq)]
pub struct Set {
    unit: Unit,
    /// Sorted and inclusive; no two touch, and none holds a surrogate.
    ranges: Arc<[(u32, u32)]>,
}

const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);

impl Set {
    /// The union of inclusive ranges, in any order. Surrogates are left out.
    pub fn new(unit: Unit, ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut given: Vec<(u32, u32)> = ranges.into_iter().collect();
        given.sort_unstable();
        let mut merged: Vec<(u32, u32)> = Vec::with_capacity(given.len());
        for (first, last) in given {
            match merged.last_mut() {
                Some((_, end)) if first <= *end + 1 => *end = last.max(*end),
                _ => merged.push((first, last)),
            }
        }
        let mut ranges = Vec::with_capacity(merged.len());
        for (first, last) in merged {
            if first < SURROGATES.0 {
                ranges.push((first, last.min(SURROGATES.0 - 1)));
            }
            if last > SURROGATES.1 {
                ranges.push((first.max(SURROGATES.1 + 1), last));
            }
        }
        let is_ascii = ranges.last().is_none_or(|&(_, last)| last < 0x80);
        Self { unit: if is_ascii { Unit::Byte } else { unit }, ranges: ranges.into() }
    }

    /// A set of characters.
    pub fn chars(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        Self::new(Unit::Char, ranges.into_iter().map(|(first, last)| (first.into(), last.into())))
    }

    /// A set of bytes.
    pub fn bytes(ranges: impl IntoIterator<Item = (u8, u8)>) -> Self {
        Self::new(Unit::Byte, ranges.into_iter().map(|(first, last)| (first.into(), last.into())))
    }

    /// One character.
    pub fn char(only: char) -> Self {
        Self::chars([(only, only)])
    }

    /// Every byte or every character.
    pub fn any(unit: Unit) -> Self {
        Self::new(unit, [(0, unit.last())])
    }

    /// What the members are.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The members, as sorted inclusive ranges.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    /// How many members there are.
    pub fn len(&self) -> usize {
        self.ranges.iter().map(|&(first, last)| (last - first) as usize + 1).sum()
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether every member is ASCII, so that the set serves for both units.
    pub fn is_ascii(&self) -> bool {
        self.ranges.last().is_none_or(|&(_, last)| last < 0x80)
    }

    /// The member of a set of one.
    pub fn only(&self) -> Option<u32> {
        match *self.ranges {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// Whether the byte or scalar value `code` is a member.
    pub fn contains(&self, code: u32) -> bool {
        let index = self.ranges.partition_point(|&(_, last)| last < code);
        self.ranges.get(index).is_some_and(|&(first, _)| first <= code)
    }

    /// The unit that serves for both sets, unless one has non-ASCII bytes and the other
    /// non-ASCII characters.
    pub fn common_unit(&self, other: &Self) -> Option<Unit> {
        match (self.is_ascii(), other.is_ascii()) {
            (true, _) => Some(other.unit),
            (_, true) => Some(self.unit),
            _ => (self.unit == other.unit).then_some(self.unit),
        }
    }

    /// The members of either set, if they have a common unit.
    pub fn union(&self, other: &Self) -> Option<Self> {
        let ranges = self.ranges.iter().chain(other.ranges.iter()).copied();
        Some(Self::new(self.common_unit(other)?, ranges))
    }

    /// Whether no text can start with a member of both sets. Without a common unit the answer is
    /// a cautious no.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        let (mut ours, mut theirs) = (self.ranges(), other.ranges());
        while let ([a, our_rest @ ..], [b, their_rest @ ..]) = (ours, theirs) {
            if a.1 < b.0 {
                ours = our_rest;
            } else if b.1 < a.0 {
                theirs = their_rest;
            } else {
                return false;
            }
        }
        self.common_unit(other).is_some()
    }

    /// Every byte or character that is not a member.
    #[must_use]
    pub fn complement(&self, unit: Unit) -> Self {
        let mut gaps = Vec::with_capacity(self.ranges.len() + 1);
        let mut next = 0;
        for &(first, last) in self.ranges.iter() {
            if next < first {
                gaps.push((next, first - 1));
            }
            next = last + 1;
        }
        if next <= unit.last() {
            gaps.push((next, unit.last()));
        }
        Self::new(unit, gaps)
    }

    /// The fewest and the most bytes that a member takes in the text.
    pub fn byte_lengths(&self) -> (usize, usize) {
        let length = |code: u32| char::from_u32(code).map_or(1, char::len_utf8);
        match (self.unit, self.ranges.first(), self.ranges.last()) {
            (Unit::Char, Some(first), Some(last)) => (length(first.0), length(last.1)),
            _ => (1, 1),
        }
    }
}

impl Unit {
    /// The greatest byte or scalar value.
    pub fn last(self) -> u32 {
        match self {
            Self::Byte => u8::MAX.into(),
            Self::Char => char::MAX.into(),
        }
    }
}

// `\w` has hundreds of ranges and `\w{1000}` shares them a thousand times: neither comparing nor
// hashing should read them all.
impl PartialEq for Set {
    fn eq(&self, other: &Self) -> bool {
        self.unit == other.unit
            && (Arc::ptr_eq(&self.ranges, &other.ranges) || self.ranges == other.ranges)
    }
}

impl Hash for Set {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let ranges = self.ranges();
        (ranges.len(), ranges.first(), ranges.get(ranges.len() / 2), ranges.last()).hash(hasher);
    }
}
