//! A set of patterns, and which of them match a text.

#[cfg(feature = "dynamic")]
use alloc::{string::String, sync::Arc};
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::{Text, as_bytes};
#[cfg(feature = "dynamic")]
use crate::dynamic::{Dynamic, as_strings};
use crate::set::{Indices, Patterns};

/// Patterns that `regex_set!` compiled together while the program was built or, with the feature
/// `dynamic`, that `RegexSet::new` compiled at run time.
///
/// A search tells which of them match somewhere in a text, but not where. Patterns are numbered
/// from 0 in the order written.
///
/// ```
/// use static_regex::{RegexSet, regex_set};
///
/// static KINDS: &RegexSet = regex_set![r"\.rs$", "^tests/", r"\.md$"];
///
/// assert!(KINDS.is_match("README.md"));
/// assert!(KINDS.matches("tests/ui.rs").iter().eq([0, 1]));
/// ```
#[derive(Clone)]
pub struct RegexSet(pub(super) Members);

/// The text of each pattern, and what searches for them all.
#[derive(Clone)]
pub(super) enum Members {
    Static(&'static [&'static str], Patterns<'static>),
    #[cfg(feature = "dynamic")]
    Dynamic(Arc<[String]>, Dynamic),
}

/// What [`RegexSet::patterns`] gives.
#[cfg(not(feature = "dynamic"))]
type Sources<'s> = &'static [&'static str];
#[cfg(feature = "dynamic")]
type Sources<'s> = &'s [String];

impl RegexSet {
    #[doc(hidden)]
    pub const fn from_parts(
        patterns: &'static [&'static str],
        searcher: Patterns<'static>,
    ) -> Self {
        Self(Members::Static(patterns, searcher))
    }

    /// The set of no patterns, which matches nothing.
    ///
    /// ```
    /// assert!(!static_regex::RegexSet::empty().is_match(""));
    /// ```
    pub const fn empty() -> Self {
        Self::from_parts(&[], Patterns(&[]))
    }

    /// Whether any pattern matches in `text`. This stops at the first match.
    ///
    /// ```
    /// assert!(static_regex::regex_set!["warn", "error"].is_match("1 error"));
    /// ```
    #[inline]
    pub fn is_match(&self, text: &Text) -> bool {
        self.is_match_at(text, 0)
    }

    /// Like [`is_match`](Self::is_match), for matches that start at `start` or later. Anchors and
    /// boundaries still see the text before it.
    ///
    /// ```
    /// assert!(!static_regex::regex_set!["^b", "a"].is_match_at("ab", 1));
    /// ```
    #[inline]
    pub fn is_match_at(&self, text: &Text, start: usize) -> bool {
        self.search(text, start, None)
    }

    /// Which patterns match in `text`. Their matches may overlap.
    ///
    /// ```
    /// assert!(static_regex::regex_set!["ab", "x", "bc"].matches("abc").iter().eq([0, 2]));
    /// ```
    #[inline]
    pub fn matches(&self, text: &Text) -> SetMatches {
        self.matches_at(text, 0)
    }

    /// Like [`matches`](Self::matches), for matches that start at `start` or later. Anchors and
    /// boundaries still see the text before it.
    ///
    /// ```
    /// assert!(static_regex::regex_set!["ab", "x", "bc"].matches_at("abc", 1).iter().eq([2]));
    /// ```
    #[inline]
    pub fn matches_at(&self, text: &Text, start: usize) -> SetMatches {
        let mut found = Indices::new(self.len());
        self.search(text, start, Some(&mut found));
        SetMatches(found)
    }

    /// How many patterns there are.
    ///
    /// ```
    /// assert_eq!(static_regex::regex_set!["a", "b"].len(), 2);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        match &self.0 {
            Members::Static(patterns, _) => patterns.len(),
            #[cfg(feature = "dynamic")]
            Members::Dynamic(patterns, _) => patterns.len(),
        }
    }

    /// Whether there are no patterns.
    ///
    /// ```
    /// assert!(static_regex::regex_set![].is_empty());
    /// ```
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The patterns as they were written: a `&'static [&'static str]` or, with the feature `dynamic`, a
    /// `&[String]` as in the `regex` crate.
    ///
    /// ```
    /// assert_eq!(static_regex::regex_set!["a+", "b"].patterns(), ["a+", "b"]);
    /// ```
    #[inline]
    pub fn patterns(&self) -> Sources<'_> {
        match &self.0 {
            #[cfg(not(feature = "dynamic"))]
            Members::Static(patterns, _) => patterns,
            #[cfg(feature = "dynamic")]
            Members::Static(patterns, _) => as_strings(patterns),
            #[cfg(feature = "dynamic")]
            Members::Dynamic(patterns, _) => patterns,
        }
    }

    #[inline]
    fn search(&self, text: &Text, start: usize, found: Option<&mut Indices>) -> bool {
        match &self.0 {
            Members::Static(_, searcher) => searcher.search(as_bytes(text), start, found),
            #[cfg(feature = "dynamic")]
            Members::Dynamic(_, engine) => engine.search_set(as_bytes(text), start, found),
        }
    }
}

impl Default for RegexSet {
    fn default() -> Self {
        Self::empty()
    }
}

impl fmt::Debug for RegexSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RegexSet({:?})", self.patterns())
    }
}

/// Which patterns of a [`RegexSet`] match a text. It allocates only for a set of more than 256.
#[derive(Clone)]
pub struct SetMatches(Indices);

#[expect(clippy::len_without_is_empty, reason = "it would be mistaken for `!matched_any()`")]
impl SetMatches {
    /// Whether some pattern matches.
    ///
    /// ```
    /// assert!(static_regex::regex_set!["a", "b"].matches("b").matched_any());
    /// ```
    #[inline]
    pub fn matched_any(&self) -> bool {
        self.0.count > 0
    }

    /// Whether every pattern matches.
    ///
    /// ```
    /// assert!(static_regex::regex_set!["a", "b"].matches("ba").matched_all());
    /// ```
    #[inline]
    pub fn matched_all(&self) -> bool {
        self.0.count == self.len()
    }

    /// Whether the pattern at `index` matches.
    ///
    /// ```
    /// assert!(static_regex::regex_set!["a", "b"].matches("b").matched(1));
    /// ```
    ///
    /// # Panics
    ///
    /// If the set has no such pattern.
    #[inline]
    #[track_caller]
    pub fn matched(&self, index: usize) -> bool {
        assert!(index < self.len(), "no pattern {index} in a set of {}", self.len());
        self.0.contains(index)
    }

    /// How many patterns the set has, whether they match or not.
    ///
    /// ```
    /// assert_eq!(static_regex::regex_set!["a", "b"].matches("b").len(), 2);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.0.capacity
    }

    /// The indices of the patterns that match, ascending.
    ///
    /// ```
    /// assert!(static_regex::regex_set!["a", "x", "b"].matches("ba").iter().eq([0, 2]));
    /// ```
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter { matches: self, unread: 0..self.len() }
    }
}

impl fmt::Debug for SetMatches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SetMatches(")?;
        f.debug_set().entries(self).finish()?;
        f.write_str(")")
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    #[inline]
    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter { unread: 0..self.len(), matches: self }
    }
}

impl<'m> IntoIterator for &'m SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'m>;

    #[inline]
    fn into_iter(self) -> SetMatchesIter<'m> {
        self.iter()
    }
}

/// The indices in a borrowed [`SetMatches`], ascending.
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'m> {
    matches: &'m SetMatches,
    unread: Range<usize>,
}

/// The indices in an owned [`SetMatches`], ascending.
#[derive(Debug)]
pub struct SetMatchesIntoIter {
    matches: SetMatches,
    unread: Range<usize>,
}

macro_rules! index_iterators {
    ($($iterator:ty),*) => {$(
        impl Iterator for $iterator {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                let index = self.matches.0.first_from(self.unread.start)?;
                self.unread.nth(index - self.unread.start)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.unread.len().min(self.matches.0.count)))
            }
        }

        impl DoubleEndedIterator for $iterator {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                self.unread.rfind(|&index| self.matches.0.contains(index))
            }
        }

        impl FusedIterator for $iterator {}
    )*};
}

index_iterators!(SetMatchesIter<'_>, SetMatchesIntoIter);
