//! The interface between a compiled pattern and the public API.

use core::panic::RefUnwindSafe;

use super::Scratch;

/// The value of a slot whose group took no part in the match.
pub const UNSET: usize = usize::MAX;

/// A half-open range of byte offsets.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Span {
    /// The first offset inside.
    pub start: usize,
    /// The first offset past the end.
    pub end: usize,
}

/// The most that one search may spend.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Cap {
    /// Steps of the automaton.
    pub steps: u64,
    /// Bytes of heap held at once.
    pub bytes: usize,
}

/// The part of a [`Cap`] that a search ran into.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Exceeded {
    /// [`Cap::steps`].
    Steps,
    /// [`Cap::bytes`].
    Bytes,
}

/// Searches for one pattern.
///
/// Every method looks for the leftmost match that starts at or after `at`, and may look at the
/// text before `at` for context. `at` may be any offset, even past the end. For a `str` pattern
/// `text` is valid UTF-8, and no reported offset splits a character.
///
/// `slots` holds a start and an end for every group, group 0 included. After a match, all slots
/// from index 2 on are written and the first two are the caller's to fill; otherwise their
/// content is unspecified.
pub trait Engine: Sync + RefUnwindSafe {
    /// Whether there is a match.
    fn is_match(&self, text: &[u8], at: usize) -> bool;

    /// An offset where some match ends, as early as the engine can tell.
    fn shortest(&self, text: &[u8], at: usize) -> Option<usize>;

    /// The bounds of the match.
    fn find(&self, text: &[u8], at: usize, scratch: &mut Scratch) -> Option<Span>;

    /// The bounds of the match and of its groups.
    fn captures(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        slots: &mut [usize],
    ) -> Option<Span>;

    /// Searches from offset 0 under a cap, recording groups if there are `slots`.
    ///
    /// The default suits engines that take one step per byte and no heap.
    fn capped(
        &self,
        text: &[u8],
        cap: Cap,
        slots: Option<&mut [usize]>,
    ) -> Result<Option<Span>, Exceeded> {
        if text.len() as u64 > cap.steps {
            return Err(Exceeded::Steps);
        }
        let scratch = &mut Scratch::new();
        Ok(match slots {
            Some(slots) => self.captures(text, 0, scratch, slots),
            None => self.find(text, 0, scratch),
        })
    }
}

/// All that the public API knows of a compiled pattern.
#[derive(Clone, Copy)]
pub struct Matcher {
    /// The pattern as it was written.
    pub pattern: &'static str,
    /// How many groups there are, group 0 included.
    pub groups: usize,
    /// The named groups as `(name, index)`, by index. A name may repeat.
    pub names: &'static [(&'static str, usize)],
    /// How many groups every match sets, if that is constant.
    pub static_groups: Option<usize>,
    /// The generated search code.
    pub engine: &'static dyn Engine,
}
