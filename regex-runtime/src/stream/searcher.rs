//! Turns the searches of a buffer that fills and drains into the matches of the whole stream.

use std::io::{self, ErrorKind, Read};

use super::buffer::Buffer;
use super::pace::Pace;
use super::tail::{TailSearch, horizon};
use super::{Partial, Regex};
use crate::LimitExceeded;
use crate::bytes::Captures;
use crate::cursor::Position;
use crate::engine::{Goal, Scratch, Span, up_to};

/// The most bytes of a pending attempt, unless the caller says otherwise.
const DEFAULT_LIMIT: usize = 1 << if usize::BITS < 32 { 14 } else { 26 };

/// A match in the buffer.
#[derive(Clone, Copy, Debug)]
pub(super) struct Located {
    pub(super) span: Span,
    /// An offset from which a search finds it again. After `\K`, its own start would not do.
    from: usize,
}

/// Where the search of one stream stands. Offsets are those of the buffer.
#[derive(Debug)]
pub(super) struct Searcher<'r> {
    regex: &'r Regex,
    pub(super) buffer: Buffer,
    pub(super) limit: usize,
    position: Position,
    /// Whether it takes another read before there is anything to search.
    is_waiting: bool,
    /// The starts before this are left to the ordinary engine.
    horizon: usize,
    scratch: Scratch,
    tail: Option<TailSearch>,
    pace: Pace,
    /// Whether the stream has no more bytes.
    pub(super) has_ended: bool,
    /// Whether no bytes that follow can make a match.
    pub(super) cannot_match: bool,
}

impl<'r> Searcher<'r> {
    pub(super) fn new(regex: &'r Regex) -> Self {
        Self {
            regex,
            buffer: Buffer::default(),
            limit: DEFAULT_LIMIT,
            position: Position::new(0),
            is_waiting: true,
            horizon: 0,
            scratch: Scratch::new(),
            tail: None,
            pace: Pace::new(),
            has_ended: false,
            cannot_match: false,
        }
    }

    /// The next match that the bytes at hand decide.
    #[inline]
    pub(super) fn next(&mut self) -> Option<Located> {
        loop {
            let found = self.search()?;
            if self.position.pass(found.span) {
                return Some(found);
            }
        }
    }

    #[inline(always)]
    fn search(&mut self) -> Option<Located> {
        if self.position.at < self.horizon {
            let (text, from) = (self.buffer.text(), self.position.at);
            match self.regex.engine.search(text, from, &mut self.scratch, Goal::Bounds) {
                Some(span) if span.start < self.horizon => return Some(Located { span, from }),
                Some(_) if self.regex.plan.moves_start => {}
                _ => self.skip_to(self.horizon),
            }
        }
        let span = self.search_tail().found()?;
        if self.regex.plan.moves_start {
            let kept = self.regex.engine.search_once(self.buffer.text(), span.start, Goal::Bounds);
            return Some(Located { span: kept.found()?, from: span.start });
        }
        Some(Located { span, from: span.start })
    }

    /// The next match beyond the horizon from the start of its attempt, or [`Span::NONE`].
    #[inline(never)]
    fn search_tail(&mut self) -> Span {
        let (plan, text) = (&self.regex.plan, self.buffer.text());
        self.horizon = 0;
        if self.is_waiting || self.has_ended {
            return Span::NONE;
        }
        let tail = self
            .tail
            .get_or_insert_with(|| TailSearch::new(plan, text, self.position.at, usize::MAX));
        match tail.search(plan, text, self.position.at) {
            Partial::Match(span) => return span,
            Partial::Pending(offset) => self.skip_to(offset),
            Partial::Impossible => {
                self.cannot_match = true;
                self.skip_to(text.len());
            }
        }
        (self.is_waiting, self.tail) = (true, None);
        Span::NONE
    }

    /// Notes that no match starts before `offset`.
    fn skip_to(&mut self, offset: usize) {
        if offset > self.position.at {
            self.position = Position::new(offset);
        }
    }

    /// How many bytes of the buffer no later match can include.
    pub(super) fn decided_len(&self) -> usize {
        self.position.at.min(self.buffer.text().len())
    }

    /// Whether the pending attempt has more bytes than the limit allows.
    pub(super) fn exceeds_limit(&self) -> bool {
        self.buffer.text().len() - self.decided_len() > self.limit
    }

    /// Reads once, after [`Self::next`] has found nothing. An error loses no input.
    pub(super) fn read(&mut self, reader: &mut dyn Read) -> io::Result<()> {
        if self.exceeds_limit() {
            return Err(io::Error::new(ErrorKind::OutOfMemory, LimitExceeded::Bytes));
        }
        let plan = &self.regex.plan;
        self.position.at -=
            self.buffer.make_room(self.decided_len().saturating_sub(plan.context_len));
        let count = self.buffer.fill(reader)?;
        self.pace.earn(count);
        self.has_ended = count == 0;
        let text = self.buffer.text();
        if self.has_ended {
            self.horizon = text.len() + 1;
        } else if self.exceeds_limit()
            || self.pace.is_due(plan, text, self.position.at, self.buffer.offset)
        {
            self.horizon = horizon(plan.reach, text, self.position.at, usize::MAX);
        } else {
            return Ok(());
        }
        self.is_waiting = false;
        self.scratch.forget_text();
        Ok(())
    }

    /// The groups of the match that [`Self::next`] has just given.
    pub(super) fn captures(&self, Located { span, from }: Located) -> Option<Captures<'_>> {
        let (Regex { whole, plan, .. }, text) = (self.regex, self.buffer.text());
        let from = if plan.moves_start { from } else { span.start };
        // A search of all the text could read far past each match.
        let near = plan.is_regular.then(|| whole.captures_at(up_to(text, span), from)).flatten();
        near.filter(|near| near.get_match().end() == span.end)
            .or_else(|| whole.captures_at(text, from))
    }
}
