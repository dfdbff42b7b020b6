//! Searching under a hard cap.

use core::iter::FusedIterator;

use super::{Captures, Match, Matches, Regex, Text, as_bytes};
use crate::engine::{Goal, Scratch, Slots, Span, search_within};
use crate::{LimitExceeded, Limits};

/// Searching under a hard cap. Each method fails with [`LimitExceeded`] rather than spend more
/// than its [`Limits`] allow.
impl Regex {
    /// [`is_match`](Self::is_match) within `limits`.
    ///
    /// ```
    /// let limits = static_regex::Limits::new().steps(1_000);
    /// assert_eq!(static_regex::regex!(r"(\w)\1").try_is_match("moon", limits), Ok(true));
    /// ```
    #[inline]
    pub fn try_is_match(&self, text: &Text, limits: Limits) -> Result<bool, LimitExceeded> {
        Ok(self.try_search(text, Goal::Any, limits)?.is_some())
    }

    /// [`find`](Self::find) within `limits`.
    ///
    /// ```
    /// let limits = static_regex::Limits::new().steps(1_000);
    /// let found = static_regex::regex!(r"(\w)\1").try_find("moon", limits)?;
    /// assert_eq!(found.unwrap().as_str(), "oo");
    /// # Ok::<(), static_regex::LimitExceeded>(())
    /// ```
    #[inline]
    pub fn try_find<'h>(
        &self,
        text: &'h Text,
        limits: Limits,
    ) -> Result<Option<Match<'h>>, LimitExceeded> {
        Ok(self.try_search(text, Goal::Bounds, limits)?.map(|span| Match::new(text, span)))
    }

    /// [`captures`](Self::captures) within `limits`.
    ///
    /// ```
    /// let limits = static_regex::Limits::new().steps(1_000);
    /// let groups = static_regex::regex!(r"(\w)\1").try_captures("moon", limits)?;
    /// assert_eq!(&groups.unwrap()[1], "o");
    /// # Ok::<(), static_regex::LimitExceeded>(())
    /// ```
    #[inline]
    pub fn try_captures<'h>(
        &self,
        text: &'h Text,
        limits: Limits,
    ) -> Result<Option<Captures<'h>>, LimitExceeded> {
        let (limits, mut captures) =
            (self.less_slots(limits)?, Captures::blank(&self.compiled, text));
        let found = self.try_search(text, Goal::Groups(&mut captures.slots), limits)?;
        Ok(captures.slots.conclude(found).map(|_| captures))
    }

    /// [`find_iter`](Self::find_iter), with `limits` for all of its searches together. It ends after
    /// the first error.
    ///
    /// ```
    /// use static_regex::{LimitExceeded, Limits, regex};
    ///
    /// let (doubled, text) = (regex!(r"\b(\w+) \1\b"), "so so ".repeat(1_000));
    /// let count = |steps| {
    ///     let matches = doubled.try_find_iter(&text, Limits::new().steps(steps));
    ///     matches.collect::<Result<Vec<_>, _>>().map(|matches| matches.len())
    /// };
    /// assert_eq!(count(100_000), Ok(1_000));
    /// assert_eq!(count(1_000), Err(LimitExceeded::Steps));
    /// ```
    #[inline]
    pub fn try_find_iter<'r, 'h>(&'r self, text: &'h Text, limits: Limits) -> TryMatches<'r, 'h> {
        let scratch = Scratch::limited(self.compiled.engine(), as_bytes(text), limits);
        let start = self.admit_within(text, limits);
        TryMatches(Some(scratch.map(|scratch| Matches::new(self, text, start, scratch))))
    }

    /// The matches of [`try_find_iter`](Self::try_find_iter), with their groups. The heap of the
    /// `Captures` that is being filled counts towards the limit, and that of earlier ones does not.
    ///
    /// ```
    /// let setting = static_regex::regex!(r"(\w+)=(\w+)");
    /// let limits = static_regex::Limits::new().steps(1_000).bytes(0);
    /// let second = setting.try_captures_iter("a=1 b=2", limits).nth(1).unwrap()?;
    /// assert_eq!(&second[1], "b");
    /// # Ok::<(), static_regex::LimitExceeded>(())
    /// ```
    #[inline]
    pub fn try_captures_iter<'r, 'h>(
        &'r self,
        text: &'h Text,
        limits: Limits,
    ) -> TryCaptureMatches<'r, 'h> {
        TryCaptureMatches(match self.less_slots(limits) {
            Ok(limits) => self.try_find_iter(text, limits),
            Err(exceeded) => TryMatches(Some(Err(exceeded))),
        })
    }

    #[inline]
    fn try_search(
        &self,
        text: &Text,
        goal: Goal<'_>,
        limits: Limits,
    ) -> Result<Option<Span>, LimitExceeded> {
        let Some(start) = self.admit_within(text, limits) else { return Ok(None) };
        search_within(self.compiled.engine(), (as_bytes(text), start), goal, limits)
    }

    /// Where the gate lets a search of `text` start. It counts no steps, so it is asked only if
    /// `limits` has one for each byte.
    #[inline]
    fn admit_within(&self, text: &Text, limits: Limits) -> Option<usize> {
        let text = as_bytes(text);
        if limits.covers(text) { self.compiled.gate.admit(text, 0) } else { Some(0) }
    }

    /// What `limits` leaves once the groups of a match have their heap.
    #[inline]
    fn less_slots(&self, limits: Limits) -> Result<Limits, LimitExceeded> {
        let bytes = limits.bytes.checked_sub(Slots::heap_size(self.compiled.groups));
        Ok(limits.bytes(bytes.ok_or(LimitExceeded::Bytes)?))
    }
}

/// The matches in a text until a limit is reached, from [`Regex::try_find_iter`].
#[derive(Debug)]
pub struct TryMatches<'r, 'h>(Option<Result<Matches<'r, 'h>, LimitExceeded>>);

impl<'r, 'h> TryMatches<'r, 'h> {
    #[inline]
    fn advance<T>(
        &mut self,
        search: impl FnOnce(&mut Matches<'r, 'h>) -> Option<T>,
    ) -> Option<Result<T, LimitExceeded>> {
        let outcome = match self.0.as_mut()? {
            Ok(matches) => {
                let found = search(matches);
                matches.settle().map(|()| found)
            }
            Err(exceeded) => Err(*exceeded),
        };
        if outcome.is_err() {
            self.0 = None;
        }
        outcome.transpose()
    }
}

impl<'h> Iterator for TryMatches<'_, 'h> {
    type Item = Result<Match<'h>, LimitExceeded>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.advance(Matches::next)
    }
}

impl FusedIterator for TryMatches<'_, '_> {}

/// The matches in a text with their groups until a limit is reached, from
/// [`Regex::try_captures_iter`].
#[derive(Debug)]
pub struct TryCaptureMatches<'r, 'h>(TryMatches<'r, 'h>);

impl<'h> Iterator for TryCaptureMatches<'_, 'h> {
    type Item = Result<Captures<'h>, LimitExceeded>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.advance(Matches::next_captures)
    }
}

impl FusedIterator for TryCaptureMatches<'_, '_> {}
