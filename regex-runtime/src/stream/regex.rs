//! A compiled pattern, and its searches of one piece at a time.

use core::fmt;

use super::Partial;
use super::tail::{PartialPlan, TailSearch, horizon};
use crate::bytes::{self, Captures, Match};
#[cfg(feature = "std")]
use crate::engine::Engine;
use crate::engine::Matcher;

/// The most bytes that one search goes back from the end to find its horizon. The next search of the
/// same piece does so again, so that must not grow with the piece.
const MAX_WALK: usize = 512;

/// A pattern that `stream::regex!` compiled, which searches bytes that may be only the beginning of
/// the text.
///
/// However the input is cut, also inside a character, the matches are those that `bytes::regex!` finds
/// in the whole of it. A `Regex` has no mutable state, so any number of threads can share one.
///
/// ```
/// use static_regex::{Partial, stream};
///
/// static NUMBER: &stream::Regex = stream::regex!(r"\d+");
///
/// // More digits may follow, unless this is the end.
/// assert_eq!(NUMBER.find_partial(b"room 12", 0), Partial::Pending(5));
/// assert_eq!(NUMBER.find_final(b"room 12", 5).unwrap().as_bytes(), b"12");
/// ```
#[derive(Clone)]
pub struct Regex {
    pub(super) whole: bytes::Regex,
    /// The engine of `whole`, which a reader's search calls with a scratch that it keeps.
    #[cfg(feature = "std")]
    pub(super) engine: &'static dyn Engine,
    pub(super) plan: PartialPlan,
}

impl Regex {
    #[doc(hidden)]
    pub const fn from_parts(matcher: Matcher, plan: PartialPlan) -> Self {
        Self {
            #[cfg(feature = "std")]
            engine: matcher.engine,
            whole: bytes::Regex::from_matcher(matcher),
            plan,
        }
    }

    /// The first match from the offset `start` on, if no bytes that follow `bytes` can change it.
    ///
    /// Offset 0 is taken for the start of the text, and what comes before `start` is context for
    /// anchors, boundaries and lookbehind. From a `start` past the end, no attempt is under way.
    ///
    /// ```
    /// use static_regex::{Partial, stream};
    ///
    /// let tag = stream::regex!(r"<\w+>");
    /// assert_eq!(tag.find_partial(b"<a> <b", 0).map(|found| found.range()), Partial::Match(0..3));
    /// assert_eq!(tag.find_partial(b"<a> <b", 3), Partial::Pending(4));
    /// assert_eq!(tag.find_partial(b"no tag", 0), Partial::Pending(6));
    /// ```
    pub fn find_partial<'h>(&self, bytes: &'h [u8], start: usize) -> Partial<Match<'h>> {
        self.search(bytes, start, |at| self.whole.find_at(bytes, at), Match::start)
    }

    /// [`find_partial`](Self::find_partial) with the groups of the match.
    ///
    /// ```
    /// use static_regex::{Partial, stream};
    ///
    /// let header = stream::regex!(r"(?<name>[\w-]+): (?<value>.*)\r\n");
    /// let Partial::Match(found) = header.captures_partial(b"Age: 3\r\nVa", 0) else { panic!() };
    /// assert_eq!(&found["value"], b"3");
    /// ```
    pub fn captures_partial<'h>(&self, bytes: &'h [u8], start: usize) -> Partial<Captures<'h>> {
        let start_of = |found: &Captures<'_>| found.get_match().start();
        self.search(bytes, start, |at| self.whole.captures_at(bytes, at), start_of)
    }

    /// The first match from the offset `start` on, where the text ends with `bytes`.
    ///
    /// ```
    /// let last_word = static_regex::stream::regex!(r"\w+$");
    /// assert_eq!(last_word.find_final(b"the end", 0).unwrap().range(), 4..7);
    /// ```
    #[inline]
    pub fn find_final<'h>(&self, bytes: &'h [u8], start: usize) -> Option<Match<'h>> {
        self.whole.find_at(bytes, start)
    }

    /// [`find_final`](Self::find_final) with the groups of the match.
    ///
    /// ```
    /// let size = static_regex::stream::regex!(r"(\d+)x(\d+)");
    /// assert_eq!(&size.captures_final(b"80x24", 0).unwrap()[2], b"24");
    /// ```
    #[inline]
    pub fn captures_final<'h>(&self, bytes: &'h [u8], start: usize) -> Option<Captures<'h>> {
        self.whole.captures_at(bytes, start)
    }

    /// How many bytes before a pending offset the next search needs, for its anchors, boundaries and
    /// lookbehind. All earlier ones may be dropped.
    ///
    /// ```
    /// use static_regex::stream;
    ///
    /// assert_eq!(stream::regex!(r"\d+").context_len(), 0);
    /// assert_eq!(stream::regex!(r"(?<=id=)\d+").context_len(), 3);
    /// ```
    #[inline]
    pub fn context_len(&self) -> usize {
        self.plan.context_len
    }

    /// The pattern as it was written, without its options.
    ///
    /// ```
    /// assert_eq!(static_regex::stream::regex!(r"\d+").as_str(), r"\d+");
    /// ```
    #[inline]
    pub fn as_str(&self) -> &str {
        self.whole.as_str()
    }

    /// The same pattern for whole texts, which also tells of its groups.
    ///
    /// ```
    /// let pair = static_regex::stream::regex!(r"(\w)=(\w)").whole();
    /// assert_eq!((pair.captures_len(), pair.find_iter(b"a=b c=d").count()), (3, 2));
    /// ```
    #[inline]
    pub fn whole(&self) -> &bytes::Regex {
        &self.whole
    }

    /// Gives what the ordinary search `find` does, if that is final.
    #[inline(always)]
    fn search<T>(
        &self,
        text: &[u8],
        mut at: usize,
        find: impl Fn(usize) -> Option<T>,
        start_of: impl Fn(&T) -> usize,
    ) -> Partial<T> {
        let horizon = horizon(self.plan.reach, text, at, MAX_WALK);
        if at < horizon {
            match find(at) {
                Some(found) if start_of(&found) < horizon => return Partial::Match(found),
                Some(_) if self.plan.moves_start => {}
                _ => at = horizon,
            }
        }
        match TailSearch::new(&self.plan, text, at, MAX_WALK).search(&self.plan, text, at) {
            // What is a match whatever follows is one if nothing does.
            Partial::Match(span) => find(span.start).map_or(Partial::Pending(at), Partial::Match),
            Partial::Pending(offset) => Partial::Pending(offset),
            Partial::Impossible => Partial::Impossible,
        }
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.whole.fmt(f)
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.whole, f)
    }
}
