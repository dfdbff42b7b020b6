//! Reads the lines of a file one at a time, whether it is in UTF-8 or UTF-16 and has LF or CRLF.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Read};
use std::ops::Range;

use encoding_rs_io::DecodeReaderBytesBuilder;
use memchr::{memchr, memrchr};

/// How much is read at a time.
const BLOCK: usize = 64 << 10;
/// The most memory that one line may take.
const LONGEST_LINE: usize = 64 << 20;
/// The byte-order marks of UTF-32, the first of which starts like one of UTF-16.
const UTF32_MARKS: [&[u8]; 2] = [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF"];

/// A stream of lines in UTF-8, valid or not.
pub struct Lines {
    source: Box<dyn Read>,
    /// Whole lines up to `whole`, and the beginning of one from there to `filled`.
    buffer: Vec<u8>,
    /// Where the next line starts.
    next: usize,
    whole: usize,
    filled: usize,
    /// Whether all the whole lines are UTF-8, which is far quicker to check at once.
    is_utf8: bool,
    /// How many lines have been read.
    count: u64,
}

/// One line, without its `\n` or `\r\n`.
pub struct Line<'a> {
    pub number: u64,
    pub bytes: &'a [u8],
    is_utf8: bool,
}

impl Lines {
    /// Drops a byte-order mark, and decodes UTF-16 if the mark says so.
    pub fn new(source: impl Read + 'static) -> io::Result<Self> {
        let mut source = BufReader::new(source);
        let head = source.fill_buf()?;
        if UTF32_MARKS.iter().any(|mark| head.starts_with(mark)) {
            return Err(io::Error::other("it is in UTF-32; save it as UTF-8 or UTF-16"));
        }
        let decoded =
            DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(source);
        let (source, buffer) = (Box::new(decoded), vec![0; BLOCK]);
        Ok(Self { source, buffer, next: 0, whole: 0, filled: 0, is_utf8: true, count: 0 })
    }

    /// Whether the next line may have to be waited for.
    pub fn may_block(&self) -> bool {
        self.next == self.whole
    }

    /// Whether there is a NUL near the start. It is asked before any line is read.
    pub fn is_binary(&mut self) -> io::Result<bool> {
        self.fill()?;
        Ok(memchr(0, &self.buffer[..self.filled]).is_some())
    }

    pub fn read(&mut self) -> io::Result<Option<Line<'_>>> {
        if self.may_block() {
            self.fill()?;
        }
        let rest = &self.buffer[self.next..self.whole];
        if rest.is_empty() {
            return Ok(None);
        }
        let bytes = memchr(b'\n', rest).map_or(rest, |end| &rest[..end]);
        (self.next, self.count) = (self.whole.min(self.next + bytes.len() + 1), self.count + 1);
        let is_utf8 = self.is_utf8 || str::from_utf8(bytes).is_ok();
        Ok(Some(Line {
            number: self.count,
            bytes: bytes.strip_suffix(b"\r").unwrap_or(bytes),
            is_utf8,
        }))
    }

    /// Drops the lines that have been read, and waits for at least one more or for the end.
    fn fill(&mut self) -> io::Result<()> {
        self.buffer.copy_within(self.whole..self.filled, 0);
        (self.next, self.filled) = (0, self.filled - self.whole);
        self.whole = loop {
            if self.filled > LONGEST_LINE {
                let (number, limit) = (self.count + 1, LONGEST_LINE >> 20);
                let message = format!("line {number} is longer than the limit of {limit} MiB");
                return Err(io::Error::other(message));
            } else if self.filled == self.buffer.len() {
                self.buffer.resize((2 * self.filled).min(LONGEST_LINE + 1), 0);
            }
            let start = self.filled;
            match self.source.read(&mut self.buffer[start..]) {
                Ok(0) => break start,
                Ok(count) => self.filled += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
            if let Some(last) = memrchr(b'\n', &self.buffer[start..self.filled]) {
                break start + last + 1;
            }
        };
        self.is_utf8 = str::from_utf8(&self.buffer[..self.whole]).is_ok();
        Ok(())
    }
}

impl Line<'_> {
    /// A sign that its file is not the text that it is read as.
    pub fn misreading(&self) -> Option<String> {
        let Self { number, bytes, is_utf8 } = *self;
        if number == 1 && bytes.contains(&0) {
            Some("it holds NUL; if it is UTF-16, save it with a byte-order mark".into())
        } else if number == 1 && bytes.contains(&b'\r') {
            Some("a lone \\r does not end a line; if it should, convert it to \\n".into())
        } else if !is_utf8 {
            let help = "save the file as UTF-8, or add `--bytes`";
            Some(format!(
                "line {number} is not UTF-8, so its invalid bytes match as U+FFFD; {help}"
            ))
        } else {
            None
        }
    }
}

/// A line as a pattern searches it.
pub struct Searched<'a> {
    pub text: Cow<'a, [u8]>,
    /// The offset after each replacement, in the text and in the line.
    replacements: Vec<(usize, usize)>,
}

impl<'a> Searched<'a> {
    /// For a pattern that `needs_utf8`, each invalid sequence is replaced by U+FFFD.
    pub fn new(&Line { bytes: line, is_utf8, .. }: &Line<'a>, needs_utf8: bool) -> Self {
        if !needs_utf8 || is_utf8 {
            return Self { text: line.into(), replacements: Vec::new() };
        }
        let (mut text, mut replacements, mut read) = (String::new(), Vec::new(), 0);
        for chunk in line.utf8_chunks() {
            text.push_str(chunk.valid());
            read += chunk.valid().len() + chunk.invalid().len();
            if !chunk.invalid().is_empty() {
                text.push(char::REPLACEMENT_CHARACTER);
                replacements.push((text.len(), read));
            }
        }
        Self { text: text.into_bytes().into(), replacements }
    }

    /// Where a part of the text stands in the line.
    pub fn in_line(&self, part: Range<usize>) -> Range<usize> {
        let offset = |at: usize| {
            let passed = self.replacements.partition_point(|&(after, _)| after <= at);
            self.replacements[..passed].last().map_or(at, |(text, line)| line + (at - text))
        };
        offset(part.start)..offset(part.end)
    }
}
