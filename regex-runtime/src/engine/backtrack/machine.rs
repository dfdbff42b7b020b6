//! Follows one path through a program at a time, depth first and in priority order.
//!
//! A choice leaves a frame to come back to only if its guard lets more than one way through. Groups
//! are not written as the path goes, but logged, so that going back is a cut of the log and a match
//! costs only what it sets.

use static_regex_format::bytecode::{Instruction, Op};
use static_regex_format::chunk;
use static_regex_format::lookahead::Guard;

use super::Stack;
use super::failed_ends::FailedEnds;
use crate::engine::partial::pending_end;
use crate::engine::{Budget, Program, Slots, Stop, padded_word};

/// How many frames need no heap. Without an allocator a deeper path is left to the fallback, so
/// there are more.
const INLINE_FRAMES: usize = if cfg!(feature = "alloc") { 8 } else { 32 };
const INLINE_ENTRIES: usize = 2 * INLINE_FRAMES;

/// Where a path stands.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    pub address: u32,
    /// The counters of the enclosing loops.
    pub count: u32,
    pub at: usize,
}

/// Why a path does not go on.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Halt {
    Failed,
    Matched,
    Stopped,
}

impl From<Stop> for Halt {
    #[inline(always)]
    fn from(_: Stop) -> Self {
        Self::Stopped
    }
}

/// The outcome of one instruction.
pub type Stepped = Result<(), Halt>;

/// A choice point: something to come back to. It has no padding, so that a stack of them is cleared
/// in one go.
#[derive(Clone, Copy, Debug, Default)]
pub struct Frame {
    pub kind: FrameKind,
    pub place: Place,
    /// The height of the log.
    pub logged: u32,
    /// Its meaning depends on the [`FrameKind`].
    pub detail: usize,
}

/// What a [`Frame`] stands for.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
#[repr(u32)]
pub enum FrameKind {
    /// The ways of a choice that have their bit in the detail.
    #[default]
    Ways,
    /// The ends of a greedy run before the offset, down to the detail.
    Shorter,
    /// The ends of a lazy run after the offset, up to the detail.
    Longer,
    /// The same where the run cannot reach its bound. The detail is its first end.
    LongerUnbounded,
    /// The start of an atomic group or a lookaround, with where to go if it fails. This and the rest
    /// belong to a memory automaton.
    #[cfg(feature = "alloc")]
    Try,
    /// A configuration inside such a group, whose page of the memo is the detail. It has succeeded
    /// if this frame is still here at the `Commit`.
    #[cfg(feature = "alloc")]
    Visited,
    /// A configuration whose cost is being measured, from the time in the detail.
    #[cfg(feature = "alloc")]
    Sample,
    /// A lazy run under the memo, which may take one more member.
    #[cfg(feature = "alloc")]
    OneMore,
    /// A running call under the memo, with its invocation in the detail.
    #[cfg(feature = "alloc")]
    Call,
    /// The ends of a finished call that are still to be tried, from the one in the detail.
    #[cfg(feature = "alloc")]
    Ends,
}

/// A record of the log, or trail. If its target is a slot, that gets the value. A memory automaton
/// has other targets, past all slots.
#[derive(Clone, Copy, Debug, Default)]
pub struct Entry {
    pub target: usize,
    pub value: usize,
}

/// What a memory automaton adds to a machine. The defaults suit a regular program.
pub trait Extension: Sized {
    /// Whether more text may follow, so that a path can run out.
    const IS_PARTIAL: bool = false;

    /// Runs `instruction` if it needs more than the machine would do, and says whether it did.
    #[inline(always)]
    fn intercept(
        _: &mut Machine<'_, Self>,
        _: Instruction<'_>,
        _: &mut Place,
    ) -> Result<bool, Halt> {
        Ok(false)
    }

    /// Runs an instruction that is not regular.
    #[inline(always)]
    fn step(_: &mut Machine<'_, Self>, _: Instruction<'_>, _: &mut Place) -> Stepped {
        Err(Halt::Failed)
    }

    /// Goes on from a frame of its own.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn resume(_: &mut Machine<'_, Self>, _: Frame, _: &mut Place) -> Stepped {
        Err(Halt::Failed)
    }

    /// Counts the `bytes` that a path gives up by going back.
    #[inline(always)]
    fn retreat(machine: &mut Machine<'_, Self>, bytes: usize) {
        machine.budget.spend_bytes(bytes);
    }

    /// Cuts the log to `height`.
    #[inline(always)]
    fn undo(machine: &mut Machine<'_, Self>, height: usize) {
        machine.log.height = height;
    }
}

/// The state of one search.
pub struct Machine<'a, X> {
    pub program: &'a Program<'a>,
    pub text: &'a [u8],
    pub budget: &'a mut Budget,
    pub frames: Stack<Frame, INLINE_FRAMES>,
    pub log: Stack<Entry, INLINE_ENTRIES>,
    pub failed_ends: FailedEnds,
    pub logs_groups: bool,
    #[cfg_attr(
        not(feature = "alloc"),
        expect(dead_code, reason = "only a memory automaton has one")
    )]
    pub extension: X,
}

impl<'a, X: Extension> Machine<'a, X> {
    #[inline(always)]
    pub fn new(
        program: &'a Program<'a>,
        text: &'a [u8],
        budget: &'a mut Budget,
        logs_groups: bool,
        extension: X,
    ) -> Self {
        Self {
            program,
            text,
            budget,
            frames: Stack::new(),
            log: Stack::new(),
            failed_ends: FailedEnds::default(),
            logs_groups,
            extension,
        }
    }

    /// The end of the first match that starts at `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attempt(&mut self, start: usize) -> Result<Option<usize>, Stop> {
        let mut place = Place { address: self.program.start(), count: 0, at: start };
        loop {
            // A loop of its own, so that the compiler sends each instruction straight on to the next.
            let mut halt = loop {
                if let Err(halt) = self.step(&mut place) {
                    break halt;
                }
            };
            loop {
                match halt {
                    Halt::Failed => {}
                    Halt::Matched => return Ok(Some(place.at)),
                    Halt::Stopped => return Err(Stop),
                }
                let Some(frame) = self.frames.pop() else {
                    X::undo(self, 0);
                    X::retreat(self, place.at.saturating_sub(start));
                    return Ok(None);
                };
                X::retreat(self, place.at.abs_diff(frame.place.at));
                self.budget.step(place.at)?;
                X::undo(self, frame.logged as usize);
                place = frame.place;
                let Err(next) = self.resume(frame, &mut place) else { break };
                halt = next;
            }
        }
    }

    /// Records the groups of the path that has matched.
    #[inline]
    pub fn report(&mut self, slots: &mut Slots) {
        let count = 2 * slots.groups();
        let (mut least, mut most) = (usize::MAX, 0);
        for index in 0..self.log.height {
            let slot = self.log.at(index).target;
            if slot < count {
                (least, most) = (least.min(slot), most.max(slot));
            }
        }
        let offsets = slots.some_mut(least / 2..most / 2 + 1);
        for index in 0..self.log.height {
            let Entry { target, value } = *self.log.at(index);
            if target < count {
                offsets[target] = value;
            }
        }
    }

    /// Gives the heap back.
    #[inline(always)]
    pub fn release(&mut self) {
        self.frames.release(self.budget);
        self.log.release(self.budget);
    }

    #[inline(always)]
    pub fn push(&mut self, kind: FrameKind, place: Place, detail: usize) -> Result<(), Stop> {
        self.frames.push(Frame { kind, place, logged: self.log.height as u32, detail }, self.budget)
    }

    #[inline(always)]
    pub fn record(&mut self, target: usize, value: usize) -> Result<(), Stop> {
        self.log.push(Entry { target, value }, self.budget)
    }

    /// Ends a partial search whose path has run out.
    #[inline(always)]
    pub fn run_out(&self, place: &mut Place) -> Halt {
        place.at = pending_end(self.text);
        Halt::Matched
    }

    /// Ends a partial search if it takes more text to tell whether a member of `run` comes next.
    #[inline(always)]
    pub fn await_member(&self, run: Instruction<'_>, place: &mut Place) -> Stepped {
        match X::IS_PARTIAL && self.program.awaits_member(run, self.text, place.at) {
            true => Err(self.run_out(place)),
            false => Ok(()),
        }
    }

    /// Runs the instruction at `place`, and moves that on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self, place: &mut Place) -> Stepped {
        let (instruction, text) = (self.program.instruction(place.address), self.text);
        if X::intercept(self, instruction, place)? {
            return Ok(());
        } else if X::IS_PARTIAL && self.program.runs_out(place.address, text, place.at) {
            return Err(self.run_out(place));
        }
        let operand = instruction.operand();
        match instruction.op() {
            Op::Match => return Err(Halt::Matched),
            Op::Literal => place.at = self.literal::<false>(*place, operand as usize)?,
            Op::Caseless => place.at = self.literal::<true>(*place, operand as usize)?,
            Op::Class => {
                place.at = self.program.class(operand).step(text, place.at).ok_or(Halt::Failed)?
            }
            Op::Assert if self.program.holds(instruction, text, place.at) => {}
            Op::Assert => return Err(Halt::Failed),
            Op::Choice => {
                let (fork, guard) =
                    (instruction.fork(), Guard(&self.program.tables[operand as usize..]));
                let viable = guard.viable(fork.lookahead.into(), text, place.at);
                return self.choose(viable & u8::MAX >> (8 - fork.ways), place);
            }
            Op::Greedy => return self.greedy(instruction, place),
            Op::Lazy => return self.lazy(instruction, place),
            Op::Possessive => self.possessive(instruction, place)?,
            Op::Save if self.logs_groups => self.record(operand as usize, place.at)?,
            Op::Save | Op::Jump => {}
            Op::CountStart => place.count *= operand,
            Op::CountEnd => place.count /= operand,
            Op::CountNext => {
                (place.address, place.count) = instruction.count_next(place.count);
                return Ok(());
            }
            _ => return X::step(self, instruction, place),
        }
        place.address = instruction.next();
        Ok(())
    }

    /// Takes the next alternative of a `frame` that has been popped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn resume(&mut self, frame: Frame, place: &mut Place) -> Stepped {
        match frame.kind {
            FrameKind::Ways => self.choose(frame.detail as u8, place),
            FrameKind::Shorter => self.give_back(frame.detail, place),
            FrameKind::Longer | FrameKind::LongerUnbounded => {
                self.take_more(frame.kind, frame.detail, place)
            }
            #[cfg(feature = "alloc")]
            _ => X::resume(self, frame, place),
        }
    }

    /// Takes the first of the `ways` of the choice at `place`, and keeps the others.
    #[inline(always)]
    fn choose(&mut self, ways: u8, place: &mut Place) -> Stepped {
        let others = ways & ways.checked_sub(1).ok_or(Halt::Failed)?;
        if others != 0 {
            self.push(FrameKind::Ways, *place, others.into())?;
        }
        place.address = self.program.way(place.address, ways.trailing_zeros());
        Ok(())
    }

    /// The end of the `len` bytes of the literal at `place`.
    #[inline(always)]
    fn literal<const CASELESS: bool>(&mut self, place: Place, len: usize) -> Result<usize, Halt> {
        let (mut offset, mut at) = (place.address as usize + Instruction::HEAD, place.at);
        let end = Some(at + len).filter(|&end| end <= self.text.len()).ok_or(Halt::Failed)?;
        loop {
            let word = |offset: usize| u64::from_le_bytes(*chunk(self.program.code, offset));
            let ignored = if CASELESS { word(offset + 8) } else { 0 };
            let differences = (padded_word(self.text, at) | ignored) ^ word(offset);
            if end - at <= 8 {
                return if differences << (64 - 8 * (end - at)) == 0 {
                    Ok(end)
                } else {
                    Err(Halt::Failed)
                };
            } else if differences != 0 {
                self.budget.spend_bytes(at - place.at);
                return Err(Halt::Failed);
            }
            (offset, at) = (offset + if CASELESS { 16 } else { 8 }, at + 8);
        }
    }
}
