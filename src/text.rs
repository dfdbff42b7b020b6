//! The two kinds of text, so that `str` and bytes share one implementation.

use core::ops::Range;

/// What a lexer can read: `str` or, with `#[regex(bytes)]`, `[u8]`. No other type can implement it.
///
/// ```
/// use static_regex::Lexer;
/// use static_regex::lexer::Text;
///
/// fn count<'t, T: Lexer<'t, Text = X>, X: Text + ?Sized>(text: &'t X) -> usize {
///     T::lexer(text).count()
/// }
///
/// #[derive(Lexer)]
/// #[regex(bytes)]
/// enum Frame {
///     #[token(b"\xFF\xFE")]
///     Sync,
/// }
/// assert_eq!(count::<Frame, [u8]>(b"\xFF\xFE\xFF\xFE"), 2);
/// ```
pub trait Text: Sealed {}

impl Text for str {}
impl Text for [u8] {}

/// What lexers and groups need of a text.
pub trait Sealed {
    /// Its bytes.
    fn raw(&self) -> &[u8];

    /// It as a `str`, if it is valid UTF-8.
    fn as_utf8(&self) -> Option<&str>;

    /// The part in `range`, which lies within it and splits no character.
    fn part(&self, range: Range<usize>) -> &Self;

    /// Whether a token can start at `at`.
    fn is_boundary(&self, at: usize) -> bool;
}

impl Sealed for str {
    #[inline]
    fn raw(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn as_utf8(&self) -> Option<&str> {
        Some(self)
    }

    #[inline]
    fn part(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or_default()
    }

    #[inline]
    fn is_boundary(&self, at: usize) -> bool {
        self.is_char_boundary(at)
    }
}

impl Sealed for [u8] {
    #[inline]
    fn raw(&self) -> &[u8] {
        self
    }

    #[inline]
    fn as_utf8(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }

    #[inline]
    fn part(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or_default()
    }

    #[inline]
    fn is_boundary(&self, at: usize) -> bool {
        at <= self.len()
    }
}

/// The bytes of `text`, for expansions, which import no trait.
#[inline]
pub fn bytes_of<T: Text + ?Sized>(text: &T) -> &[u8] {
    text.raw()
}
