//! What can be known of groups without the text: their names and their offsets.

use core::iter::FusedIterator;
use core::ops::Range;

use crate::slots::Slots;

/// A reusable buffer for the offsets of groups, which
/// [`Regex::captures_read`](super::Regex::captures_read) fills.
#[derive(Clone, Debug)]
pub struct CaptureLocations(pub(super) Slots);

#[expect(clippy::len_without_is_empty, reason = "group 0 is always there")]
impl CaptureLocations {
    /// The start and end of a group in the last search. `None` if that search failed, the group
    /// took no part in the match, or there is no such group.
    #[inline]
    pub fn get(&self, group: usize) -> Option<(usize, usize)> {
        self.0.get(group).map(|span| (span.start, span.end))
    }

    /// How many groups the pattern has, group 0 included.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.groups()
    }
}

/// The name of each group in turn, or `None` where it has none. Group 0 comes first.
#[derive(Clone, Debug)]
pub struct CaptureNames<'r> {
    groups: Range<usize>,
    /// The named ones among `groups`, in order.
    names: &'r [(&'r str, usize)],
}

impl<'r> CaptureNames<'r> {
    pub(super) fn new(groups: usize, names: &'r [(&'r str, usize)]) -> Self {
        Self { groups: 0..groups, names }
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    fn next(&mut self) -> Option<Self::Item> {
        let group = self.groups.next()?;
        Some(match *self.names {
            [(name, named), ref rest @ ..] if named == group => {
                self.names = rest;
                Some(name)
            }
            _ => None,
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}

impl FusedIterator for CaptureNames<'_> {}
