//! Hard caps on a single search.

use core::{error, fmt};

/// The most that one call of a `try_` method may spend, or all of one `try_` iteration.
///
/// ```
/// use static_regex::{LimitExceeded, Limits, regex};
///
/// let square = regex!(r"^(.+)\1$");
/// let limits = Limits::new().steps(1_000).bytes(1 << 20);
/// assert_eq!(square.try_is_match("abab", limits), Ok(true));
/// assert_eq!(square.try_is_match(&"ab".repeat(5_001), limits), Err(LimitExceeded::Steps));
/// ```
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Limits {
    pub(crate) steps: u64,
    pub(crate) bytes: usize,
}

impl Limits {
    /// No limit on anything.
    ///
    /// ```
    /// let unlimited = static_regex::Limits::new();
    /// assert_eq!(static_regex::regex!(r"(\w)\1").try_is_match("moon", unlimited), Ok(true));
    /// ```
    pub const fn new() -> Self {
        Self { steps: u64::MAX, bytes: usize::MAX }
    }

    /// Allows at most `steps` steps of the automaton. A regular pattern is charged one for each byte of the
    /// text. Counts can change between releases, so leave a margin.
    ///
    /// ```
    /// use static_regex::{LimitExceeded, Limits, regex};
    ///
    /// let (digit, limits) = (regex!(r"\d"), Limits::new().steps(10));
    /// assert_eq!(digit.try_is_match("route 66", limits), Ok(true));
    /// assert_eq!(digit.try_is_match("a long way to route 66", limits), Err(LimitExceeded::Steps));
    /// ```
    #[must_use]
    pub const fn steps(self, steps: u64) -> Self {
        Self { steps, ..self }
    }

    /// Allows the search to hold at most `bytes` bytes of heap at once.
    ///
    /// ```
    /// use static_regex::{LimitExceeded, Limits, regex};
    ///
    /// let (repeated, no_heap) = (regex!(r"^(a|ab|b)+\1$"), Limits::new().bytes(0));
    /// assert_eq!(repeated.try_is_match("abb", no_heap), Ok(true));
    /// assert_eq!(repeated.try_is_match(&"ab".repeat(1_000), no_heap), Err(LimitExceeded::Bytes));
    /// ```
    #[must_use]
    pub const fn bytes(self, bytes: usize) -> Self {
        Self { bytes, ..self }
    }

    /// Whether there is a step for each byte of `text`. That pays for whatever counts no steps itself.
    #[inline]
    pub(crate) fn covers(self, text: &[u8]) -> bool {
        text.len() as u64 <= self.steps
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

/// A search stopped at one of its [`Limits`], so whether the text matches is unknown.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum LimitExceeded {
    /// It needed more than [`Limits::steps`].
    Steps,
    /// It needed more than [`Limits::bytes`].
    Bytes,
}

impl fmt::Display for LimitExceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Steps => "the search exceeded its limit on steps",
            Self::Bytes => "the search exceeded its limit on memory",
        })
    }
}

impl error::Error for LimitExceeded {}
