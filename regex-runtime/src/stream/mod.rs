//! The API for searching input that arrives in pieces.

#[cfg(feature = "std")]
mod buffer;
#[cfg(feature = "std")]
mod matches;
#[cfg(feature = "std")]
mod pace;
mod regex;
#[cfg(feature = "std")]
mod replace;
#[cfg(feature = "std")]
mod searcher;
mod tail;

#[cfg(feature = "std")]
pub use matches::Matches;
pub use regex::Regex;
#[cfg(feature = "std")]
pub use replace::Replacing;
#[doc(hidden)]
pub use tail::{Head, PartialPlan};

/// What a search can tell from the beginning of a text.
///
/// ```
/// use static_regex::{Partial, stream};
///
/// let greeting = stream::regex!(r"^HELLO \d+\r\n");
/// assert!(matches!(greeting.find_partial(b"HELLO 7\r\nmore", 0), Partial::Match(_)));
/// assert_eq!(greeting.find_partial(b"HELLO 7\r", 0), Partial::Pending(0));
/// assert_eq!(greeting.find_partial(b"HELP", 0), Partial::Impossible);
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Partial<T> {
    /// This is the next match, whatever follows.
    Match(T),
    /// No match starts before this offset, and it takes more input to tell whether one starts there or
    /// where it ends. The offset is the end of the bytes if no attempt is under way.
    Pending(usize),
    /// Nothing that follows can make a match.
    Impossible,
}

impl<T> Partial<T> {
    /// The same outcome, with `convert` applied to a match.
    ///
    /// ```
    /// use static_regex::{Partial, stream};
    ///
    /// let outcome = stream::regex!(r"\d+").find_partial(b"at 12 or 3", 0);
    /// assert_eq!(outcome.map(|found| found.range()), Partial::Match(3..5));
    /// ```
    #[inline]
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Partial<U> {
        match self {
            Self::Match(found) => Partial::Match(convert(found)),
            Self::Pending(offset) => Partial::Pending(offset),
            Self::Impossible => Partial::Impossible,
        }
    }
}
