//! What can be known of groups without the text: their names and their offsets.

use core::iter::FusedIterator;
use core::ops::Range;

use crate::compiled::Names;
use crate::engine::Slots;

/// A reusable buffer for the offsets of groups, which
/// [`Regex::captures_read`](super::Regex::captures_read) fills.
#[derive(Clone, Debug)]
pub struct CaptureLocations(pub(super) Slots);

#[expect(clippy::len_without_is_empty, reason = "group 0 is always there")]
impl CaptureLocations {
    /// The start and end of a group in the last search. `None` if that search failed, the group
    /// took no part in the match, or there is no such group.
    ///
    /// ```
    /// let either = static_regex::regex!("(a)|(b)");
    /// let mut locations = either.capture_locations();
    /// either.captures_read(&mut locations, "b");
    /// assert_eq!((locations.get(1), locations.get(2)), (None, Some((0, 1))));
    /// ```
    #[inline]
    pub fn get(&self, group: usize) -> Option<(usize, usize)> {
        self.0.get(group).map(|span| (span.start, span.end))
    }

    /// How many groups the pattern has, group 0 included.
    ///
    /// ```
    /// assert_eq!(static_regex::regex!("(a)|(b)").capture_locations().len(), 3);
    /// ```
    #[inline]
    pub fn len(&self) -> usize {
        self.0.groups()
    }
}

/// The name of each group in turn, or `None` where it has none. Group 0 comes first.
#[derive(Clone, Debug)]
pub struct CaptureNames<'r> {
    groups: Range<usize>,
    names: &'r Names,
    /// How many of `names` have been given.
    given: usize,
}

impl<'r> CaptureNames<'r> {
    pub(super) fn new(groups: usize, names: &'r Names) -> Self {
        Self { groups: 0..groups, names, given: 0 }
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    fn next(&mut self) -> Option<Self::Item> {
        let group = self.groups.next()?;
        let named = self.names.get(self.given).filter(|&(_, named)| named == group);
        self.given += usize::from(named.is_some());
        Some(named.map(|(name, _)| name))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}

impl FusedIterator for CaptureNames<'_> {}
