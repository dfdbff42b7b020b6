//! A match together with its groups.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use super::{CaptureNames, Match, Text, quoted};
use crate::compiled::{Compiled, Names};
use crate::debug::debug_with;
use crate::engine::Slots;

/// The groups of one match. Group 0 is the whole match, and the others are numbered by their
/// opening parentheses.
///
/// Indexing by number or name gives a group's text, and panics where [`get`](Self::get) or
/// [`name`](Self::name) would give `None`. Up to 16 groups, group 0 included, are held without allocating.
///
/// ```
/// let size = static_regex::regex!(r"(\d+)(?<unit>[kM])?").captures("cap: 512").unwrap();
/// assert_eq!(&size[1], "512");
/// assert_eq!(size.name("unit"), None);
/// ```
pub struct Captures<'h> {
    pub(super) text: &'h Text,
    pub(super) slots: Slots,
    names: Names,
    static_groups: Option<usize>,
}

#[expect(clippy::len_without_is_empty, reason = "group 0 is always there")]
impl<'h> Captures<'h> {
    /// Room for a match of `compiled` in `text`. It reaches users only once a search has filled it.
    #[inline]
    pub(super) fn blank(compiled: &Compiled, text: &'h Text) -> Self {
        let Compiled { groups, ref names, static_groups, .. } = *compiled;
        Self { text, slots: Slots::new(groups), names: names.clone(), static_groups }
    }

    /// The group with this number, if it exists and took part in the match.
    ///
    /// ```
    /// let groups = static_regex::regex!("(a)|(b)").captures("b").unwrap();
    /// assert!(groups.get(1).is_none() && groups.get(2).is_some());
    /// ```
    #[inline]
    pub fn get(&self, group: usize) -> Option<Match<'h>> {
        self.slots.get(group).map(|span| Match::new(self.text, span))
    }

    /// The whole match.
    ///
    /// ```
    /// assert_eq!(static_regex::regex!("(a)b").captures("cab").unwrap().get_match().range(), 1..3);
    /// ```
    #[inline]
    pub fn get_match(&self) -> Match<'h> {
        self.get(0).expect("every match sets group 0")
    }

    /// The group with this name, if it exists and took part in the match. Of several groups with
    /// one name, this is the first that took part.
    ///
    /// ```
    /// let groups = static_regex::regex!(r"v(?<major>\d+)").captures("v12").unwrap();
    /// assert_eq!(groups.name("major").unwrap().as_str(), "12");
    /// ```
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h>> {
        self.names.find_map(name, |group| self.get(group))
    }

    /// The text of the whole match, and of the `N` other groups that took part in it.
    ///
    /// ```
    /// let setting = static_regex::regex!(r"(\w+)=(\w+)").captures("mode=fast").unwrap();
    /// assert_eq!(setting.extract(), ("mode=fast", ["mode", "fast"]));
    /// ```
    ///
    /// # Panics
    ///
    /// Unless every match of the pattern sets exactly `N` groups besides group 0. See
    /// [`Regex::static_captures_len`](super::Regex::static_captures_len).
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h Text, [&'h Text; N]) {
        let Some(set) = self.static_groups.map(|groups| groups - 1) else {
            panic!("`extract` needs a pattern whose matches all set the same number of groups");
        };
        assert!(set == N, "`extract` was asked for {N} groups, but the pattern sets {set}");
        let mut groups = self.iter().flatten().map(Into::into);
        let mut next = || groups.next().expect("the count of set groups holds for every match");
        (next(), core::array::from_fn(|_| next()))
    }

    /// Every group in order, with `None` for those that took no part.
    ///
    /// ```
    /// let groups = static_regex::regex!("(a)|(b)").captures("b").unwrap();
    /// assert!(groups.iter().map(|group| group.is_some()).eq([true, false, true]));
    /// ```
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h> {
        SubCaptureMatches { captures: self, groups: 0..self.len() }
    }

    /// How many groups the pattern has, group 0 included.
    ///
    /// ```
    /// assert_eq!(static_regex::regex!("(a)|(b)").captures("b").unwrap().len(), 3);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.slots.groups()
    }
}

impl fmt::Debug for Captures<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = |(group, name): (usize, Option<_>)| {
            let key = debug_with(move |f| match name {
                Some(name) => write!(f, "{group}/{name:?}"),
                None => write!(f, "{group}"),
            });
            let value = debug_with(move |f| match self.get(group) {
                Some(found) => write!(f, "{:?}/{:?}", found.range(), quoted(found.into())),
                None => f.write_str("None"),
            });
            (key, value)
        };
        let entries = || CaptureNames::new(self.len(), &self.names).enumerate().map(entry);
        let map = debug_with(|f| f.debug_map().entries(entries()).finish());
        f.debug_tuple("Captures").field(&map).finish()
    }
}

impl Index<usize> for Captures<'_> {
    type Output = Text;

    #[inline]
    fn index(&self, group: usize) -> &Text {
        let Some(found) = self.get(group) else { panic!("the match has no group {group}") };
        found.into()
    }
}

impl Index<&str> for Captures<'_> {
    type Output = Text;

    #[inline]
    fn index(&self, name: &str) -> &Text {
        let Some(found) = self.name(name) else { panic!("the match has no group `{name}`") };
        found.into()
    }
}

/// The groups of one match, from [`Captures::iter`].
#[derive(Clone, Debug)]
pub struct SubCaptureMatches<'c, 'h> {
    captures: &'c Captures<'h>,
    groups: Range<usize>,
}

impl<'h> Iterator for SubCaptureMatches<'_, 'h> {
    type Item = Option<Match<'h>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.groups.next().map(|group| self.captures.get(group))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl ExactSizeIterator for SubCaptureMatches<'_, '_> {}

impl FusedIterator for SubCaptureMatches<'_, '_> {}
