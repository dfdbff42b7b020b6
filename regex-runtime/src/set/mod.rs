//! What the generated code of a set of patterns is built from. Nothing here is a stable API.

mod indices;
mod pass;
mod walk;

pub use indices::{Indices, MAX_PATTERNS_WITHOUT_ALLOC};
pub use pass::Pass;

use crate::engine::Engine;

/// Tells whether any of some patterns matches in a text from an offset on. Given `Indices`, it adds
/// all that do; otherwise it stops at the first.
pub type Search = fn(&[u8], usize, Option<&mut Indices>) -> bool;

/// The [`Search`] for the pattern at `index`, which has an engine of its own.
#[inline(always)]
pub fn single(
    engine: &(impl Engine + ?Sized),
    index: usize,
    text: &[u8],
    at: usize,
    found: Option<&mut Indices>,
) -> bool {
    let is_match = engine.is_match(text, at);
    if is_match && let Some(found) = found {
        found.insert(index);
    }
    is_match
}
