//! Tells which patterns of a set match. Nothing here is a stable API.
//!
//! A set is made of *parts*, each of which answers for some of its patterns: a [`Product`] DFA for
//! several at once, a [`Dispatch`] for many that have literals, and a [`Member`] for one.

mod dispatch;
mod indices;
mod lanes;
mod part;
mod product;

pub use dispatch::Dispatch;
pub use indices::Indices;
pub use part::{Member, Part, Query};
pub use product::Product;

use crate::engine::utf8;

/// `is_match` first tries these beginnings of a long text, in bytes. Otherwise one part could read
/// all of it in vain before another matches its first word.
const WINDOWS: [u32; 3] = [1 << 8, 1 << 12, 1 << 16];

/// A window is tried if the text is this many times as long, so that it adds little where it fails.
const MIN_WINDOWS_PER_TEXT: usize = 32;

/// What searches for the patterns of a set.
#[derive(Clone, Copy)]
pub struct Patterns<'a>(pub &'a [&'a dyn Part]);

impl Patterns<'_> {
    /// Whether any pattern matches in `text` from `at` on. Given `found`, it adds all that do.
    #[inline]
    pub fn search(&self, text: &[u8], at: usize, found: Option<&mut Indices>) -> bool {
        let Some(left) = text.len().checked_sub(at) else { return false };
        let is_long = left / MIN_WINDOWS_PER_TEXT >= WINDOWS[0] as usize;
        found.is_none() && is_long && self.matches_early(text, at)
            || self.ask(&mut Query::new(text, at, text.len(), found))
    }

    #[inline(never)]
    fn matches_early(&self, text: &[u8], at: usize) -> bool {
        let most = (text.len() - at) / MIN_WINDOWS_PER_TEXT;
        let windows = WINDOWS.iter().filter_map(|&window| usize::try_from(window).ok());
        windows.take_while(|&window| window <= most).any(|window| {
            self.ask(&mut Query::new(text, at, utf8::next_boundary(text, at + window), None))
        })
    }

    #[inline]
    fn ask(&self, query: &mut Query<'_>) -> bool {
        self.0.iter().any(|part| part.search(query).is_break()) || query.has_matched()
    }
}
