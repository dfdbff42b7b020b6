//! Compiling at run time, with the signatures of the `regex` crate.

use alloc::string::String;
use core::str::FromStr;

use regex::Error;

use super::{CaptureLocations, Match, Regex, RegexBuilder, RegexSet, RegexSetBuilder, Text};

/// Compiling at run time.
#[cfg_attr(docsrs, doc(cfg(feature = "dynamic")))]
impl Regex {
    /// Compiles `pattern` now, with the syntax and the engine of the `regex` crate. So it has no
    /// backreferences, lookaround or subpatterns. Of [`Limits`](crate::Limits), the steps bound the
    /// length of the text, and the bytes do not count that engine's caches.
    ///
    /// Needs the feature `dynamic`.
    ///
    /// ```
    /// use static_regex::{Regex, escape, regex};
    ///
    /// let typed_in = Regex::new(&format!("^{}", escape("a.b")))?;
    /// let either: [&Regex; 2] = [&typed_in, regex!("c$")];
    /// assert!(either.iter().all(|regex| regex.is_match("a.b.c")));
    /// # Ok::<(), static_regex::Error>(())
    /// ```
    pub fn new(pattern: &str) -> Result<Self, Error> {
        RegexBuilder::new(pattern).build()
    }
}

/// Needs the feature `dynamic`.
#[cfg_attr(docsrs, doc(cfg(feature = "dynamic")))]
impl FromStr for Regex {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

/// Needs the feature `dynamic`.
#[cfg_attr(docsrs, doc(cfg(feature = "dynamic")))]
impl TryFrom<&str> for Regex {
    type Error = Error;

    fn try_from(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}

/// Needs the feature `dynamic`.
#[cfg_attr(docsrs, doc(cfg(feature = "dynamic")))]
impl TryFrom<String> for Regex {
    type Error = Error;

    fn try_from(pattern: String) -> Result<Self, Error> {
        Self::new(&pattern)
    }
}

/// Compiling at run time.
#[cfg_attr(docsrs, doc(cfg(feature = "dynamic")))]
impl RegexSet {
    /// Compiles `patterns` now, each as [`Regex::new`] would.
    ///
    /// Needs the feature `dynamic`.
    ///
    /// ```
    /// let ignored = static_regex::RegexSet::new("\\.o$\n^target/".lines())?;
    /// assert!(ignored.matches("target/notes.md").iter().eq([1]));
    /// # Ok::<(), static_regex::Error>(())
    /// ```
    pub fn new<I, S>(patterns: I) -> Result<Self, Error>
    where
        S: AsRef<str>,
        I: IntoIterator<Item = S>,
    {
        RegexSetBuilder::new(patterns).build()
    }
}

// The rest are older names, which the `regex` crate hides but keeps for the programs that use them.

#[doc(hidden)]
pub type Locations = CaptureLocations;

#[doc(hidden)]
impl CaptureLocations {
    pub fn pos(&self, group: usize) -> Option<(usize, usize)> {
        self.get(group)
    }
}

#[doc(hidden)]
impl Regex {
    pub fn locations(&self) -> CaptureLocations {
        self.capture_locations()
    }

    pub fn read_captures_at<'h>(
        &self,
        locations: &mut CaptureLocations,
        text: &'h Text,
        start: usize,
    ) -> Option<Match<'h>> {
        self.captures_read_at(locations, text, start)
    }
}

#[doc(hidden)]
impl RegexSet {
    pub fn matches_read_at(&self, matched: &mut [bool], text: &Text, start: usize) -> bool {
        let matches = self.matches_at(text, start);
        matches.iter().for_each(|index| matched[index] = true);
        matches.matched_any()
    }

    pub fn read_matches_at(&self, matched: &mut [bool], text: &Text, start: usize) -> bool {
        self.matches_read_at(matched, text, start)
    }
}
