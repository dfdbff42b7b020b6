//! Lays an automaton out as the bytecode of `static_regex_format::bytecode`.

mod cells;
mod chains;
mod memories;
mod merged;
mod tables;
mod writer;

use static_regex_format::bytecode::{
    Flag, Header, MAX_DEAD_ENDS, MAX_WORDS_WITHOUT_ALLOC, WorkspaceSize,
};

pub use cells::MemoryLayout;
pub use tables::MapTable;

use crate::automaton::{Automaton, Form};
use crate::hash;
use crate::options::{Haystack, Optimize};
use crate::tree::{Pattern, Preference, Set};
use crate::{Error, Options};

/// The data that the runtime's `Program` borrows.
#[derive(Clone, Debug)]
pub struct Program {
    /// The header and the instructions.
    pub code: Vec<u8>,
    /// The classes, guards and keys.
    pub tables: Vec<u8>,
    /// The maps that classes name.
    pub maps: Vec<MapTable>,
    /// The offset of each set's class.
    pub classes: hash::Map<Set, u32>,
    /// What it is for.
    pub form: Form,
}

impl Program {
    /// The program of a regular `pattern`.
    pub fn of_regular(pattern: &Pattern, form: Form, options: &Options) -> Result<Self, Error> {
        let automaton = Automaton::build(pattern, true, form, options.tuning)?;
        Ok(Self::new(&automaton, pattern, form, None, options))
    }

    /// Lays out an `automaton` of `pattern`, which has `memories` unless it is regular.
    pub fn new(
        automaton: &Automaton,
        pattern: &Pattern,
        form: Form,
        memories: Option<MemoryLayout<'_>>,
        options: &Options,
    ) -> Self {
        let is_longest = pattern.preference == Preference::Longest;
        // Only a memory automaton has the marks that stop backtracking in a loop such as `(a*)*`.
        let backtracks = !is_longest && (memories.is_some() || !pattern.root.has_empty_loop());
        let flags = [
            (Flag::Utf8, pattern.haystack == Haystack::Str),
            (Flag::Longest, is_longest),
            (Flag::Backtracks, backtracks),
            (Flag::UnsetIsEmpty, pattern.unset_backrefs_match_empty),
            (Flag::Calls, !pattern.subroutines.is_empty()),
            (Flag::LooksFarBack, automaton.looks_far_back),
            (Flag::Exponential, memories.is_some_and(|it| it.worst_case.may_be_exponential)),
            (Flag::Linear, memories.is_some_and(|it| it.worst_case.offsets == 1)),
        ];
        let flags =
            flags.iter().fold(0, |flags, &(flag, is_on)| flags | u32::from(is_on) << flag as u32);
        let settings = writer::Settings {
            flags,
            slots: 2 * pattern.group_count() as u32,
            form,
            is_utf8: pattern.haystack == Haystack::Str,
            is_compact: options.optimize == Optimize::Size,
            tuning: options.tuning,
        };
        writer::write(automaton, memories, settings)
    }

    /// Whether `flag` is set.
    pub fn has(&self, flag: Flag) -> bool {
        Header::Flags.of(&self.code) >> flag as u32 & 1 != 0
    }

    /// Sets `flag`.
    pub fn set(&mut self, flag: Flag) {
        self.code[4 * Header::Flags as usize + flag as usize / 8] |= 1 << (flag as usize % 8);
    }

    /// How many bytes its tables take, the shared maps aside.
    pub fn size(&self) -> usize {
        self.code.len() + self.tables.len() + self.maps.iter().map(MapTable::size).sum::<usize>()
    }

    /// The least working memory that simulating a regular program takes, in words.
    pub fn workspace(&self) -> u64 {
        let demand = match self.form {
            Form::Ranking => WorkspaceSize::of_ranking(&self.code),
            _ => WorkspaceSize::of_threads(&self.code, MAX_DEAD_ENDS),
        };
        demand.fixed + demand.per_slot
    }

    /// Whether that is too much for the stack.
    pub fn needs_alloc(&self) -> bool {
        self.workspace() > MAX_WORDS_WITHOUT_ALLOC
    }
}
