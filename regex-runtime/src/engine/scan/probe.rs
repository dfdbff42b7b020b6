//! The constants that the compiler works out for a scan.

/// The probes of a scan, the most telling first.
///
/// Which bytes are rare is only a guess, so a scan has two stages: a few probes run over all of the
/// text, and the whole list over the blocks where those hit.
#[derive(Clone, Copy, Debug)]
pub struct Probes<'a, P> {
    all: &'a [P],
    leading: u8,
    /// The greatest offset. The kernels' loads rely on it, so only the constructors may set it.
    reach: u8,
}

/// Implements the constructor, which as a `const fn` cannot go through a trait.
macro_rules! probes_of {
    ($($probe:ty),*) => {$(
        impl<'a> Probes<'a, $probe> {
            /// A list of at least one probe, of which `leading`, from 1 to 4, make the first stage.
            pub const fn new(all: &'a [$probe], leading: u8) -> Self {
                let (mut reach, mut index) = (0, 0);
                while index < all.len() {
                    reach = if all[index].offset > reach { all[index].offset } else { reach };
                    index += 1;
                }
                Self { all, leading, reach }
            }
        }
    )*};
}

probes_of!(ByteProbe, NibbleProbe);

impl<'a, P> Probes<'a, P> {
    /// The whole list.
    #[inline(always)]
    pub fn all(&self) -> &'a [P] {
        self.all
    }

    /// How many make the first stage.
    #[inline(always)]
    pub fn leading(&self) -> u8 {
        self.leading
    }

    /// The greatest offset.
    #[inline(always)]
    pub fn reach(&self) -> u8 {
        self.reach
    }
}

/// A test for one byte, or for those that differ from it only in some bits, as cases do.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct ByteProbe {
    /// How far ahead the byte is.
    pub offset: u8,
    /// The bits that do not matter.
    pub ignore: u8,
    /// The byte, with those bits set.
    pub value: u8,
}

/// Sorts a byte into up to eight buckets by looking up its two halves.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct NibbleProbe {
    /// How far ahead the byte is.
    pub offset: u8,
    /// The buckets that allow each low half.
    pub low: [u8; 16],
    /// The buckets that allow each high half.
    pub high: [u8; 16],
}

impl NibbleProbe {
    /// The buckets that `byte` is in.
    #[inline]
    pub fn buckets(&self, byte: u8) -> u8 {
        self.low[usize::from(byte & 0xF)] & self.high[usize::from(byte >> 4)]
    }
}

/// A test for several members of a class in a row.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Streak {
    /// The class: every byte that is in some bucket. Its offset is 0.
    pub class: NibbleProbe,
    /// How many members it takes, from 1 to [`Streak::MAX_LEN`].
    pub len: u8,
    /// Whether to count characters by their first bytes, passing over continuation bytes.
    pub chars: bool,
}

impl Streak {
    /// The longest streak that can be asked for: half of what a kernel sees at once.
    pub const MAX_LEN: u8 = 32;
}
