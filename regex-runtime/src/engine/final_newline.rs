//! Serves patterns that end in PCRE's `$`, which also holds before a final newline.

use super::{Cap, Engine, Exceeded, Scratch, Span};

/// Gives an engine the text without its final newline.
#[derive(Clone, Copy, Debug)]
pub struct WithoutFinalNewline<'a, E: ?Sized>(pub &'a E);

#[inline(always)]
fn trimmed(text: &[u8]) -> &[u8] {
    text.strip_suffix(b"\n").unwrap_or(text)
}

impl<E: Engine + ?Sized> Engine for WithoutFinalNewline<'_, E> {
    #[inline]
    fn is_match(&self, text: &[u8], at: usize) -> bool {
        at <= trimmed(text).len() && self.0.is_match(trimmed(text), at)
    }

    #[inline]
    fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        self.0.shortest(Some(trimmed(text)).filter(|text| at <= text.len())?, at)
    }

    #[inline]
    fn find(&self, text: &[u8], at: usize, scratch: &mut Scratch) -> Option<Span> {
        self.0.find(Some(trimmed(text)).filter(|text| at <= text.len())?, at, scratch)
    }

    #[inline]
    fn captures(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        slots: &mut [usize],
    ) -> Option<Span> {
        self.0.captures(Some(trimmed(text)).filter(|text| at <= text.len())?, at, scratch, slots)
    }

    fn capped(
        &self,
        text: &[u8],
        cap: Cap,
        slots: Option<&mut [usize]>,
    ) -> Result<Option<Span>, Exceeded> {
        self.0.capped(trimmed(text), cap, slots)
    }
}
