//! The search methods under test, behind one interface for `str`, `[u8]` and bare engines.

use std::ops::Range;

use static_regex::{LimitExceeded, Limits};
use static_regex_runtime::engine::{Engine, Goal, Scratch, Slots, Span};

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
    /// `try_find`.
    fn try_find(&self, text: &[u8], limits: Limits) -> Result<Option<Bounds>, LimitExceeded>;
    /// `try_captures_iter`, up to the limit that ends it.
    fn try_captures_all(&self, text: &[u8], limits: Limits)
    -> (Vec<Groups>, Option<LimitExceeded>);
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

            fn try_find(
                &self,
                text: &[u8],
                limits: Limits,
            ) -> Result<Option<Bounds>, LimitExceeded> {
                self.try_find($view(text), limits).map(bounds)
            }

            fn try_captures_all(
                &self,
                text: &[u8],
                limits: Limits,
            ) -> (Vec<Groups>, Option<LimitExceeded>) {
                let mut exceeded = None;
                let all = self
                    .try_captures_iter($view(text), limits)
                    .filter_map(|it| it.map_err(|limit| exceeded = Some(limit)).ok());
                (all.map(|groups| groups.iter().map(bounds).collect()).collect(), exceeded)
            }
        }
    };
}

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
    fn search(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        goal: Goal<'_>,
    ) -> Option<Bounds> {
        text.get(at..).and_then(|_| self.engine.search(text, at, scratch, goal)).map(range)
    }

    fn search_once(&self, text: &[u8], at: usize, goal: Goal<'_>) -> Option<Bounds> {
        text.get(at..).and_then(|_| self.engine.search_once(text, at, goal).found()).map(range)
    }

    fn groups(&self, search: impl FnOnce(Goal<'_>) -> Option<Bounds>) -> Option<Groups> {
        // An offset that no text has shows up a slot that the engine left alone.
        let mut slots = Slots::new(self.groups);
        slots.all_mut().fill(usize::MAX / 2);
        slots.conclude(None);
        let Range { start, end } = search(Goal::Groups(&mut slots))?;
        slots.conclude(Some(Span { start, end }));
        Some((0..self.groups).map(|group| slots.get(group).map(range)).collect())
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
        Some(self.search_once(text, at, Goal::Shortest)?.end)
    }

    fn find(&self, text: &[u8], at: usize) -> Option<Bounds> {
        self.search_once(text, at, Goal::Bounds)
    }

    fn captures(&self, text: &[u8], at: usize) -> Option<Groups> {
        self.groups(|goal| self.search_once(text, at, goal))
    }

    fn find_all(&self, text: &[u8]) -> Vec<Bounds> {
        let scratch = &mut Scratch::new();
        iterate(
            text.len(),
            |at| self.engine.find(text, at, scratch).found().map(range),
            Bounds::clone,
        )
    }

    fn captures_all(&self, text: &[u8]) -> Vec<Groups> {
        let scratch = &mut Scratch::new();
        iterate(text.len(), |at| self.groups(|goal| self.search(text, at, scratch, goal)), whole)
    }

    fn try_find(&self, text: &[u8], limits: Limits) -> Result<Option<Bounds>, LimitExceeded> {
        let scratch = &mut Scratch::limited(self.engine, text, limits)?;
        let found = self.search(text, 0, scratch, Goal::Bounds);
        scratch.budget.settle().map(|()| found)
    }

    fn try_captures_all(
        &self,
        text: &[u8],
        limits: Limits,
    ) -> (Vec<Groups>, Option<LimitExceeded>) {
        match &mut Scratch::limited(self.engine, text, limits) {
            Ok(scratch) => {
                let search = |at| {
                    self.groups(|goal| self.search(text, at, scratch, goal))
                        .filter(|_| scratch.budget.settle().is_ok())
                };
                (iterate(text.len(), search, whole), scratch.budget.settle().err())
            }
            Err(limit) => (Vec::new(), Some(*limit)),
        }
    }
}
