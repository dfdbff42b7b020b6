//! Backtracking over *runs*, which are repeats of one class: a vector scan finds the longest, and
//! one frame stands for all the offsets where it may end. Only the *stops* among those are tried,
//! which are the ends that the next few bytes allow.

use core::ops::RangeInclusive;

use static_regex_format::bytecode::{Instruction, Stops};

use super::machine::{Extension, FrameKind, Halt, Machine, Place, Stepped};
use crate::engine::{Class, scan, utf8};

impl<'a, X: Extension> Machine<'a, X> {
    #[inline(always)]
    fn stops(&self, run: Instruction<'_>) -> Stops<'a> {
        Stops::at(self.program.tables, run.argument(2))
    }

    /// Reads the fewest members. Gives the class and how many more it may take, unless the text is
    /// too short for that to matter.
    #[inline(always)]
    pub fn enter_run(
        &self,
        run: Instruction<'_>,
        place: &mut Place,
    ) -> Result<(Class<'a>, Option<usize>), Halt> {
        let (class, (min, max)) = (self.program.class(run.operand()), run.bounds());
        let missing;
        (place.at, missing) = class.take_up_to(self.text, place.at, min);
        if missing > 0 {
            self.await_member(run, place)?;
            return Err(Halt::Failed);
        }
        // A run that is full at the end of a partial text does not run out.
        let room = self.text.len() - place.at + usize::from(X::IS_PARTIAL);
        Ok((class, Some(max - min).filter(|&more| more < room)))
    }

    /// Reads as many members of `text` as `more` allows.
    #[inline(always)]
    fn take_most(
        &self,
        run: Instruction<'_>,
        (class, more): (Class<'_>, Option<usize>),
        text: &[u8],
        place: &mut Place,
    ) -> Stepped {
        let missing;
        (place.at, missing) = match more {
            Some(more) => class.take_up_to(text, place.at, more),
            None => (class.skip(text, place.at), usize::MAX),
        };
        if missing > 0 { self.await_member(run, place) } else { Ok(()) }
    }

    /// The failed ends of the run at `place` that lie ahead. It fails if it stands among them.
    #[inline(always)]
    fn failed_ahead(
        &self,
        run: Instruction<'_>,
        place: Place,
    ) -> Result<Option<RangeInclusive<usize>>, Halt> {
        match self.failed_ends.of(run, place.address) {
            Some(_) if self.is_inside_char(place.at) => Ok(None),
            Some(failed) if failed.contains(&place.at) => Err(Halt::Failed),
            failed => Ok(failed.filter(|failed| place.at < *failed.start())),
        }
    }

    /// Whether `at` splits a character. In `bytes` a run can be entered there, although one that is
    /// entered earlier has no end there. So its failed ends say nothing of `at`.
    #[inline(always)]
    fn is_inside_char(&self, at: usize) -> bool {
        self.text.get(at).is_some_and(|&byte| utf8::is_continuation(byte))
    }

    #[inline(always)]
    pub(super) fn possessive(&mut self, run: Instruction<'_>, place: &mut Place) -> Stepped {
        self.take_most(run, self.enter_run(run, place)?, self.text, place)
    }

    /// Reads a greedy run, and ends it at its last stop.
    ///
    /// All of its ends are recorded as failed at once. That is sound because a path can only come
    /// back to the run past the end that it has taken, and the later ends have been tried by then.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn greedy(&mut self, run: Instruction<'_>, place: &mut Place) -> Stepped {
        let (class, more) = self.enter_run(run, place)?;
        let (floor, failed) = (place.at, self.failed_ahead(run, *place)?);
        let text = failed.as_ref().map_or(self.text, |failed| &self.text[..*failed.start()]);
        self.take_most(run, (class, more), text, place)?;
        let joined = failed.filter(|failed| *failed.start() == place.at);
        if more.is_none() && !self.is_inside_char(floor) {
            let last = joined.as_ref().map_or(place.at, |failed| *failed.end());
            self.failed_ends.remember(run, place.address, floor, last);
        }
        if joined.is_some() || !self.stops(run).follow.admits(self.text, place.at) {
            return self.give_back(floor, place);
        }
        self.end_greedy(run, floor, place)
    }

    /// Ends the greedy run at `place` at the last stop before its offset.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn give_back(&mut self, floor: usize, place: &mut Place) -> Stepped {
        let run = self.program.instruction(place.address);
        let (end, stop) = (place.at, last_stop(self.stops(run), self.text, floor, place.at));
        place.at = stop.unwrap_or(floor);
        // A vector scan is quicker than the loop that `spend_bytes` assumes, so only a share counts.
        self.budget.spend_bytes((end - place.at) / 4);
        stop.ok_or(Halt::Failed)?;
        self.end_greedy(run, floor, place)
    }

    #[inline(always)]
    fn end_greedy(&mut self, run: Instruction<'_>, floor: usize, place: &mut Place) -> Stepped {
        if place.at > floor {
            self.push(FrameKind::Shorter, *place, floor)?;
        }
        place.address = run.next();
        Ok(())
    }

    /// Reads a lazy run up to its first stop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn lazy(&mut self, run: Instruction<'_>, place: &mut Place) -> Stepped {
        let (kind, detail) = match self.enter_run(run, place)? {
            (class, Some(more)) => {
                let (limit, missing) = class.take_up_to(self.text, place.at, more);
                // As in `give_back`, only a share of a vector scan counts.
                self.budget.spend_bytes((limit - place.at) / 8);
                match X::IS_PARTIAL
                    && missing > 0
                    && self.program.awaits_member(run, self.text, limit)
                {
                    true => (FrameKind::LongerUnbounded, place.at),
                    false => (FrameKind::Longer, limit),
                }
            }
            (_, None) => (FrameKind::LongerUnbounded, place.at),
        };
        self.end_lazy(run, kind, detail, place, false)
    }

    /// Ends the lazy run at `place` at the first stop after its offset.
    #[inline(always)]
    pub(super) fn take_more(
        &mut self,
        kind: FrameKind,
        detail: usize,
        place: &mut Place,
    ) -> Stepped {
        self.end_lazy(self.program.instruction(place.address), kind, detail, place, true)
    }

    /// Moves the lazy run at `place` to its next stop, which may be its offset unless it
    /// `has_failed_here`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end_lazy(
        &mut self,
        run: Instruction<'_>,
        kind: FrameKind,
        detail: usize,
        place: &mut Place,
        has_failed_here: bool,
    ) -> Stepped {
        let failed = self.failed_ahead(run, *place)?;
        let ceiling = failed.as_ref().map_or(usize::MAX, |failed| *failed.start());
        let limit = ceiling.min(if kind == FrameKind::Longer { detail } else { self.text.len() });
        let (class, stops) = (self.program.class(run.operand()), self.stops(run));
        let is_stop;
        (place.at, is_stop) = first_stop(class, stops, self.text, place.at, limit, has_failed_here);
        if is_stop && place.at != ceiling {
            self.push(kind, *place, detail)?;
            place.address = run.next();
            return Ok(());
        }
        if kind == FrameKind::LongerUnbounded {
            self.await_member(run, place)?;
        }
        if kind == FrameKind::LongerUnbounded && !self.is_inside_char(detail) {
            let last =
                failed.filter(|_| place.at == ceiling).map_or(place.at, |failed| *failed.end());
            self.failed_ends.remember(run, place.address, detail, last);
        }
        Err(Halt::Failed)
    }
}

/// The last stop in `floor..at`.
#[inline(never)]
fn last_stop(stops: Stops<'_>, text: &[u8], floor: usize, mut at: usize) -> Option<usize> {
    while at > floor {
        if stops.passed.contains(text[at - 1]) {
            at = if at - floor == 1 {
                floor
            } else {
                scan::skip_back(stops.passed, text, floor, at)
            };
        } else if stops.follow.admits(text, at - 1) {
            return Some(at - 1);
        } else {
            at -= 1;
        }
    }
    None
}

/// How far the members of `class` lead from `at` towards `limit`, and whether that is to a stop. If
/// it `passes_first`, `at` itself is none.
#[inline(never)]
fn first_stop(
    class: Class<'_>,
    stops: Stops<'_>,
    text: &[u8],
    mut at: usize,
    limit: usize,
    mut passes_first: bool,
) -> (usize, bool) {
    let reachable = &text[..limit];
    loop {
        if passes_first {
            let Some(end) = class.step(reachable, at) else { return (at, false) };
            at = end;
        }
        if reachable.get(at).is_some_and(|&byte| stops.passed.contains(byte)) {
            at = scan::skip(stops.passed, reachable, at);
        }
        if stops.follow.admits(text, at) {
            return (at, true);
        }
        passes_first = true;
    }
}
