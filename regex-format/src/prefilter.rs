//! What is known of the offsets where matches start.
//!
//! A *factor* is a few bytes that every match has, such as the `@` of `\w+@\w+`, and its *lead* is
//! what a match holds before them. A scan finds a factor by its *probes*, each a test of the byte at one
//! offset of it. A prefilter is a header and then its factors, the rarest first.
//!
//! | Bytes | Content of the header |
//! |---|---|
//! | 1 | The [`Flag`]s |
//! | 4 | The fewest bytes that a match spans |
//! | 32 | The bytes that no match starts with |
//! | 32 | With [`Flag::SkipsRuns`], the class of the run |

use crate::{ByteClass, chunk, length, word};

/// How many bytes of the header are always there.
pub const HEADER: usize = 37;

/// The most factors of one prefilter.
pub const MAX_FACTORS: usize = 4;

/// A fact about a prefilter.
#[derive(Clone, Copy, Debug)]
pub enum Flag {
    /// Matches start only at one offset, which is 0 unless they are [`Flag::Pinned`].
    Anchored,
    /// Most bytes can start a match, so the next is worth a look before any scan.
    Dense,
    /// The first factor has a lead of a fixed length, so a scan gives the starts themselves.
    Direct,
    /// An attempt costs more than a scan, so all factors are sought before the first attempt.
    /// Without this, a single search seeks the later factors only once an attempt has failed.
    Eager,
    /// If an attempt fails at a run of one class, so would any inside that run, as for the letters
    /// of `[a-z]+\d`. The header has the class.
    SkipsRuns,
    /// No match starts at the end of such a run either.
    SkipsRunEnds,
    /// The caller of each search says where its match must start. The pattern has no anchor for that.
    Pinned,
}

/// How a factor is found. Bytes past the end of the text read as zeros.
///
/// The probes of `Classes` and `Teddy` may be followed by a *scout*: one probe of `Bytes` that passes
/// wherever they all do.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Method {
    /// Each probe is an offset, the bits that do not matter, and the byte there with those bits set.
    Bytes,
    /// Each probe is an offset and the [`ByteClass`] of the byte there.
    Classes,
    /// Teddy, from Hyperscan. Each probe is an offset, and the buckets that allow each low nibble and
    /// each high nibble of the byte there. Some bucket must pass all probes.
    Teddy,
    /// A run of at least `count` bytes of one class, as for `[0-9a-f]{32}`. The one probe is that
    /// [`ByteClass`].
    Streak,
    /// The same, counting characters by their first bytes.
    CharStreak,
    /// Shift-or over hashed n-grams, as in Hyperscan's FDR, for very many literals in eight
    /// buckets.
    ///
    /// In place of probes there is a table of 2^`leading` words, indexed by the [`gram_hash`] of
    /// `count` bytes. A word has a byte for each of [`GRAMS`] offsets, the last first, with a bit
    /// for each bucket whose literals cannot have those bytes there.
    ///
    /// The literals may follow, to confirm a hit. Each takes 16 bytes: the bits that do not matter,
    /// and its bytes with those set.
    Hashed,
    /// The factor ends the text, as in `\.rs$`, so it is tested there alone, by probes of
    /// [`Method::Bytes`].
    End,
}

/// The most members that a streak can ask for: half of what a kernel sees at once.
pub const MAX_STREAK: usize = 32;

/// How many offsets of a literal [`Method::Hashed`] looks at.
pub const GRAMS: usize = 4;

/// A hash of 13 bits for the first `len` of some bytes, whatever the case of ASCII letters.
#[inline(always)]
pub fn gram_hash(bytes: u32, len: u32) -> u32 {
    (bytes & !(FOLD as u32) & u32::MAX >> (32 - 8 * len)).wrapping_mul(0x9E37_79B1) >> 19
}

/// The bit of each byte in which the two cases of an ASCII letter differ.
pub const FOLD: u64 = u64::from_ne_bytes([0x20; 8]);

/// A factor, and all that follow it.
///
/// | Bytes | Content |
/// |---|---|
/// | 1 | The [`Method`] |
/// | 1 each | `count`, `leading`, `reach`, `certain`, `behind`, and how many stretches its lead has |
/// | 4 | `near` |
/// | 4 | How many bytes the probes take |
/// | | The probes, the most selective first |
/// | 37 each | The [`Stretch`]s, last first |
#[derive(Clone, Copy, Debug)]
pub struct Factor<'a>(pub &'a [u8]);

impl<'a> Factor<'a> {
    const HEAD: usize = 15;

    #[inline(always)]
    fn head(self) -> &'a [u8; Factor::HEAD] {
        chunk(self.0, 0)
    }

    /// How it is found.
    #[inline(always)]
    pub fn method(self) -> Method {
        match self.head()[0] {
            0 => Method::Bytes,
            1 => Method::Classes,
            2 => Method::Teddy,
            3 => Method::Streak,
            4 => Method::CharStreak,
            5 => Method::Hashed,
            _ => Method::End,
        }
    }

    /// How many probes there are. The streaks and [`Method::Hashed`] give it meanings of their own.
    #[inline(always)]
    pub fn count(self) -> usize {
        self.head()[1].into()
    }

    /// How many probes run over all of the text. The others run only where those hit.
    #[inline(always)]
    pub fn leading(self) -> usize {
        self.head()[2].into()
    }

    /// The greatest offset of a probe.
    #[inline(always)]
    pub fn reach(self) -> u8 {
        self.head()[3]
    }

    /// How many bytes of it lie inside the text for certain.
    #[inline(always)]
    pub fn certain(self) -> usize {
        self.head()[4].into()
    }

    /// How many bytes before the match it begins, as it does for `\b` or a lookbehind.
    #[inline(always)]
    pub fn behind(self) -> usize {
        self.head()[5].into()
    }

    /// How many stretches its lead has. With none, the lead is always [`Self::near`] bytes long.
    #[inline(always)]
    pub fn stretches(self) -> usize {
        self.head()[6].into()
    }

    /// The fewest bytes of its lead.
    #[inline(always)]
    pub fn near(self) -> usize {
        length(word(self.head(), 7))
    }

    /// The encoded probes.
    #[inline(always)]
    pub fn probes(self) -> &'a [u8] {
        &self.0[Self::HEAD..][..word(self.head(), 11) as usize]
    }

    /// A stretch of its lead, counting back from the factor.
    #[inline(always)]
    pub fn stretch(self, index: usize) -> Stretch<'a> {
        Stretch::at(self.0, self.stretch_offset(index))
    }

    /// The factor after this one.
    #[inline(always)]
    pub fn next(self) -> Self {
        Self(&self.0[self.stretch_offset(self.stretches())..])
    }

    #[inline(always)]
    fn stretch_offset(self, index: usize) -> usize {
        Self::HEAD + word(self.head(), 11) as usize + index * Stretch::SIZE
    }
}

/// A part of a lead: a run of one class. The lead of `Quixote` in `\w+\s+Quixote` has two.
#[derive(Clone, Copy, Debug)]
pub struct Stretch<'a> {
    /// The bytes that it can hold.
    pub class: ByteClass<'a>,
    /// Its greatest length.
    pub max: usize,
    /// What that counts.
    pub measure: Measure,
}

/// What the length of a [`Stretch`] means.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Measure {
    /// It always has this many bytes.
    Exact,
    /// It has at most this many bytes.
    Bytes,
    /// It has at most this many characters.
    Chars,
}

impl<'a> Stretch<'a> {
    /// How many bytes one takes: a class, a word for the length, and a byte for the measure.
    pub const SIZE: usize = 37;

    /// The stretch at `offset` of `table`.
    #[inline(always)]
    pub fn at(table: &'a [u8], offset: usize) -> Self {
        let bytes: &[u8; Stretch::SIZE] = chunk(table, offset);
        let measure = match bytes[36] {
            0 => Measure::Exact,
            1 => Measure::Bytes,
            _ => Measure::Chars,
        };
        Self { class: ByteClass::at(bytes, 0), max: length(word(bytes, 32)), measure }
    }
}
