//! Encodes a line with one byte for each character, so that a chain can look each up in a table.
//!
//! ASCII stands for itself. Any other character gets a *code* that says which of the pattern's sets
//! hold it, and has a hash of it in the remaining bits. Two characters may share a code, which can only
//! make a backreference match where it should not, and so let a line through.

use std::borrow::Cow;
use std::cell::Cell;

use static_regex_compiler::options::Haystack;
use static_regex_compiler::tree::{Case, Kind, Look, Pattern, Set};

/// The code of either end of the line.
pub const EDGE: u8 = u8::MAX;
/// The least code of a character beyond ASCII.
const FIRST_WIDE: u8 = 0x80;
/// The most sets with members beyond ASCII. Each takes a bit from the hash.
const MAX_WIDE_SETS: usize = 3;

/// The codes for one pattern.
pub struct Encoder {
    /// The sets that have members beyond ASCII, unless only ASCII lines can be encoded.
    wide_sets: Option<Vec<Set>>,
    /// The code of each character of the basic plane that has been met, or else 0.
    known: Vec<Cell<u8>>,
}

impl Encoder {
    pub fn of(pattern: &Pattern) -> Self {
        let (mut sets, mut fits) = (Vec::new(), pattern.haystack == Haystack::Str);
        for node in pattern.root.descendants() {
            match &node.kind {
                Kind::Set(set) | Kind::Look(Look { set, .. })
                    if !set.is_ascii() && !sets.contains(set) =>
                {
                    fits &= sets.len() < MAX_WIDE_SETS;
                    sets.extend(fits.then(|| set.clone()));
                }
                // The cases of a letter have unrelated codes.
                Kind::Backref(backref) => fits &= backref.case != Case::Unicode,
                _ => {}
            }
        }
        Self { wide_sets: fits.then_some(sets), known: vec![Cell::new(0); 1 << 16] }
    }

    /// Whether `set`, which is one of the pattern's, holds the characters with this code.
    pub fn contains(&self, set: &Set, code: u8) -> bool {
        let bit = || self.wide_sets.iter().flatten().position(|wide| wide == set);
        match code {
            ..FIRST_WIDE => set.contains(code.into()),
            EDGE => false,
            _ => bit().is_some_and(|bit| code >> bit & 1 != 0),
        }
    }

    /// The codes of `line`, if it has them.
    pub fn encode<'a>(&self, line: &'a [u8]) -> Option<Cow<'a, [u8]>> {
        if line.is_ascii() {
            return Some(line.into());
        }
        let sets = self.wide_sets.as_ref()?;
        let mut codes = Vec::with_capacity(line.len());
        codes.extend(str::from_utf8(line).ok()?.chars().map(|character| {
            match self.known.get(character as usize) {
                Some(known) if known.get() != 0 => known.get(),
                known => {
                    let code = code(character, sets);
                    known.inspect(|known| known.set(code));
                    code
                }
            }
        }));
        Some(codes.into())
    }
}

#[cold]
fn code(character: char, sets: &[Set]) -> u8 {
    if character.is_ascii() {
        return character as u8;
    }
    let hash = u32::from(character) % u32::from((EDGE - FIRST_WIDE) >> sets.len());
    let with_bit = |code: u8, set: &Set| code << 1 | u8::from(set.contains(character.into()));
    FIRST_WIDE | sets.iter().rfold(hash as u8, with_bit)
}
