//! Patterns that are compiled at run time, by the engine inside the `regex` crate.
//!
//! That crate's own types would not do: a `regex::Regex` searches only `str`, and an [`Engine`] is
//! given bytes.

mod config;
mod strings;

use alloc::vec;

use regex_automata::util::primitives::NonMaxUsize;
use regex_automata::{Input, PatternSet, meta};

pub(crate) use config::Config;
pub(crate) use strings::as_strings;

use crate::engine::{Engine, Goal, Scratch, Slots, Span, UNSET};
use crate::set::Indices;

/// The offsets of this many groups are read without allocating.
const INLINE_GROUPS: usize = 16;

/// Searches for one pattern or for a set. A clone has caches of its own, as in the `regex` crate.
#[derive(Clone)]
pub(crate) struct Dynamic(pub(crate) meta::Regex);

impl Dynamic {
    /// Whether any pattern of a set matches in `text` from `at` on. Given `found`, it adds all that do.
    pub(crate) fn search_set(&self, text: &[u8], at: usize, found: Option<&mut Indices>) -> bool {
        if at > text.len() {
            return false;
        }
        let input = Input::new(text).range(at..);
        let Some(found) = found else { return self.0.is_match(input) };
        let mut patterns = PatternSet::new(self.0.pattern_len());
        self.0.which_overlapping_matches(&input, &mut patterns);
        for pattern in patterns.iter() {
            found.insert(pattern.as_usize());
        }
        !patterns.is_empty()
    }

    fn read_groups(&self, input: &Input<'_>, slots: &mut Slots) -> Option<Span> {
        let (mut inline, mut spilled) = ([None; 2 * INLINE_GROUPS], vec![]);
        let len = 2 * slots.groups();
        let offsets: &mut [Option<NonMaxUsize>] = inline.get_mut(..len).unwrap_or_else(|| {
            spilled.resize(len, None);
            &mut spilled
        });
        self.0.search_slots(input, offsets)?;
        for (slot, offset) in slots.all_mut().iter_mut().zip(&*offsets) {
            *slot = offset.map_or(UNSET, NonMaxUsize::get);
        }
        Some(Span { start: offsets[0]?.get(), end: offsets[1]?.get() })
    }

    #[inline]
    fn find(&self, text: &[u8], at: usize, goal: Goal<'_>) -> Option<Span> {
        let input = Input::new(text).range(at..);
        match goal {
            Goal::Any | Goal::Shortest => {
                let end = self.0.search_half(&input.earliest(true))?.offset();
                Some(Span { start: at, end })
            }
            Goal::Bounds => {
                self.0.search(&input).map(|it| Span { start: it.start(), end: it.end() })
            }
            Goal::Groups(slots) => self.read_groups(&input, slots),
        }
    }
}

impl Engine for Dynamic {
    fn search(&self, text: &[u8], at: usize, _: &mut Scratch, goal: Goal<'_>) -> Option<Span> {
        self.find(text, at, goal)
    }

    fn search_once(&self, text: &[u8], at: usize, goal: Goal<'_>) -> Span {
        self.find(text, at, goal).unwrap_or(Span::NONE)
    }

    fn is_match(&self, text: &[u8], at: usize) -> bool {
        self.find(text, at, Goal::Any).is_some()
    }
}
