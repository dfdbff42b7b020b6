//! Reads the lines of a file as people save it, one at a time.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Read};
use std::ops::Range;

use encoding_rs_io::DecodeReaderBytesBuilder;

/// The most memory that one line may take.
const LONGEST_LINE: usize = 64 << 20;
/// The byte-order marks of UTF-32, the first of which starts like one of UTF-16.
const UTF32_MARKS: [&[u8]; 2] = [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF"];

/// A stream of lines in UTF-8, valid or not.
pub struct Lines {
    reader: BufReader<Box<dyn Read>>,
    line: Vec<u8>,
    /// How many have been read.
    count: u64,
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
        Ok(Self { reader: BufReader::new(Box::new(decoded)), line: Vec::new(), count: 0 })
    }

    /// Whether the next line may have to be waited for.
    pub fn may_block(&self) -> bool {
        !self.reader.buffer().contains(&b'\n')
    }

    /// The next line and its number, without its `\n` or `\r\n`.
    pub fn read(&mut self) -> io::Result<Option<(u64, &[u8])>> {
        self.line.clear();
        let mut bounded = self.reader.by_ref().take(LONGEST_LINE as u64 + 1);
        if bounded.read_until(b'\n', &mut self.line)? == 0 {
            return Ok(None);
        }
        self.count += 1;
        let line = self.line.strip_suffix(b"\n").unwrap_or(&self.line);
        if line.len() > LONGEST_LINE {
            let (number, limit) = (self.count, LONGEST_LINE >> 20);
            let message = format!("line {number} is longer than the limit of {limit} MiB");
            return Err(io::Error::other(message));
        }
        Ok(Some((self.count, line.strip_suffix(b"\r").unwrap_or(line))))
    }
}

/// A sign that a file is not the text that it is read as, as seen in one of its lines.
pub fn misreading(number: u64, line: &[u8]) -> Option<String> {
    if number == 1 && line.contains(&0) {
        Some("it holds NUL; if it is UTF-16, save it with a byte-order mark".into())
    } else if number == 1 && line.contains(&b'\r') {
        Some("a lone \\r does not end a line; if it should, convert it to \\n".into())
    } else if str::from_utf8(line).is_err() {
        let help = "save the file as UTF-8, or add `--bytes`";
        Some(format!("line {number} is not UTF-8, so its invalid bytes match as U+FFFD; {help}"))
    } else {
        None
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
    pub fn new(line: &'a [u8], needs_utf8: bool) -> Self {
        if !needs_utf8 || str::from_utf8(line).is_ok() {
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
