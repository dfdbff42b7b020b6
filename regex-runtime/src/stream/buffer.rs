//! The part of a stream that is still needed.

use alloc::vec::Vec;
use core::fmt;
use std::io::{self, ErrorKind, Read};

/// How many bytes a read asks for.
pub(super) const PIECE: usize = 1 << if usize::BITS < 32 { 10 } else { 16 };

/// The latest bytes of a stream.
#[derive(Default)]
pub(super) struct Buffer {
    /// The text, and then room for a read.
    bytes: Vec<u8>,
    len: usize,
    /// The offset of the text in the stream.
    pub(super) offset: u64,
}

impl Buffer {
    #[inline]
    pub(super) fn text(&self) -> &[u8] {
        &self.bytes[..self.len]
    }

    /// Makes room for a read, if need be by dropping the first `unneeded` bytes. Returns how many went.
    pub(super) fn make_room(&mut self, unneeded: usize) -> usize {
        let kept = self.len - unneeded;
        // At most about eight bytes are moved for each that is dropped, so that small reads stay linear.
        let dropped = if unneeded >= kept / 8 { unneeded } else { 0 };
        if dropped > 0 {
            self.bytes.copy_within(dropped..self.len, 0);
            (self.len, self.offset) = (kept, self.offset + dropped as u64);
        }
        if self.bytes.len() - self.len < PIECE {
            let mut larger = alloc::vec![0; self.len + self.len / 4 + PIECE + PIECE / 16];
            larger[..self.len].copy_from_slice(self.text());
            self.bytes = larger;
        }
        dropped
    }

    /// Reads once into that room, and returns how many bytes came.
    pub(super) fn fill(&mut self, reader: &mut dyn Read) -> io::Result<usize> {
        let room = &mut self.bytes[self.len..][..PIECE];
        let count = loop {
            match reader.read(room) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                outcome => break outcome?,
            }
        };
        if count > PIECE {
            return Err(io::Error::other("the reader claims more bytes than it was asked for"));
        }
        self.len += count;
        Ok(count)
    }
}

impl fmt::Debug for Buffer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.offset..self.offset + self.len as u64).fmt(f)
    }
}
