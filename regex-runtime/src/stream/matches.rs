//! Iteration over the matches of a reader.

use core::fmt;
use core::ops::Range;
use std::io::{self, Read};

use super::Regex;
use super::searcher::{Located, Searcher};
use crate::bytes::Captures;

#[cfg_attr(docsrs, doc(cfg(feature = "std")))]
impl Regex {
    /// The matches in all that `reader` gives, as ranges of offsets in the stream. They are those of
    /// `find_iter` on the whole of it.
    ///
    /// It reads 64 kB at a time, so `reader` needs no buffer of its own.
    ///
    /// Needs the feature `std`.
    ///
    /// ```
    /// let reader: &[u8] = b"3 of 12";
    /// let numbers = static_regex::stream::regex!(r"\d+").matches(reader);
    /// assert_eq!(numbers.collect::<Result<Vec<_>, _>>()?, [0..1, 5..7]);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn matches<R: Read>(&self, reader: R) -> Matches<'_, R> {
        Matches { searcher: Searcher::new(self), reader, last: None, has_reported_limit: false }
    }
}

/// The matches in a stream, from [`Regex::matches`].
///
/// A read that is `Interrupted` is tried again. Any other error of the reader is passed on and loses no
/// input, so iteration can go on after `WouldBlock`. The error of the [`limit`](Self::limit) ends it.
///
/// Needs the feature `std`.
pub struct Matches<'r, R> {
    searcher: Searcher<'r>,
    reader: R,
    last: Option<Located>,
    has_reported_limit: bool,
}

impl<R> Matches<'_, R> {
    /// Sets the most bytes that are held for an attempt that is still undecided. The default is 64 MiB.
    ///
    /// Beyond that, iteration ends with an error of the kind `OutOfMemory`, which holds
    /// [`LimitExceeded::Bytes`](crate::LimitExceeded::Bytes). It goes on if the limit is raised.
    ///
    /// ```
    /// use std::io::{self, ErrorKind, Read};
    ///
    /// let unclosed = b"<".chain(io::repeat(b'a'));
    /// let mut tags = static_regex::stream::regex!("<[^>]*>").matches(unclosed).limit(1000);
    /// assert_eq!(tags.next().unwrap().unwrap_err().kind(), ErrorKind::OutOfMemory);
    /// ```
    #[must_use]
    pub fn limit(mut self, bytes: usize) -> Self {
        (self.searcher.limit, self.has_reported_limit) = (bytes, false);
        self
    }

    /// The bytes of the match that `next` has just given, if it has given one.
    ///
    /// ```
    /// let mut words = static_regex::stream::regex!(r"\w+").matches(&b"to be"[..]);
    /// assert_eq!(words.next().transpose()?, Some(0..2));
    /// assert_eq!(words.matched(), Some(&b"to"[..]));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[inline]
    pub fn matched(&self) -> Option<&[u8]> {
        self.last.map(|Located { span, .. }| &self.searcher.buffer.text()[span.start..span.end])
    }

    /// The groups of that match, which are found by this call. Their offsets count from
    /// [`buffer_offset`](Self::buffer_offset).
    ///
    /// ```
    /// let mut sizes = static_regex::stream::regex!(r"(\d+)x(\d+)").matches(&b"a 80x24 b"[..]);
    /// sizes.next().transpose()?;
    /// assert_eq!(&sizes.captures().unwrap()[2], b"24");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn captures(&self) -> Option<Captures<'_>> {
        self.searcher.captures(self.last?)
    }

    /// The offset in the stream of the first byte that is still held.
    ///
    /// ```
    /// let mut sizes = static_regex::stream::regex!(r"\d+x(\d+)").matches(&b"a 80x24"[..]);
    /// sizes.next().transpose()?;
    /// let height = sizes.captures().unwrap().get(1).unwrap();
    /// assert_eq!(sizes.buffer_offset() + height.start() as u64, 5);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[inline]
    pub fn buffer_offset(&self) -> u64 {
        self.searcher.buffer.offset
    }

    /// The reader, to wait on or to answer. What is read from it directly is not searched.
    ///
    /// ```
    /// use std::collections::VecDeque;
    ///
    /// let mut lines = static_regex::stream::regex!(r".*\n").matches(VecDeque::new());
    /// lines.get_mut().extend(b"ping\n");
    /// assert_eq!(lines.next().transpose()?, Some(0..5));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.reader
    }
}

impl<R: Read> Iterator for Matches<'_, R> {
    type Item = io::Result<Range<u64>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            self.last = self.searcher.next();
            if let Some(Located { span, .. }) = self.last {
                let offset = self.buffer_offset();
                return Some(Ok(offset + span.start as u64..offset + span.end as u64));
            } else if self.searcher.has_ended
                || self.searcher.cannot_match
                || self.has_reported_limit
            {
                return None;
            }
            self.has_reported_limit = self.searcher.exceeds_limit();
            if let Err(error) = self.searcher.read(&mut self.reader) {
                return Some(Err(error));
            }
        }
    }
}

impl<R> fmt::Debug for Matches<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").field("held", &self.searcher.buffer).finish_non_exhaustive()
    }
}
