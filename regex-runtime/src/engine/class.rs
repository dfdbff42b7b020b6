//! A class of a program: a set of bytes or of characters.

use static_regex_format::bytecode::{CLASS_WINDOW, WideMembers};
use static_regex_format::{Assertion, ByteClass, CharMap, Neighbor, chunk, word};

use super::{scan, utf8};

/// Up to this many members are read one by one, which is quicker than a call of a kernel.
const FEW: usize = 6;

/// A set of bytes or of characters.
#[derive(Clone, Copy, Debug)]
pub struct Class<'a> {
    /// A [`ByteClass`] and what follows it, as [`WideMembers`] describes.
    bytes: &'a [u8; CLASS_WINDOW],
    /// A thin reference, so that a class fits two registers. A copy through memory would stall each step.
    maps: &'a &'a [CharMap<'a>],
}

impl<'a> Class<'a> {
    /// The class at `offset` of `tables`.
    #[inline(always)]
    pub fn at(tables: &'a [u8], offset: u32, maps: &'a &'a [CharMap<'a>]) -> Self {
        Self { bytes: chunk(tables, offset as usize), maps }
    }

    /// The members of one byte, and the first bytes of the others.
    #[inline(always)]
    fn first_bytes(self) -> ByteClass<'a> {
        ByteClass::at(self.bytes, 0)
    }

    #[inline(always)]
    fn is(self, wide: WideMembers) -> bool {
        self.bytes[ByteClass::SIZE] == wide as u8
    }

    /// Whether members are characters, and not bytes.
    #[inline(always)]
    pub fn holds_chars(self) -> bool {
        !self.is(WideMembers::Bytes)
    }

    #[inline(always)]
    fn maps(self) -> [CharMap<'a>; 2] {
        let own = word(self.bytes, ByteClass::SIZE + 2) as usize;
        [self.maps[usize::from(self.bytes[ByteClass::SIZE + 1])], self.maps[own]]
    }

    /// Whether the character `code`, which is beyond ASCII, is a member.
    #[inline(always)]
    fn has_wide(self, code: u32) -> bool {
        self.is(WideMembers::All) || {
            let [shared, own] = self.maps();
            own.get(code) >> shared.get(code) & 1 != 0
        }
    }

    /// The end of the member that starts at `at`.
    #[inline(always)]
    pub fn step(self, text: &[u8], at: usize) -> Option<usize> {
        match *text.get(at)? {
            byte if !self.first_bytes().contains(byte) => None,
            0x80.. if self.holds_chars() => self.step_wide(text, at),
            _ => Some(at + 1),
        }
    }

    #[inline(never)]
    fn step_wide(self, text: &[u8], at: usize) -> Option<usize> {
        let (code, len) = utf8::decode(text, at)?;
        self.has_wide(code).then_some(at + len)
    }

    /// The start of the member that ends at `at`.
    #[inline]
    pub fn step_back(self, text: &[u8], at: usize) -> Option<usize> {
        match *text.get(at.wrapping_sub(1))? {
            0x80.. if self.holds_chars() => {
                let (code, len) = utf8::decode_last(text, at)?;
                self.has_wide(code).then(|| at - len)
            }
            byte => self.first_bytes().contains(byte).then(|| at - 1),
        }
    }

    /// Reads at most `count` members from `at`, and gives their end and how many are missing.
    #[inline(always)]
    pub fn take_up_to(self, text: &[u8], mut at: usize, mut count: usize) -> (usize, usize) {
        if count > FEW {
            return self.take_many(text, at, count);
        }
        while count > 0 {
            let Some(end) = self.step(text, at) else { break };
            (at, count) = (end, count - 1);
        }
        (at, count)
    }

    #[inline(never)]
    fn take_many(self, text: &[u8], mut at: usize, mut count: usize) -> (usize, usize) {
        loop {
            let window = &text[..text.len().min(at.saturating_add(count))];
            let end = match self.holds_chars() {
                true => scan::skip_ascii(self.first_bytes(), window, at),
                false => scan::skip(self.first_bytes(), window, at),
            };
            (at, count) = (end, count - (end - at));
            if count == 0 || !self.holds_chars() || text.get(at).is_none_or(u8::is_ascii) {
                return (at, count);
            }
            while count > 0 && text.get(at).is_some_and(|byte| !byte.is_ascii()) {
                let Some(end) = self.step_wide(text, at) else { return (at, count) };
                (at, count) = (end, count - 1);
            }
        }
    }

    /// The end of the run of members that starts at `at`.
    #[inline(always)]
    pub fn skip(self, text: &[u8], at: usize) -> usize {
        // Most runs are short, and a kernel costs as much as several bytes do.
        for at in at..at + 2 {
            match text.get(at) {
                Some(&byte) if !self.first_bytes().contains(byte) => return at,
                Some(..0x80) => {}
                Some(_) => return self.skip_some(text, at),
                None => return at,
            }
        }
        self.skip_some(text, at + 2)
    }

    /// The same, out of line.
    #[inline(never)]
    pub(super) fn skip_some(self, text: &[u8], mut at: usize) -> usize {
        // Where the text is valid UTF-8, a class of all wide characters has all their bytes.
        if !self.holds_chars() || self.first_bytes().contains(0x80) {
            return scan::skip(self.first_bytes(), text, at);
        }
        loop {
            if text.get(at).is_some_and(u8::is_ascii) {
                at = scan::skip_ascii(self.first_bytes(), text, at);
            }
            if text.get(at).is_none_or(u8::is_ascii) {
                return at;
            }
            let end = self.skip_wide(text, at);
            if end == at || !text.get(end).is_some_and(|&byte| self.first_bytes().contains(byte)) {
                return end;
            }
            at = end;
        }
    }

    /// The end of the run of members beyond ASCII that starts at `at`.
    #[inline(always)]
    fn skip_wide(self, text: &[u8], mut at: usize) -> usize {
        if self.is(WideMembers::Mapped) {
            let [shared, own] = self.maps();
            if let (Some(shared), Some(kinds)) = (shared.direct(), own.uniform()) {
                at = utf8::skip_pairs(text, at, |code| kinds >> shared[code] & 1 != 0);
            }
            at = utf8::skip_wide(text, at, |code| own.get(code) >> shared.get(code) & 1 != 0);
        }
        while text.get(at).is_some_and(|byte| !byte.is_ascii()) {
            let Some(end) = self.step_wide(text, at) else { break };
            at = end;
        }
        at
    }

    /// Whether `assertion` holds of this class at `at`.
    #[inline(always)]
    pub fn holds(self, assertion: Assertion, text: &[u8], at: usize) -> bool {
        assertion.holds(self.before(assertion, text, at), self.after(assertion, text, at))
    }

    /// What `assertion` sees before `at`.
    #[inline(always)]
    pub fn before(self, assertion: Assertion, text: &[u8], at: usize) -> Neighbor {
        match text.get(at.wrapping_sub(1)) {
            None => Neighbor::Edge,
            Some(0x80..) if self.holds_chars() => self.wide_neighbor(text, at, true),
            Some(&byte) => assertion.neighbor(byte.into(), self.first_bytes().contains(byte)),
        }
    }

    #[inline(always)]
    fn after(self, assertion: Assertion, text: &[u8], at: usize) -> Neighbor {
        match text.get(at) {
            None => Neighbor::Edge,
            Some(0x80..) if self.holds_chars() => self.wide_neighbor(text, at, false),
            Some(&byte) => assertion.neighbor(byte.into(), self.first_bytes().contains(byte)),
        }
    }

    /// What an assertion sees of the character beyond ASCII on one side of `at`.
    #[inline(never)]
    pub fn wide_neighbor(self, text: &[u8], at: usize, is_before: bool) -> Neighbor {
        match if is_before { utf8::decode_last(text, at) } else { utf8::decode(text, at) } {
            Some((code, _)) if self.has_wide(code) => Neighbor::Member,
            Some(_) => Neighbor::Other,
            None => Neighbor::Invalid,
        }
    }
}
