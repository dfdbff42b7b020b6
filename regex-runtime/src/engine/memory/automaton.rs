//! The engine: generated code while its fuel lasts, then the tables.

use alloc::boxed::Box;
use core::panic::RefUnwindSafe;

use super::first::First;
use super::machine::Machine;
use super::meter::Meter;
use super::{Program, longest};
use crate::engine::{Cap, Engine, Exceeded, Scratch, Span, Starts};

/// The memo of the searches over one text, once they have needed one.
#[derive(Debug, Default)]
pub struct Carried(Option<Box<First>>);

impl Carried {
    /// Whether there is nothing to drop.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }
}

/// How a search by generated code ends.
#[derive(Clone, Copy, Debug)]
pub enum Outcome {
    /// With the first match.
    Found(Span),
    /// There is no match.
    Absent,
    /// Out of fuel. No match starts before this offset.
    Stopped(usize),
}

/// A memory automaton as code.
pub trait Direct: Sync + RefUnwindSafe {
    /// Looks for the first match from `from` on, and fills `slots` if `GROUPS`.
    fn search<const GROUPS: bool>(
        text: &[u8],
        from: usize,
        scratch: &mut Scratch,
        slots: &mut [usize],
    ) -> Outcome;
}

/// Stands in where there is no code.
#[derive(Debug)]
pub struct TablesOnly;

impl Direct for TablesOnly {
    #[inline]
    fn search<const GROUPS: bool>(
        _: &[u8],
        from: usize,
        _: &mut Scratch,
        _: &mut [usize],
    ) -> Outcome {
        Outcome::Stopped(from)
    }
}

/// A memory automaton in both of its forms.
#[derive(Debug)]
pub struct Automaton<'a, D> {
    /// Where matches can start.
    pub starts: Starts<'a>,
    /// The tables.
    pub program: Program<'a>,
    /// The code.
    pub direct: D,
}

impl<D: Direct> Automaton<'_, D> {
    /// The match, or any that starts where it does unless `exact`.
    #[inline(always)]
    fn search<const GROUPS: bool>(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        slots: &mut [usize],
        exact: bool,
    ) -> Option<Span> {
        let longest = exact && self.program.longest;
        let outcome = match scratch.memory.0 {
            None => D::search::<GROUPS>(text, at, scratch, slots),
            Some(_) => Outcome::Stopped(at),
        };
        let mut tables = Tables { program: &self.program, text, slots, longest };
        match outcome {
            Outcome::Found(span) if longest => tables.lengthen(span.start),
            Outcome::Found(span) => Some(span),
            Outcome::Absent => None,
            Outcome::Stopped(from) => tables.carry_on(&self.starts, from, scratch),
        }
    }
}

/// One search from the tables. It is not generic, so all patterns share its code.
struct Tables<'a> {
    program: &'a Program<'a>,
    text: &'a [u8],
    /// Empty unless groups are wanted.
    slots: &'a mut [usize],
    longest: bool,
}

impl Tables<'_> {
    /// Searches with the memo of the searches before. Without a cap nothing can be exceeded.
    #[cold]
    fn carry_on(&mut self, starts: &Starts, from: usize, scratch: &mut Scratch) -> Option<Span> {
        let mut first = match scratch.memory.0.take() {
            Some(first) => first,
            None => Box::new(First::new(self.program, Meter::UNCAPPED).ok()?),
        };
        let found = self.search(&mut first, starts, from, scratch);
        scratch.memory.0 = Some(first);
        found.ok()?
    }

    /// The best of the matches that start at `start`.
    fn lengthen(&mut self, start: usize) -> Option<Span> {
        let machine = &mut Machine::new(self.program, Meter::UNCAPPED).ok()?;
        let end = longest::attempt(self.program, self.text, start, machine).ok()??;
        self.report(machine);
        Some(Span { start, end })
    }

    fn capped(&mut self, starts: &Starts, cap: Cap) -> Result<Option<Span>, Exceeded> {
        self.search(&mut First::new(self.program, cap)?, starts, 0, &mut Scratch::new())
    }

    fn search(
        &mut self,
        first: &mut First,
        starts: &Starts,
        from: usize,
        scratch: &mut Scratch,
    ) -> Result<Option<Span>, Exceeded> {
        let Self { program, text, .. } = *self;
        let mut found = first.search(program, starts, text, from, &mut scratch.candidates)?;
        if let Some(Span { start, .. }) = found.filter(|_| self.longest) {
            let end = longest::attempt(program, text, start, &mut first.machine)?;
            found = end.map(|end| Span { start, end });
        }
        self.report(&first.machine);
        Ok(found)
    }

    fn report(&mut self, machine: &Machine) {
        let len = self.slots.len().min(self.program.slots);
        self.slots[..len].copy_from_slice(&machine.cells[..len]);
    }
}

impl<D: Direct> Engine for Automaton<'_, D> {
    #[inline]
    fn is_match(&self, text: &[u8], at: usize) -> bool {
        self.shortest(text, at).is_some()
    }

    #[inline]
    fn shortest(&self, text: &[u8], at: usize) -> Option<usize> {
        Scratch::for_one(|scratch| {
            Some(self.search::<false>(text, at, scratch, &mut [], false)?.end)
        })
    }

    #[inline]
    fn find(&self, text: &[u8], at: usize, scratch: &mut Scratch) -> Option<Span> {
        self.search::<false>(text, at, scratch, &mut [], true)
    }

    #[inline]
    fn captures(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        slots: &mut [usize],
    ) -> Option<Span> {
        self.search::<true>(text, at, scratch, slots, true)
    }

    /// Generated code only estimates its work, so a capped search runs from the tables.
    fn capped(
        &self,
        text: &[u8],
        cap: Cap,
        slots: Option<&mut [usize]>,
    ) -> Result<Option<Span>, Exceeded> {
        let (program, slots) = (&self.program, slots.unwrap_or_default());
        Tables { program, text, slots, longest: program.longest }.capped(&self.starts, cap)
    }
}
