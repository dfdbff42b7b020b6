//! The state of one reading of a pattern, and the steps that all dialects take on it.

use super::builder::{Builder, Counts, Enclosure, Greed};
use super::cursor::Cursor;
use super::flags::Flags;
use super::groups::GroupRegistry;
use super::limits;
use super::scope::Scope;
use super::sets::Sets;
use super::{Result, mistakes};
use crate::error::excerpt;
use crate::hash::Map;
use crate::options::{Haystack, Syntax};
use crate::tree::{
    Assertion, GroupId, Kind, Look, Node, Set, Span, Subroutine, SubroutineId, Unit,
};
use crate::{Error, Options};

/// One reading of a pattern. Methods take the offset `start` of the construct that the cursor has
/// just passed.
pub struct Parser<'a> {
    pub options: &'a Options,
    pub cursor: Cursor<'a>,
    pub flags: Flags,
    pub tree: Builder,
    pub groups: GroupRegistry<'a>,
    pub sets: Sets,
    pub scope: Scope<'a>,
    /// How many bytes of subpatterns have been read.
    pub substituted: usize,
    /// What is valid but can hardly be meant, as far as is known yet.
    pub warnings: Vec<Error>,
    /// Whether a Perl construct that leaves no node was read, such as a comment.
    pub has_perl_spelling: bool,
    /// The subroutines so far. The bodies of called groups are filled in at the end.
    pub routines: Vec<Subroutine>,
    /// The subroutine of each group that is called.
    pub called_groups: Map<GroupId, SubroutineId>,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a str, options: &'a Options) -> Self {
        let flags = Flags::new(options);
        let is_bytewise =
            options.syntax != Syntax::Rust && options.haystack == Haystack::Bytes && !flags.unicode;
        Self {
            options,
            cursor: Cursor::new(source, is_bytewise),
            flags,
            tree: Builder::new(),
            groups: GroupRegistry::new(),
            sets: Sets::default(),
            scope: Scope::new(None, &options.subpatterns, flags),
            substituted: 0,
            warnings: Vec::new(),
            has_perl_spelling: false,
            routines: Vec::new(),
            called_groups: Map::default(),
        }
    }

    /// A parser for the second reading.
    pub fn restart(self) -> Self {
        let fresh = Self::new(self.cursor.source(), self.options);
        Self { groups: self.groups.completed(), sets: self.sets, scope: self.scope, ..fresh }
    }

    pub fn error(
        &self,
        start: usize,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Error {
        Error::new(self.cursor.span_from(start), message, help)
    }

    /// What has been read since `start`, to quote in an error.
    pub fn quote(&self, start: usize) -> String {
        excerpt(self.cursor.text_from(start))
    }

    /// The character after a backslash.
    pub fn escaped(&mut self, start: usize) -> Result<char> {
        self.cursor.bump().ok_or_else(|| mistakes::trailing_backslash(self.cursor.span_from(start)))
    }

    pub fn push(&mut self, kind: Kind, start: usize) -> Result<()> {
        self.tree.push(Node::new(kind, self.cursor.span_from(start)))
    }

    pub fn push_set(&mut self, set: Set, start: usize) -> Result<()> {
        self.check_utf8(&set, start)?;
        limits::check_class_ranges(self.sets.work, self.cursor.span_from(start))?;
        self.push(Kind::Set(set), start)
    }

    /// Refuses a set that could split a character of a `str`.
    pub fn check_utf8(&self, set: &Set, start: usize) -> Result<()> {
        if self.options.haystack == Haystack::Bytes || set.unit() == Unit::Char || set.is_ascii() {
            return Ok(());
        }
        let message = "without Unicode this can match invalid UTF-8";
        Err(self.error(start, message, "turn Unicode on here, or use `bytes::regex!`"))
    }

    /// Appends a character as the cursor read it.
    pub fn push_literal(&mut self, character: char, start: usize) -> Result<()> {
        let set = if self.cursor.is_bytewise && !character.is_ascii() {
            self.code_set(character.into())
        } else {
            self.literal_set(character)
        };
        self.push(Kind::Set(set), start)
    }

    /// The value in a class of a character as the cursor read it.
    pub fn class_code(&self, character: char, start: usize) -> Result<u32> {
        if self.flags.unicode || self.cursor.is_bytewise || character.is_ascii() {
            return Ok(character.into());
        }
        let message = "without Unicode a class holds bytes, and this character takes several";
        Err(self.error(start, message, "turn Unicode on here, or match it outside the class"))
    }

    /// Every character, or every one that does not end a line.
    pub fn dot(&self, matches_new_line: bool) -> Set {
        let line_ends: &[(u8, u8)] = match (matches_new_line, self.flags.crlf) {
            (true, _) => &[],
            (false, false) => &[(b'\n', b'\n')],
            (false, true) => &[(b'\n', b'\n'), (b'\r', b'\r')],
        };
        Set::bytes(line_ends.iter().copied()).complement(self.flags.unit())
    }

    /// Withdraws the warning that `(?R)` has no effect, if what has just been read `depends` on what
    /// ends a line, as the `.` of `(?R).` does.
    pub fn reads_line_ends(&mut self, depends: bool) {
        if let Some(start) = self.flags.crlf_flag.filter(|_| depends) {
            self.warnings.retain(|warning| warning.span.start != start);
        }
    }

    /// How many groups have been numbered in the pattern or subpattern that is being read.
    pub fn groups_opened(&self) -> u64 {
        (self.groups.next - 1 - self.scope.groups_before).into()
    }

    /// What `^` asserts.
    pub fn caret(&self) -> Assertion {
        match (self.flags.multi_line, self.flags.crlf) {
            (false, _) => Assertion::TextStart,
            (true, false) => Assertion::LineStart,
            (true, true) => Assertion::CrlfLineStart,
        }
    }

    /// What `$` asserts.
    pub fn dollar(&self) -> Assertion {
        match (self.flags.multi_line, self.flags.crlf) {
            (false, _) => Assertion::TextEnd,
            (true, false) => Assertion::LineEnd,
            (true, true) => Assertion::CrlfLineEnd,
        }
    }

    pub fn push_anchor(&mut self, assertion: Assertion, start: usize) -> Result<()> {
        self.push(Kind::Look(Look::anchor(assertion)), start)
    }

    pub fn repeat(&mut self, counts: Counts, greed: Greed, start: usize) -> Result<()> {
        let greed = match greed {
            Greed::Greedy if self.flags.swap_greed => Greed::Lazy,
            Greed::Lazy if self.flags.swap_greed => Greed::Greedy,
            _ => greed,
        };
        self.tree.repeat(counts, greed, self.cursor.span_from(start))
    }

    pub fn open(&mut self, enclosure: Enclosure, start: usize) -> Result<()> {
        self.tree.open(enclosure, self.cursor.span_from(start), self.flags)
    }

    pub fn open_capture(&mut self, start: usize) -> Result<()> {
        let group = self.groups.open();
        self.open(Enclosure::Capture(group), start)
    }

    pub fn alternate(&mut self, start: usize) -> Result<()> {
        if let Some(Enclosure::BranchReset { first, next }) = self.tree.enclosure() {
            *next = self.groups.next.max(*next);
            self.groups.next = *first;
        }
        self.tree.alternate(self.cursor.span_from(start))
    }

    pub fn close(&mut self, start: usize) -> Result<()> {
        if let Some(Enclosure::BranchReset { next, .. }) = self.tree.enclosure() {
            self.groups.next = self.groups.next.max(*next);
        }
        let is_open = self.tree.depth() > self.scope.depth;
        let closed = is_open.then(|| self.tree.close(self.cursor.span_from(start)));
        self.flags = closed.flatten().ok_or_else(|| {
            let (operator, literal) = self.parenthesis_prefixes();
            let help = format!(
                "add `{operator}(` before it, or write `{literal})` to match a parenthesis"
            );
            self.error(start, format!("`{operator})` closes no group"), help)
        })?;
        Ok(())
    }

    /// The tree, once the dialect has read to the end.
    pub fn finish(&mut self) -> Result<Node> {
        self.check_closed()?;
        Ok(self.tree.finish(self.cursor.at))
    }

    /// Checks that the pattern or subpattern that has been read leaves no group open.
    pub fn check_closed(&self) -> Result<()> {
        match self.tree.opener().filter(|_| self.tree.depth() > self.scope.depth) {
            Some(opener) => Err(self.unclosed_group(opener)),
            None => Ok(()),
        }
    }

    pub fn unclosed_group(&self, opener: Span) -> Error {
        let (operator, literal) = self.parenthesis_prefixes();
        let help = format!("add `{operator})`, or write `{literal}(` to match a parenthesis");
        Error::new(opener, "unclosed group", help)
    }

    /// What comes before a parenthesis that groups, and before one that is literal.
    fn parenthesis_prefixes(&self) -> (&'static str, &'static str) {
        match self.options.syntax {
            Syntax::Bre => ("\\", ""),
            Syntax::Lua => ("", "%"),
            Syntax::Rust | Syntax::Pcre | Syntax::Ere => ("", "\\"),
        }
    }
}
