//! Memory automata: patterns with backreferences, lookaround and the like.
//!
//! Plain backtracking, by generated code or by the interpreter, takes turns with the same
//! interpreter under a *memo*, which visits no configuration twice. Unless the memo makes the
//! search linear, its turn is a small share of the whole, and is lengthened by the work
//! that its hits save. So a search costs little more than plain backtracking where that is the
//! quicker, and is polynomial where that is exponential, as for `(a+)+\1b` in `aaaa…`.
//!
//! | Module | Has |
//! |---|---|
//! | `path`, `calls`, `regions` | What the interpreter adds: variables, subroutines, and lookarounds with the visits to the memo |
//! | `memo`, `call_visits`, `ends` | What the memo holds |
//! | `size_policy` | How large it may grow |
//! | `savings`, `deadline` | What it saves, and when it gives up its turn |
//! | `longest` | The match that POSIX prefers |

mod call_visits;
mod calls;
mod deadline;
mod ends;
mod longest;
mod memo;
mod path;
mod regions;
mod savings;
mod size_policy;

use static_regex_format::bytecode::{Flag, cell};

use super::backtrack::Machine;
use super::scratch::cached;
use super::turns::{Schedule, searched, starts_at_once};
use super::{
    Budget, Bytecode, Counts, Engine, Goal, PartialMatcher, Prefilter, Program, Scratch, Searched,
    Span, Stop, UNSET,
};
use deadline::HitDeadline;
pub(super) use memo::Memo;
use path::Path;

/// The steps that each byte of progress adds to a turn of plain backtracking.
const STEPS_PER_BYTE: u32 = 32;

/// The steps that it may take for each byte that it has read past the undecided start, before the
/// memo has a turn.
const STEPS_PER_STRETCH_BYTE: i64 = 16;

/// The engine of a pattern that is not regular.
#[derive(Clone, Copy, Debug)]
pub struct MemorySearch<'a> {
    /// The automaton that finds matches.
    pub bytecode: Bytecode<'a>,
    /// The one that ranks them by POSIX's rules, if the longest wins.
    pub ranking: Option<&'a Program<'a>>,
}

impl MemorySearch<'_> {
    /// A step with the memo takes about as long as a dozen of generated code, and may be in vain.
    /// So the memo gets 1/128 of the steps of plain backtracking. It gets 1/8 where that can be
    /// exponential, and 8 times as many where it makes the search linear.
    #[inline(always)]
    fn schedule(&self) -> Schedule {
        let fallback_share =
            match [Flag::Linear, Flag::Exponential].map(|it| self.bytecode.program.has(it)) {
                [true, _] => 3,
                [_, true] => -3,
                _ => -7,
            };
        Schedule {
            first_allowance: self.bytecode.first_allowance,
            steps_per_kb: STEPS_PER_BYTE * 1024,
            fallback_share,
        }
    }

    /// Gives plain backtracking a longer turn if it has used up `allowance`, from `at`, on no more
    /// than a few passes over a long stretch of text, as a `.*` makes over a long line. One pass
    /// under the memo would take far longer. Returns whether it did.
    #[cold]
    fn prolong(&self, allowance: i64, at: usize, scratch: &mut Scratch) -> bool {
        let budget = &mut scratch.budget;
        if !starts_at_once(self.bytecode.first_allowance)
            || !budget.has_begun()
            || budget.settle().is_err()
        {
            return false;
        }
        let stretch = budget.scanned().max(budget.earned_since(at) / i64::from(STEPS_PER_BYTE));
        let deserved = stretch.saturating_mul(STEPS_PER_STRETCH_BYTE);
        let is_due = deserved / 2 > allowance;
        if is_due {
            budget.begin(false, deserved, self.schedule().steps_per_kb);
            scratch.candidates.rewind();
        }
        is_due
    }

    /// The memo may lose its turn only where the worst case does not depend on it.
    fn deadline(&self, budget: &Budget) -> HitDeadline {
        let is_needed = [Flag::Linear, Flag::Exponential].map(|it| self.bytecode.program.has(it));
        if is_needed == [false; 2] { HitDeadline::new(budget) } else { HitDeadline::Lifted }
    }

    /// A turn of the interpreter, with or without the memo.
    #[inline(never)]
    fn interpret<const PARTIAL: bool>(
        &self,
        has_memo: bool,
        text: &[u8],
        at: &mut usize,
        scratch: &mut Scratch,
        goal: &mut Goal<'_>,
    ) -> Searched {
        let Scratch { candidates, budget, cache, .. } = scratch;
        let Some(first) = self.bytecode.prefilter.next(text, *at, candidates) else {
            return Ok(None);
        };
        *at = first;
        let mut memo = None;
        if has_memo {
            let made = cached(cache, budget, |_| Ok(Memo::new(&self.bytecode.program, text)))?;
            memo.insert(made.as_memo().ok_or(Stop)?).begin_search(first, self.deadline(budget));
        }
        // The memo keeps what a lookaround sets, for searches that may want it.
        let logs_groups = has_memo || matches!(goal, Goal::Groups(_));
        let mut machine = Machine::new(
            &self.bytecode.program,
            text,
            budget,
            logs_groups,
            Path::<PARTIAL>::new(memo),
        );
        Path::prepare(&mut machine)?;
        let mut searched =
            machine.attempts(Some(&self.bytecode.prefilter), at, candidates, Path::begin_attempt);
        match (&mut searched, goal) {
            (Ok(Some(span)), goal) => {
                span.start = Some(machine.read(cell::KEEP))
                    .filter(|&kept| kept != UNSET && !PARTIAL)
                    .unwrap_or(span.start);
                if let Goal::Groups(slots) = goal {
                    machine.report(slots);
                }
            }
            // What was being tried is marked as visited, and has not failed.
            (Err(_), _) => machine.extension.memo.iter_mut().for_each(|memo| memo.clear()),
            (Ok(None), _) => {}
        }
        machine.release_all();
        searched
    }

    /// The match, or [`Span::NONE`]. The turn under way began with `allowance`.
    #[inline(never)]
    fn search_in_turns(
        &self,
        text: &[u8],
        (at, allowance): (usize, i64),
        scratch: &mut Scratch,
        goal: &mut Goal<'_>,
    ) -> Span {
        let mut under_way = Some(allowance);
        let found = self.schedule().take_turns(at, scratch, |has_memo, at, scratch| {
            loop {
                let allowance = under_way.take().unwrap_or(scratch.budget.turn_cost());
                let found = match self.bytecode.code {
                    Some(code) if !has_memo => {
                        searched(self.bytecode.run(code, text, at, scratch, goal), *at)
                    }
                    _ => self.interpret::<false>(has_memo, text, at, scratch, goal),
                };
                if found.is_ok() || has_memo || !self.prolong(allowance, *at, scratch) {
                    return found;
                }
            }
        });
        found.unwrap_or(Span::NONE)
    }

    /// The match, or [`Span::NONE`]. Most searches end within the turn under way, so generated code is
    /// called before any other turn is set up.
    #[inline(never)]
    fn leftmost(&self, text: &[u8], at: usize, scratch: &mut Scratch, goal: &mut Goal<'_>) -> Span {
        let (mut undecided, allowance) = (at, scratch.budget.turn_cost());
        let ended = match self.bytecode.code.filter(|_| {
            starts_at_once(self.bytecode.first_allowance) && scratch.budget.allows_attempt()
        }) {
            Some(code) => self.bytecode.run(code, text, &mut undecided, scratch, goal),
            None => Err(Stop),
        };
        let Span { start, end } = match ended {
            Ok(end) => Span { start: undecided, end },
            Err(Stop) => self.search_in_turns(text, (undecided, allowance), scratch, goal),
        };
        let unmatched = if self.bytecode.prefilter.is_anchored() { at } else { text.len() };
        let charged =
            scratch.budget.charge((if end == UNSET { unmatched } else { end } - at) as u64);
        match self.ranking {
            _ if end == UNSET || charged.is_err() => Span::NONE,
            Some(ranking) if !goal.takes_any_end() => longest::at::<false>(
                ranking,
                text,
                start,
                &mut scratch.budget,
                core::mem::replace(goal, Goal::Any),
            )
            .ok()
            .flatten()
            .unwrap_or(Span::NONE),
            _ => Span { start, end },
        }
    }
}

impl Engine for MemorySearch<'_> {
    fn search(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        mut goal: Goal<'_>,
    ) -> Option<Span> {
        self.leftmost(text, at, scratch, &mut goal).found()
    }

    /// By way of `search` the goal would go through memory, and stall the processor.
    fn search_once(&self, text: &[u8], at: usize, mut goal: Goal<'_>) -> Span {
        Scratch::for_one(|scratch| self.leftmost(text, at, scratch, &mut goal))
    }

    fn find(&self, text: &[u8], at: usize, scratch: &mut Scratch) -> Span {
        self.leftmost(text, at, scratch, &mut Goal::Bounds)
    }

    fn counts(&self) -> Counts {
        Counts::HeapAndSteps
    }
}

impl PartialMatcher<'_> {
    /// The search of a memory automaton.
    // So that its machine is compiled only in crates that use it, and changes no inlining in this one.
    #[inline]
    pub fn irregular(
        &PartialMatcher { program, ranking, first_allowance, .. }: &PartialMatcher<'_>,
        &prefilter: &Prefilter<'_>,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
    ) -> Option<Span> {
        let bytecode = Bytecode { prefilter, program, code: None, first_allowance };
        let search = MemorySearch { bytecode, ranking };
        let found = search.schedule().take_turns(at, scratch, |has_memo, at, scratch| {
            search.interpret::<true>(has_memo, text, at, scratch, &mut Goal::Bounds)
        })?;
        match ranking {
            Some(ranking) if found.end <= text.len() => {
                longest::at::<true>(ranking, text, found.start, &mut scratch.budget, Goal::Bounds)
                    .ok()?
            }
            _ => Some(found),
        }
    }
}
