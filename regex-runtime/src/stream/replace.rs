//! Copying a reader with its matches replaced.

use alloc::vec::Vec;
use core::fmt;
use std::io::{self, ErrorKind, Read, Write};

use super::Regex;
use super::buffer::PIECE;
use super::searcher::Searcher;
use crate::bytes::Replacer;

#[cfg_attr(docsrs, doc(cfg(feature = "std")))]
impl Regex {
    /// Copies `reader` to `writer` with every match replaced, as `replace_all` would on the whole of it,
    /// and flushes `writer`. Returns how many matches there were.
    ///
    /// It reads and writes in large pieces, so neither end needs a buffer of its own. To set a limit, or
    /// to go on after an error, use [`replacing`](Self::replacing).
    ///
    /// Needs the feature `std`.
    ///
    /// ```
    /// let (reader, mut output) = (&b"4x3, 16x9"[..], Vec::new());
    /// let size = static_regex::stream::regex!(r"(\d+)x(\d+)");
    /// assert_eq!(size.replace_all(reader, &mut output, b"${2}x$1")?, 2);
    /// assert_eq!(output, b"3x4, 9x16");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn replace_all(
        &self,
        reader: impl Read,
        writer: impl Write,
        replacer: impl Replacer,
    ) -> io::Result<u64> {
        self.replacing(reader, writer, replacer).run()
    }

    /// What [`replace_all`](Self::replace_all) does, ready to be [`run`](Replacing::run).
    ///
    /// Needs the feature `std`.
    ///
    /// ```
    /// let (reader, mut output) = (&b"pin 1234"[..], Vec::new());
    /// static_regex::stream::regex!(r"\d").replacing(reader, &mut output, b"*").run()?;
    /// assert_eq!(output, b"pin ****");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn replacing<R: Read, W: Write, T: Replacer>(
        &self,
        reader: R,
        writer: W,
        replacer: T,
    ) -> Replacing<'_, R, W, T> {
        let (searcher, output) = (Searcher::new(self), Output::default());
        Replacing { searcher, reader, writer, replacer, output, count: 0 }
    }
}

/// A copy with replacements that is under way, from [`Regex::replacing`].
///
/// Needs the feature `std`.
pub struct Replacing<'r, R, W, T> {
    searcher: Searcher<'r>,
    reader: R,
    writer: W,
    replacer: T,
    output: Output,
    count: u64,
}

impl<R: Read, W: Write, T: Replacer> Replacing<'_, R, W, T> {
    /// As [`Matches::limit`](super::Matches::limit).
    ///
    /// ```
    /// use std::io::{self, ErrorKind, Read};
    ///
    /// let (unclosed, tag) = (b"<".chain(io::repeat(b'a')), static_regex::stream::regex!("<[^>]*>"));
    /// let outcome = tag.replacing(unclosed, io::sink(), b"").limit(1000).run();
    /// assert_eq!(outcome.unwrap_err().kind(), ErrorKind::OutOfMemory);
    /// ```
    #[must_use]
    pub fn limit(mut self, bytes: usize) -> Self {
        self.searcher.limit = bytes;
        self
    }

    /// Copies to the end of the input, and returns how many matches have been replaced in all.
    ///
    /// All that is decided is written before each read. An error of either end loses nothing, so after
    /// `WouldBlock` another call goes on where this one stopped.
    ///
    /// ```
    /// use std::io::{self, ErrorKind};
    ///
    /// let mut copy = static_regex::stream::regex!(" +").replacing(&b"a  b"[..], io::sink(), b" ");
    /// let count = loop {
    ///     match copy.run() {
    ///         Err(error) if error.kind() == ErrorKind::WouldBlock => std::thread::yield_now(),
    ///         outcome => break outcome?,
    ///     }
    /// };
    /// assert_eq!(count, 1);
    /// # Ok::<(), io::Error>(())
    /// ```
    pub fn run(&mut self) -> io::Result<u64> {
        loop {
            self.output.write_to(&mut self.writer)?;
            if !self.replace_some() {
                continue;
            }
            self.output.copy_up_to(self.searcher.decided_len(), &self.searcher);
            self.output.write_to(&mut self.writer)?;
            if self.searcher.has_ended {
                return self.writer.flush().map(|()| self.count);
            }
            self.searcher.read(&mut self.reader)?;
        }
    }

    /// Replaces matches until the output is worth a write. Returns whether the bytes at hand have no more.
    fn replace_some(&mut self) -> bool {
        let Self { searcher, replacer, output, count, .. } = self;
        let mut replace_each = |append: &mut dyn FnMut(&Searcher<'_>, _, &mut Vec<u8>)| {
            while output.bytes.len() < 2 * PIECE {
                let Some(found) = searcher.next() else { return true };
                output.copy_up_to(found.span.start, searcher);
                output.copied = searcher.buffer.offset + found.span.end as u64;
                append(searcher, found, &mut output.bytes);
                *count += 1;
            }
            false
        };
        if let Some(fixed) = replacer.no_expansion() {
            return replace_each(&mut |_, _, bytes| bytes.extend_from_slice(&fixed));
        }
        replace_each(&mut |searcher, found, bytes| {
            searcher.captures(found).inspect(|groups| replacer.replace_append(groups, bytes));
        })
    }
}

impl<R, W, T> fmt::Debug for Replacing<'_, R, W, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Replacing").field("held", &self.searcher.buffer).finish_non_exhaustive()
    }
}

/// What waits to be written.
#[derive(Default)]
struct Output {
    bytes: Vec<u8>,
    /// How many of them the writer has taken.
    written: usize,
    /// The offset in the stream up to which the input is accounted for.
    copied: u64,
}

impl Output {
    /// Adds the input up to the offset `end` of the buffer.
    #[inline]
    fn copy_up_to(&mut self, end: usize, Searcher { buffer, .. }: &Searcher<'_>) {
        self.bytes.extend_from_slice(&buffer.text()[(self.copied - buffer.offset) as usize..end]);
        self.copied = buffer.offset + end as u64;
    }

    /// Unlike `write_all`, it keeps count of what was written before an error.
    fn write_to(&mut self, writer: &mut dyn Write) -> io::Result<()> {
        while self.written < self.bytes.len() {
            match writer.write(&self.bytes[self.written..]) {
                Ok(0) => return Err(ErrorKind::WriteZero.into()),
                Ok(count) => self.written += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        self.bytes.clear();
        self.written = 0;
        Ok(())
    }
}
