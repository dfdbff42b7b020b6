//! Sets as generated code tests them: one look-up for a byte, and decoding only past ASCII.

use crate::engine::{Assertion, Neighbor, Set, utf8};

/// A set of characters or bytes. It is a constant, so only the code for its kind is left.
#[derive(Clone, Copy, Debug)]
pub struct Class<'a> {
    /// 1 for each byte that is a member on its own.
    pub bytes: &'a [u8; 256],
    /// The members of more than one byte.
    pub wide: Wide<'a>,
}

/// The members of a [`Class`] that take more than one byte.
#[derive(Clone, Copy, Debug)]
pub enum Wide<'a> {
    /// None: it is a set of bytes.
    None,
    /// Every character past ASCII.
    All,
    /// A bit for each character of two bytes, and the whole set.
    Some(&'a [u8; 256], Set<'a>),
}

impl Class<'_> {
    /// Whether `byte` is a member on its own.
    #[inline(always)]
    pub fn has(self, byte: u8) -> bool {
        self.bytes[usize::from(byte)] != 0
    }

    #[inline(always)]
    fn has_wide(self, code: u32) -> bool {
        match self.wide {
            Wide::None => false,
            Wide::All => true,
            Wide::Some(short, _) if code < 0x800 => short[code as usize / 8] >> (code % 8) & 1 != 0,
            Wide::Some(_, set) => set.contains(code),
        }
    }

    #[inline(always)]
    fn decodes(self, byte: u8) -> bool {
        byte >= 0x80 && !matches!(self.wide, Wide::None)
    }

    /// The end of the member that starts at `at`.
    #[inline(always)]
    pub fn step(self, text: &[u8], at: usize) -> Option<usize> {
        match *text.get(at)? {
            byte if self.has(byte) => Some(at + 1),
            byte if self.decodes(byte) => {
                let (code, len) = decode(text, at)?;
                self.has_wide(code).then_some(at + len)
            }
            _ => None,
        }
    }

    /// The start of the member that ends at `at`.
    #[inline(always)]
    pub fn step_back(self, text: &[u8], at: usize) -> Option<usize> {
        match *text.get(at.wrapping_sub(1))? {
            byte if self.has(byte) => Some(at - 1),
            byte if self.decodes(byte) => {
                let (code, len) = decode_last(text, at)?;
                self.has_wide(code).then(|| at - len)
            }
            _ => None,
        }
    }

    /// The end of the run of members that starts at `at`.
    #[inline(always)]
    pub fn skip(self, text: &[u8], mut at: usize) -> usize {
        while let Some(end) = self.step(text, at) {
            at = end;
        }
        at
    }

    /// The last offset in `floor..at` whose byte is a member.
    #[inline(always)]
    pub fn rfind(self, text: &[u8], floor: usize, at: usize) -> Option<usize> {
        Some(floor + text.get(floor..at)?.iter().rposition(|&byte| self.has(byte))?)
    }

    /// Whether `assertion` holds of this set at `at`.
    #[inline(always)]
    pub fn holds(self, assertion: Assertion, text: &[u8], at: usize) -> bool {
        let before = self.see(assertion, text.get(at.wrapping_sub(1)), || decode_last(text, at));
        assertion.holds(before, self.see(assertion, text.get(at), || decode(text, at)))
    }

    #[inline(always)]
    fn see(
        self,
        assertion: Assertion,
        byte: Option<&u8>,
        decode: impl FnOnce() -> Option<(u32, usize)>,
    ) -> Neighbor {
        match byte {
            None => Neighbor::Edge,
            Some(&byte) if !self.decodes(byte) => assertion.neighbor(byte.into(), self.has(byte)),
            Some(_) => match decode() {
                Some((code, _)) => assertion.neighbor(code, self.has_wide(code)),
                None => Neighbor::Invalid,
            },
        }
    }
}

/// A character of two bytes, which the alphabets of most languages are.
#[inline(always)]
fn decode_pair(pair: Option<&[u8]>) -> Option<(u32, usize)> {
    let &[lead @ 0xC2..=0xDF, last @ 0x80..=0xBF] = pair? else { return None };
    Some((u32::from(lead & 0x1F) << 6 | u32::from(last & 0x3F), 2))
}

#[inline(always)]
fn decode(text: &[u8], at: usize) -> Option<(u32, usize)> {
    decode_pair(text.get(at..at + 2)).or_else(|| utf8::decode(text, at))
}

#[inline(always)]
fn decode_last(text: &[u8], at: usize) -> Option<(u32, usize)> {
    decode_pair(text.get(at.wrapping_sub(2)..at)).or_else(|| utf8::decode_last(text, at))
}
