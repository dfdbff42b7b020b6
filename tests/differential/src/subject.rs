//! The search methods under test, behind one interface for `str`, `[u8]` and bare engines.

use std::ops::Range;

use static_regex::Limits;
use static_regex_runtime::engine::{Cap, Engine, Scratch, Span, UNSET};

/// The bounds of a match or a group.
pub type Bounds = Range<usize>;

/// Every group of a match, group 0 first.
pub type Groups = Vec<Option<Bounds>>;

/// Something that searches for one pattern. `at` may be past the end of `text`.
pub trait Subject {
    /// `is_match_at`.
    fn is_match(&self, text: &[u8], at: usize) -> bool;
    /// `shortest_match_at`.
    fn shortest(&self, text: &[u8], at: usize) -> Option<usize>;
    /// `find_at`.
    fn find(&self, text: &[u8], at: usize) -> Option<Bounds>;
    /// `captures_read_at`, into a buffer that holds an earlier search's leftovers.
    fn captures(&self, text: &[u8], at: usize) -> Option<Groups>;
    /// `find_iter`.
    fn find_all(&self, text: &[u8]) -> Vec<Bounds>;
    /// `captures_iter`.
    fn captures_all(&self, text: &[u8]) -> Vec<Groups>;
    /// `try_find` and `try_captures`, with no limit.
    fn capped(&self, text: &[u8]) -> (Option<Bounds>, Option<Groups>);
    /// Whether `try_find` ends within `steps`.
    fn fits(&self, text: &[u8], steps: u64) -> bool;
}

/// All matches by the `regex` crate's rule, given a search from an offset and a match's bounds.
pub fn iterate<T>(
    len: usize,
    mut search: impl FnMut(usize) -> Option<T>,
    bounds: impl Fn(&T) -> Bounds,
) -> Vec<T> {
    let (mut all, mut at, mut last_end) = (Vec::new(), 0, None);
    while let Some(found) = (at <= len).then(|| search(at)).flatten() {
        let end = bounds(&found).end;
        assert!(end >= at, "a search from {at} gave a match that ends at {end}");
        if last_end == Some(end) {
            at += 1;
        } else {
            (at, last_end) = (end, Some(end));
            all.push(found);
        }
    }
    all
}

/// Group 0.
pub fn whole(groups: &Groups) -> Bounds {
    groups[0].clone().expect("group 0 is set")
}

macro_rules! compiled_subject {
    ($regex:ty, $view:expr) => {
        impl Subject for $regex {
            fn is_match(&self, text: &[u8], at: usize) -> bool {
                self.is_match_at($view(text), at)
            }

            fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
                self.shortest_match_at($view(text), at)
            }

            fn find(&self, text: &[u8], at: usize) -> Option<Bounds> {
                self.find_at($view(text), at).map(Into::into)
            }

            fn captures(&self, text: &[u8], at: usize) -> Option<Groups> {
                let mut locations = self.capture_locations();
                self.captures_read(&mut locations, $view(text));
                self.captures_read_at(&mut locations, $view(text), at)?;
                let bounds = |group| locations.get(group).map(|(start, end)| start..end);
                Some((0..locations.len()).map(bounds).collect())
            }

            fn find_all(&self, text: &[u8]) -> Vec<Bounds> {
                self.find_iter($view(text)).map(Into::into).collect()
            }

            fn captures_all(&self, text: &[u8]) -> Vec<Groups> {
                let all = self.captures_iter($view(text));
                all.map(|groups| groups.iter().map(bounds).collect()).collect()
            }

            fn capped(&self, text: &[u8]) -> (Option<Bounds>, Option<Groups>) {
                let found = self.try_find($view(text), Limits::new()).expect(UNLIMITED);
                let groups = self.try_captures($view(text), Limits::new()).expect(UNLIMITED);
                (bounds(found), groups.map(|groups| groups.iter().map(bounds).collect()))
            }

            fn fits(&self, text: &[u8], steps: u64) -> bool {
                self.try_find($view(text), Limits::new().steps(steps)).is_ok()
            }
        }
    };
}

const UNLIMITED: &str = "no limit was set";

fn bounds(found: Option<impl Into<Bounds>>) -> Option<Bounds> {
    found.map(Into::into)
}

/// A text that was made for a `str` pattern.
pub fn as_str(text: &[u8]) -> &str {
    str::from_utf8(text).expect("texts for `str` are UTF-8")
}

compiled_subject!(static_regex::Regex, as_str);
compiled_subject!(static_regex::bytes::Regex, std::convert::identity);

/// An engine that follows a plan without generated code.
pub struct Interpreted<'e> {
    /// The engine.
    pub engine: &'e dyn Engine,
    /// How many groups the pattern has, group 0 included.
    pub groups: usize,
}

impl Interpreted<'_> {
    fn groups(&self, search: impl FnOnce(&mut [usize]) -> Option<Span>) -> Option<Groups> {
        // An offset that no text has shows up a slot that the engine left alone.
        let mut slots = vec![UNSET / 2; 2 * self.groups];
        let span = search(&mut slots)?;
        slots[..2].copy_from_slice(&[span.start, span.end]);
        Some(slots.chunks(2).map(|pair| (pair[0] != UNSET).then(|| pair[0]..pair[1])).collect())
    }
}

fn range(span: Span) -> Bounds {
    span.start..span.end
}

impl Subject for Interpreted<'_> {
    fn is_match(&self, text: &[u8], at: usize) -> bool {
        at <= text.len() && self.engine.is_match(text, at)
    }

    fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        text.get(at..).and_then(|_| self.engine.shortest(text, at))
    }

    fn find(&self, text: &[u8], at: usize) -> Option<Bounds> {
        text.get(at..).and_then(|_| self.engine.find(text, at, &mut Scratch::new())).map(range)
    }

    fn captures(&self, text: &[u8], at: usize) -> Option<Groups> {
        text.get(at..)?;
        self.groups(|slots| self.engine.captures(text, at, &mut Scratch::new(), slots))
    }

    fn find_all(&self, text: &[u8]) -> Vec<Bounds> {
        let scratch = &mut Scratch::new();
        iterate(text.len(), |at| self.engine.find(text, at, scratch).map(range), Bounds::clone)
    }

    fn captures_all(&self, text: &[u8]) -> Vec<Groups> {
        let scratch = &mut Scratch::new();
        let search = |at| self.groups(|slots| self.engine.captures(text, at, scratch, slots));
        iterate(text.len(), search, whole)
    }

    fn capped(&self, text: &[u8]) -> (Option<Bounds>, Option<Groups>) {
        let cap = Cap { steps: u64::MAX, bytes: usize::MAX };
        let found = self.engine.capped(text, cap, None).expect(UNLIMITED);
        let groups = |slots: &mut _| self.engine.capped(text, cap, Some(slots)).expect(UNLIMITED);
        (found.map(range), self.groups(groups))
    }

    fn fits(&self, text: &[u8], steps: u64) -> bool {
        self.engine.capped(text, Cap { steps, bytes: usize::MAX }, None).is_ok()
    }
}
