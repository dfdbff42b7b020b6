//! Sets of characters or bytes, as sorted ranges. A literal such as `a` is a set of one.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use crate::byte_set::ByteSet;

/// What the members of a set are.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Unit {
    /// Single bytes. A set of ASCII characters is always kept as this.
    Byte,
    /// Unicode scalar values, matched as UTF-8. At least one is not ASCII.
    Char,
}

/// An immutable set, cheap to clone and to hash.
#[derive(Clone, Debug)]
pub struct Set(Arc<Members>);

/// The ranges, and the answers of those methods of [`Set`] that are too often asked to compute anew.
#[derive(Debug)]
struct Members {
    unit: Unit,
    /// Sorted and inclusive; no two touch, and none holds a surrogate.
    ranges: Vec<(u32, u32)>,
    only: Option<u32>,
    single_bytes: ByteSet,
    first_bytes: ByteSet,
    byte_lengths: (usize, usize),
    hash: u32,
    wide: OnceLock<Set>,
}

const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);

/// For a set of more ranges than this, such as `\w`, [`Set::first_bytes`] does not read them all: it
/// has every UTF-8 lead byte from that of the least wide member to that of the greatest.
const FEW_RANGES: usize = 64;

impl Set {
    /// The union of inclusive ranges, in any order. Surrogates are left out.
    pub fn new(unit: Unit, ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        Self::union_of(unit, ranges.into_iter().collect())
    }

    fn union_of(unit: Unit, mut given: Vec<(u32, u32)>) -> Self {
        // A merge sort, because the ranges are mostly a few ascending runs.
        given.sort();
        let (mut ranges, mut rest) = (Vec::with_capacity(given.len()), &given[..]);
        while let [(first, last), more @ ..] = rest {
            let (first, mut last) = (*first, *last);
            rest = more;
            while let [(next, end), more @ ..] = rest {
                if *next > last + 1 {
                    break;
                }
                (last, rest) = (if *end > last { *end } else { last }, more);
            }
            if last < SURROGATES.0 || first > SURROGATES.1 {
                ranges.push((first, last));
                continue;
            }
            ranges.extend((first < SURROGATES.0).then_some((first, SURROGATES.0 - 1)));
            ranges.extend((last > SURROGATES.1).then_some((SURROGATES.1 + 1, last)));
        }
        Self::of_canonical(unit, ranges)
    }

    fn of_canonical(unit: Unit, ranges: Vec<(u32, u32)>) -> Self {
        let (least, greatest) = match ranges[..] {
            [] => (0, 0),
            [(first, last)] | [(first, _), .., (_, last)] => (first, last),
        };
        let unit = if greatest < 0x80 { Unit::Byte } else { unit };
        let last_byte = if unit == Unit::Byte { 0xFF } else { 0x7F };
        let (mut single_bytes, mut leads) = (ByteSet::NONE, ByteSet::NONE);
        for &(first, last) in &ranges {
            if first <= last_byte {
                single_bytes |= ByteSet::range(first as u8, last.min(last_byte) as u8);
            }
            if last > last_byte {
                let last = if ranges.len() > FEW_RANGES { greatest } else { last };
                leads |= ByteSet::range(utf8(first.max(0x80)).0[0], utf8(last).0[0]);
                if last == greatest {
                    break;
                }
            }
        }
        // The hash samples the ranges, so that it costs the same for any number of them.
        let middle = ranges.get(ranges.len() / 2).map_or(0, |range| range.1);
        Self(Arc::new(Members {
            unit,
            only: (ranges.len() == 1 && least == greatest).then_some(least),
            single_bytes,
            first_bytes: single_bytes | leads,
            byte_lengths: if unit == Unit::Byte {
                (1, 1)
            } else {
                (utf8(least).1, utf8(greatest).1)
            },
            hash: least
                ^ greatest.rotate_left(9)
                ^ middle.rotate_left(17)
                ^ (ranges.len() as u32) << 24,
            ranges,
            wide: OnceLock::new(),
        }))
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
        Self::of_canonical(Unit::Char, vec![(only.into(), only.into())])
    }

    /// Every byte or every character.
    pub fn any(unit: Unit) -> Self {
        Self::union_of(unit, vec![(0, unit.last())])
    }

    /// What the members are.
    pub fn unit(&self) -> Unit {
        self.0.unit
    }

    /// The members, as sorted inclusive ranges.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0.ranges
    }

    /// How many members there are.
    pub fn len(&self) -> usize {
        self.ranges().iter().map(|&(first, last)| (last - first) as usize + 1).sum()
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.0.ranges.is_empty()
    }

    /// Whether every member is ASCII, so that the set serves for both units.
    pub fn is_ascii(&self) -> bool {
        self.0.first_bytes.is_ascii()
    }

    /// The member of a set of one.
    pub fn only(&self) -> Option<u32> {
        self.0.only
    }

    /// The bytes of the member of a set of one, and how many they are.
    pub fn only_bytes(&self) -> Option<([u8; 4], usize)> {
        let code = self.0.only?;
        Some(if matches!(self.0.unit, Unit::Byte) {
            ([code as u8, 0, 0, 0], 1)
        } else {
            utf8(code)
        })
    }

    /// The members that take one byte.
    pub fn single_bytes(&self) -> ByteSet {
        self.0.single_bytes
    }

    /// At least the bytes that a member can begin with.
    pub fn first_bytes(&self) -> ByteSet {
        self.0.first_bytes
    }

    /// At least the bytes that a member can hold.
    pub fn all_bytes(&self) -> ByteSet {
        match self.0.unit {
            Unit::Byte => self.0.first_bytes,
            Unit::Char => self.0.first_bytes | ByteSet::CONTINUATIONS,
        }
    }

    /// The members that take more than one byte, if there are any.
    pub fn wide(&self) -> Option<&Self> {
        let beyond_ascii = || {
            let mut ranges =
                self.ranges()[self.ranges().partition_point(|range| range.1 < 0x80)..].to_vec();
            ranges[0].0 = ranges[0].0.max(0x80);
            Self::of_canonical(Unit::Char, ranges)
        };
        matches!(self.0.unit, Unit::Char).then(|| self.0.wide.get_or_init(beyond_ascii))
    }

    /// Whether every character beyond ASCII is a member.
    pub fn has_all_wide(&self) -> bool {
        matches!(self.ranges(), [.., (..=0x80, 0xD7FF), (0xE000, 0x10_FFFF)])
    }

    /// The bytes that a repeat of this set can pass without decoding. They are its single bytes and, if
    /// the text `is_utf8` and the set has all wide characters as `[^,]` does, every byte beyond ASCII.
    pub fn run_bytes(&self, is_utf8: bool) -> ByteSet {
        match is_utf8 && self.has_all_wide() {
            true => self.single_bytes() | !ByteSet::ASCII,
            false => self.single_bytes(),
        }
    }

    /// Whether the byte or scalar value `code` is a member.
    pub fn contains(&self, code: u32) -> bool {
        if code < 0x80 {
            return self.0.single_bytes.contains(code as u8);
        }
        let index = self.ranges().partition_point(|&(_, last)| last < code);
        self.ranges().get(index).is_some_and(|&(first, _)| first <= code)
    }

    /// The unit that serves for both sets, unless one has non-ASCII bytes and the other
    /// non-ASCII characters.
    pub fn common_unit(&self, other: &Self) -> Option<Unit> {
        match (self.is_ascii(), other.is_ascii()) {
            (true, _) => Some(other.unit()),
            (_, true) => Some(self.unit()),
            _ => (self.unit() == other.unit()).then_some(self.unit()),
        }
    }

    /// The members of either set, if they have a common unit.
    pub fn union(&self, other: &Self) -> Option<Self> {
        Some(Self::union_of(self.common_unit(other)?, [self.ranges(), other.ranges()].concat()))
    }

    /// Whether no text can start with a member of both sets. Without a common unit the answer is
    /// a cautious no.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        if self.single_bytes().meets(other.single_bytes()) || self.common_unit(other).is_none() {
            return false;
        } else if !self.first_bytes().meets(other.first_bytes()) {
            return true;
        }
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
        true
    }

    /// Whether every member is one of `other`. Without a common unit the answer is a cautious no.
    pub fn is_subset(&self, other: &Self) -> bool {
        let (mut ours, mut theirs) = (self.ranges(), other.ranges());
        while let ([a, our_rest @ ..], [b, their_rest @ ..]) = (ours, theirs) {
            if b.1 < a.0 {
                theirs = their_rest;
            } else if b.0 <= a.0 && a.1 <= b.1 {
                ours = our_rest;
            } else {
                break;
            }
        }
        ours.is_empty() && self.common_unit(other).is_some()
    }

    /// Every byte or character that is not a member.
    #[must_use]
    pub fn complement(&self, unit: Unit) -> Self {
        let mut gaps = Vec::with_capacity(self.ranges().len() + 1);
        let mut next = 0;
        for &(first, last) in self.ranges() {
            if next < first {
                gaps.push((next, first - 1));
            }
            next = last + 1;
        }
        if next <= unit.last() {
            gaps.push((next, unit.last()));
        }
        Self::union_of(unit, gaps)
    }

    /// The fewest and the most bytes that a member takes in the text.
    pub fn byte_lengths(&self) -> (usize, usize) {
        self.0.byte_lengths
    }
}

/// The UTF-8 of a scalar value, and its length.
pub fn utf8(code: u32) -> ([u8; 4], usize) {
    let mut bytes = [0; 4];
    let len = char::from_u32(code).unwrap_or_default().encode_utf8(&mut bytes).len();
    (bytes, len)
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
        let (ours, theirs) = (&*self.0, &*other.0);
        std::ptr::eq(ours, theirs)
            || ours.hash == theirs.hash && ours.unit == theirs.unit && ours.ranges == theirs.ranges
    }
}

impl Eq for Set {}

impl Hash for Set {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u32(self.0.hash);
    }
}
