//! Follows a pending attempt through text that arrives in small pieces, reading each byte once.

use alloc::vec::Vec;

use static_regex_format::bytecode::WorkspaceSize;

use super::threads::Threads;
use crate::engine::{Program, utf8};

/// The threads of Pike's VM for one attempt of a regular program.
#[derive(Debug, Default)]
pub struct Watch {
    memory: Vec<usize>,
    rows: Vec<usize>,
    /// How many bytes of the attempt the threads have read. With none, it has yet to begin.
    read: usize,
}

impl Watch {
    /// Forgets the attempt.
    pub fn reset(&mut self) {
        self.rows.clear();
        self.read = 0;
    }

    /// How many bytes of the attempt need not be read again.
    pub fn progress(&self) -> usize {
        self.read
    }

    /// Whether the attempt at `start` still runs out of `text`, which has only grown since last time.
    pub fn is_pending(&mut self, program: &Program<'_>, text: &[u8], start: usize) -> bool {
        let size = WorkspaceSize::of_threads(program.code, 0);
        self.memory.resize((size.fixed + size.per_slot) as usize, 0);
        let mut threads = Threads::new(program, text, 0..1, &mut self.memory);
        threads.load(&self.rows);
        // The steps from here on may have seen only a part of the last character.
        let settled = text.len().saturating_sub(utf8::MAX_LEN - 1);
        for at in start + self.read..=text.len() {
            if at == settled {
                self.read = at - start;
                self.rows.clear();
                self.rows.extend_from_slice(threads.rows());
            }
            threads.advance::<true>(at, (at == start).then_some(0), true);
            if threads.has_run_out || threads.rows().is_empty() {
                break;
            }
        }
        threads.has_run_out
    }
}
