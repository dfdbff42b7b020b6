//! A compiled pattern and its searches.

use core::fmt;

use super::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Match, Matches, Split, SplitN, Text,
    as_bytes,
};
use crate::compiled::Compiled;
use crate::engine::{Goal, Matcher, Scratch, Slots, Span};

/// A pattern that `regex!` compiled while the program was built or, with the feature `dynamic`,
/// that `Regex::new` compiled at run time.
///
/// A search is unanchored unless the pattern says otherwise, and reports the leftmost match. One
/// from `regex!` has no mutable state, so any number of threads can share one at no cost.
///
/// ```
/// use static_regex::{Regex, regex};
///
/// static VERSION: &Regex = regex!(r"v(?<major>\d+)\.(?<minor>\d+)");
///
/// assert!(VERSION.is_match("tagged v1.4 today"));
/// assert_eq!(&VERSION.captures("tagged v1.4 today").unwrap()["minor"], "4");
/// ```
#[derive(Clone)]
pub struct Regex {
    pub(super) compiled: Compiled,
}

/// Searching.
impl Regex {
    #[doc(hidden)]
    pub const fn from_matcher(matcher: Matcher) -> Self {
        Self { compiled: Compiled::new(matcher) }
    }

    /// Whether the pattern matches anywhere in `text`. This is the quickest kind of search.
    ///
    /// ```
    /// assert!(static_regex::regex!(r"\d").is_match("route 66"));
    /// ```
    #[inline]
    pub fn is_match(&self, text: &Text) -> bool {
        self.is_match_at(text, 0)
    }

    /// The first match in `text`.
    ///
    /// ```
    /// assert_eq!(static_regex::regex!(r"\d+").find("3 of 12").unwrap().as_str(), "3");
    /// ```
    #[inline]
    pub fn find<'h>(&self, text: &'h Text) -> Option<Match<'h>> {
        self.find_at(text, 0)
    }

    /// All matches in `text`, left to right and without overlap. An empty match is left out if it
    /// touches the match before it.
    ///
    /// ```
    /// let numbers = static_regex::regex!(r"\d+").find_iter("3 of 12");
    /// assert!(numbers.map(|number| number.range()).eq([0..1, 5..7]));
    /// ```
    #[inline]
    pub fn find_iter<'r, 'h>(&'r self, text: &'h Text) -> Matches<'r, 'h> {
        Matches::new(self, text, self.compiled.gate.admit(as_bytes(text), 0), Scratch::new())
    }

    /// The first match in `text`, with its groups.
    ///
    /// ```
    /// let size = static_regex::regex!(r"(\d+)x(?<height>\d+)").captures("80x24").unwrap();
    /// assert_eq!((&size[1], &size["height"]), ("80", "24"));
    /// ```
    #[inline]
    pub fn captures<'h>(&self, text: &'h Text) -> Option<Captures<'h>> {
        self.captures_at(text, 0)
    }

    /// The matches of [`find_iter`](Self::find_iter), with their groups.
    ///
    /// ```
    /// let pairs = static_regex::regex!(r"(\w)=\d").captures_iter("a=1 b=2");
    /// assert!(pairs.map(|pair| pair[1].to_owned()).eq(["a", "b"]));
    /// ```
    #[inline]
    pub fn captures_iter<'r, 'h>(&'r self, text: &'h Text) -> CaptureMatches<'r, 'h> {
        CaptureMatches(self.find_iter(text))
    }

    /// The pieces of `text` before, between and after the matches, empty ones included.
    ///
    /// ```
    /// let cells = static_regex::regex!(r" *; *").split("tin ; lead;");
    /// assert!(cells.eq(["tin", "lead", ""]));
    /// ```
    #[inline]
    pub fn split<'r, 'h>(&'r self, text: &'h Text) -> Split<'r, 'h> {
        Split::new(self.find_iter(text))
    }

    /// Like [`split`](Self::split), but gives at most `limit` pieces, of which the last is all
    /// the rest of the text.
    ///
    /// ```
    /// assert!(static_regex::regex!(": *").splitn("time: 12:30", 2).eq(["time", "12:30"]));
    /// ```
    #[inline]
    pub fn splitn<'r, 'h>(&'r self, text: &'h Text, limit: usize) -> SplitN<'r, 'h> {
        SplitN { pieces: self.split(text), remaining: limit }
    }

    /// An offset at which some match ends. The search stops as soon as it is sure of a match, so
    /// this may lie before the end of the one that [`find`](Self::find) gives.
    ///
    /// ```
    /// assert!(static_regex::regex!("a+").shortest_match("aaa").is_some_and(|end| end <= 3));
    /// ```
    #[inline]
    pub fn shortest_match(&self, text: &Text) -> Option<usize> {
        self.shortest_match_at(text, 0)
    }

    /// Like [`captures`](Self::captures), but writes the groups to a buffer that can be reused.
    ///
    /// ```
    /// let pair = static_regex::regex!(r"(\d+)x(\d+)");
    /// let mut locations = pair.capture_locations();
    /// assert!(pair.captures_read(&mut locations, "80x24").is_some());
    /// assert_eq!(locations.get(2), Some((3, 5)));
    /// ```
    #[inline]
    pub fn captures_read<'h>(
        &self,
        locations: &mut CaptureLocations,
        text: &'h Text,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locations, text, 0)
    }
}

/// Searching from an offset. Unlike a search in `&text[start..]`, anchors, boundaries and
/// lookbehind still see what comes before `start`. A `start` past the end finds nothing.
impl Regex {
    /// [`is_match`](Self::is_match) from the byte offset `start`.
    ///
    /// ```
    /// assert!(!static_regex::regex!(r"\bcat").is_match_at("concat", 3));
    /// ```
    #[inline]
    pub fn is_match_at(&self, text: &Text, start: usize) -> bool {
        let text = as_bytes(text);
        self.compiled
            .gate
            .admit(text, start)
            .is_some_and(|start| self.compiled.engine().is_match(text, start))
    }

    /// [`shortest_match`](Self::shortest_match) from the byte offset `start`.
    ///
    /// ```
    /// assert_eq!(static_regex::regex!("ab").shortest_match_at("abab", 1), Some(4));
    /// ```
    #[inline]
    pub fn shortest_match_at(&self, text: &Text, start: usize) -> Option<usize> {
        Some(self.search(text, start, Goal::Shortest)?.end)
    }

    /// [`find`](Self::find) from the byte offset `start`.
    ///
    /// ```
    /// let word = static_regex::regex!(r"\b\w+");
    /// assert_eq!(word.find_at("left right", 2).unwrap().range(), 5..10);
    /// ```
    #[inline]
    pub fn find_at<'h>(&self, text: &'h Text, start: usize) -> Option<Match<'h>> {
        Some(Match::new(text, self.search(text, start, Goal::Bounds)?))
    }

    /// [`captures`](Self::captures) from the byte offset `start`.
    ///
    /// ```
    /// assert_eq!(&static_regex::regex!(r"(\w)=").captures_at("a=1 b=2", 1).unwrap()[1], "b");
    /// ```
    #[inline]
    pub fn captures_at<'h>(&self, text: &'h Text, start: usize) -> Option<Captures<'h>> {
        let mut captures = Captures::blank(&self.compiled, text);
        self.read_groups(&mut captures.slots, text, start)?;
        Some(captures)
    }

    /// [`captures_read`](Self::captures_read) from the byte offset `start`.
    ///
    /// ```
    /// let key = static_regex::regex!(r"(\w)=");
    /// let mut locations = key.capture_locations();
    /// assert!(key.captures_read_at(&mut locations, "a=1 b=2", 1).is_some());
    /// assert_eq!(locations.get(1), Some((4, 5)));
    /// ```
    #[inline]
    pub fn captures_read_at<'h>(
        &self,
        locations: &mut CaptureLocations,
        text: &'h Text,
        start: usize,
    ) -> Option<Match<'h>> {
        if locations.len() != self.captures_len() {
            self.refit(locations);
        }
        self.read_groups(&mut locations.0, text, start).map(|span| Match::new(text, span))
    }

    #[inline]
    fn read_groups(&self, slots: &mut Slots, text: &Text, start: usize) -> Option<Span> {
        let outcome = self.search(text, start, Goal::Groups(slots));
        slots.conclude(outcome)
    }

    #[inline]
    fn search(&self, text: &Text, start: usize, goal: Goal<'_>) -> Option<Span> {
        let text = as_bytes(text);
        let start = self.compiled.gate.admit(text, start)?;
        self.compiled.engine().search_once(text, start, goal).found()
    }

    /// Takes over a buffer that another pattern made.
    #[cold]
    fn refit(&self, locations: &mut CaptureLocations) {
        *locations = self.capture_locations();
    }
}

/// Facts about the pattern.
impl Regex {
    /// The pattern as it was written, without its options.
    ///
    /// ```
    /// assert_eq!(static_regex::regex!("a+", case_insensitive = true).as_str(), "a+");
    /// ```
    #[inline]
    pub fn as_str(&self) -> &str {
        self.compiled.pattern()
    }

    /// The name of each group, starting with `None` for group 0.
    ///
    /// ```
    /// assert!(static_regex::regex!("(a)(?<last>b)").capture_names().eq([None, None, Some("last")]));
    /// ```
    #[inline]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames::new(self.compiled.groups, &self.compiled.names)
    }

    /// How many groups the pattern has, group 0 included.
    ///
    /// ```
    /// assert_eq!(static_regex::regex!("(a)(?:b)(c)?").captures_len(), 3);
    /// ```
    #[inline]
    pub fn captures_len(&self) -> usize {
        self.compiled.groups
    }

    /// How many groups take part in a match, group 0 included, if that is the same for all
    /// matches: `Some(2)` for `(a)|(b)`, and `None` for `(a)?`.
    ///
    /// ```
    /// assert_eq!(static_regex::regex!("(a)|(b)").static_captures_len(), Some(2));
    /// ```
    #[inline]
    pub fn static_captures_len(&self) -> Option<usize> {
        self.compiled.static_groups
    }

    /// A buffer for [`captures_read`](Self::captures_read).
    ///
    /// ```
    /// assert_eq!(static_regex::regex!("(a)(b)").capture_locations().len(), 3);
    /// ```
    #[inline]
    pub fn capture_locations(&self) -> CaptureLocations {
        CaptureLocations(Slots::new(self.compiled.groups))
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}
