//! The classes, guards and stops of a program, each stored once.

use static_regex_format::bytecode::WideMembers;
use static_regex_format::lookahead::{DEPTH, Guard};

use crate::alphabet::Maps;
use crate::alphabet::char_map::Shared;
use crate::automaton::Ahead;
use crate::byte_set::ByteSet;
use crate::hash::{self, Interner};
use crate::tree::{Set, Unit};

/// An operand has 24 bits, and classes must always fit. Past this size choices go without guards.
const MAX_SIZE_FOR_GUARDS: usize = 1 << 22;

/// A map of the characters beyond ASCII.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub enum MapTable {
    /// One of the runtime's.
    Shared(Shared),
    /// An encoded `CharMap`.
    Own(Vec<u8>),
}

impl MapTable {
    /// How many bytes it adds to a program.
    pub fn size(&self) -> usize {
        match self {
            Self::Shared(_) => 0,
            Self::Own(map) => map.len(),
        }
    }
}

/// The tables so far.
#[derive(Debug, Default)]
pub struct Tables {
    pub bytes: Vec<u8>,
    pub classes: hash::Map<Set, u32>,
    pub maps: Interner<MapTable>,
    guards: hash::Map<Vec<u128>, u32>,
    stops: hash::Map<(ByteSet, u128), u32>,
    /// These go last, since an index can reach further than an operand.
    pub keys: Vec<u8>,
    pub key_offsets: hash::Map<Vec<u32>, u32>,
}

impl Tables {
    fn append(&mut self, bytes: &[u8]) -> u32 {
        self.bytes.extend_from_slice(bytes);
        (self.bytes.len() - bytes.len()) as u32
    }

    /// The offset of the class of `set`. With `is_compact` its maps have no index.
    pub fn class(&mut self, set: &Set, is_utf8: bool, is_compact: bool) -> u32 {
        if let Some(&offset) = self.classes.get(set) {
            return offset;
        }
        let bytes = set.first_bytes() | set.run_bytes(is_utf8);
        let offset = self.append(&bytes.encode());
        let some_wide = set.wide().filter(|_| !set.has_all_wide());
        match some_wide.and_then(|wide| Maps::of_set(wide, is_compact)) {
            Some(Maps { shared, own }) => {
                let shared = self.shared_map(shared);
                let own = self.maps.intern(&MapTable::Own(own));
                self.bytes.extend([WideMembers::Mapped as u8, shared]);
                self.append(&own.to_le_bytes());
            }
            None if set.unit() == Unit::Char => self.bytes.push(WideMembers::All as u8),
            None => self.bytes.push(WideMembers::Bytes as u8),
        }
        self.classes.insert(set.clone(), offset);
        offset
    }

    /// The index of `shared`, which must fit a byte.
    fn shared_map(&mut self, shared: Shared) -> u8 {
        // Before the small indices run out, every shared map takes one.
        if self.maps.values.len() > 200 {
            _ = [Shared::None, Shared::Digits, Shared::Perl]
                .map(|it| self.maps.intern(&MapTable::Shared(it)));
        }
        self.maps.intern(&MapTable::Shared(shared)) as u8
    }

    /// The offset of the guard that tells `ways` apart, and how many bytes it looks at.
    pub fn guard(&mut self, ways: &[Ahead], is_compact: bool) -> (u32, usize) {
        let mut is_decided = true;
        for (index, way) in ways.iter().enumerate() {
            is_decided &= ways[..index].iter().all(|earlier| way.differs_within(*earlier, 1));
        }
        // The last way is only tried when all others have failed, so it gains the least.
        let tried = &ways[..ways.len() - 1];
        let knows_more = tried.iter().any(|way| way.nibbles >> 32 != u128::MAX >> 32);
        let depth = if is_decided || !knows_more || is_compact { 1 } else { DEPTH };
        if ways.iter().all(|way| way.nibbles == u128::MAX) || self.bytes.len() > MAX_SIZE_FOR_GUARDS
        {
            return (0, 0);
        }
        let key: Vec<u128> = ways
            .iter()
            .map(|way| way.nibbles | if depth == 1 { u128::MAX << 32 } else { 0 })
            .collect();
        if let Some(&offset) = self.guards.get(&key) {
            return (offset, depth);
        }
        let mut rows = [0_u8; Guard::ROW * DEPTH];
        for (way, nibbles) in key.iter().enumerate() {
            // The nibbles that rule a way out are noted, and the table is inverted afterwards.
            let mut missing = !nibbles;
            while missing != 0 {
                rows[missing.trailing_zeros() as usize] |= 1 << way;
                missing &= missing - 1;
            }
        }
        let offset = self.append(&rows.map(|missing| !missing)[..Guard::ROW * depth]);
        self.guards.insert(key, offset);
        (offset, depth)
    }

    /// The offset of the stops of a run that passes over `passed` and is followed by `follow`.
    pub fn stops(&mut self, passed: ByteSet, follow: Ahead) -> u32 {
        if let Some(&offset) = self.stops.get(&(passed, follow.nibbles)) {
            return offset;
        }
        let offset = self.append(&passed.encode());
        self.append(&follow.nibbles.to_le_bytes());
        self.stops.insert((passed, follow.nibbles), offset);
        offset
    }
}
