//! Works out where a match can start, so that the search skips the rest.

use static_regex_runtime::engine as runtime;

use crate::options::Haystack;
use crate::tree::Pattern;
use crate::tuning::Tuning;

/// What is known of the offsets where matches start.
#[derive(Clone, Debug)]
pub struct Starts {
    utf8: bool,
}

impl Starts {
    /// Analyses any pattern, regular or not.
    pub fn of(pattern: &Pattern, _: Tuning) -> Self {
        Self { utf8: pattern.haystack == Haystack::Str }
    }

    /// The runtime's view of this.
    pub fn to_runtime(&self) -> runtime::Starts<'_> {
        runtime::Starts { utf8: self.utf8, anchored: false, min_len: 0, data: &[] }
    }
}
