//! Pike's VM for the bounds of the leftmost match, with threads that carry only the offset where
//! they started.

use static_regex_format::bytecode::{Flag, MAX_DEAD_ENDS, WorkspaceSize};

use super::threads::{DEAD_END, HEAD, Threads};
use super::{Query, workspace};
use crate::engine::partial::pending_end;
use crate::engine::{Budget, Candidates, Scratch, Searched, Span, utf8};

/// The words of a thread, whose one slot is its start.
const WIDTH: usize = HEAD + 1;

/// Threads that the last search has run to their failure.
#[derive(Clone, Copy, Debug)]
pub struct DeadEnds {
    /// The offset where they stand.
    at: usize,
    len: usize,
    heads: [[u32; HEAD]; MAX_DEAD_ENDS],
}

impl DeadEnds {
    /// The threads of `rows`, which have read the byte at `at`, put back to `at` with that byte to
    /// wait out.
    fn before(at: usize, rows: &[usize]) -> Self {
        let mut dead_ends = Self { at, len: 0, heads: [[0; HEAD]; MAX_DEAD_ENDS] };
        for (head, row) in dead_ends.heads.iter_mut().zip(rows.chunks_exact(WIDTH)) {
            *head = [row[0] as u32, row[1] as u32, row[2] as u32 + 1];
            dead_ends.len += 1;
        }
        dead_ends
    }

    fn restore(&self, threads: &mut Threads<'_, '_>) {
        let mut rows = [DEAD_END; MAX_DEAD_ENDS * WIDTH];
        for (row, head) in rows.chunks_exact_mut(WIDTH).zip(self.heads) {
            row[..HEAD].copy_from_slice(&head.map(|word| word as usize));
        }
        threads.load(&rows[..self.len * WIDTH]);
    }
}

#[inline(never)]
pub(super) fn search<const PARTIAL: bool>(
    query: Query<'_>,
    at: &mut usize,
    scratch: &mut Scratch,
) -> Searched {
    let Scratch { candidates, budget, dead_ends, .. } = scratch;
    let Some(first) = query.prefilter.next(query.text, *at, candidates) else { return Ok(None) };
    let (size, mut searched) =
        (WorkspaceSize::of_threads(query.program.code, MAX_DEAD_ENDS), Ok(None));
    workspace::with_zeros(size.fixed + size.per_slot, budget, &mut |memory, budget| {
        let threads = Threads::new(query.program, query.text, 0..1, memory);
        *at = first;
        searched = run::<PARTIAL>(query, threads, at, (candidates, budget), dead_ends);
    })?;
    searched
}

fn run<const PARTIAL: bool>(
    Query { program, prefilter, text, takes_any_end }: Query<'_>,
    mut threads: Threads<'_, '_>,
    undecided: &mut usize,
    (candidates, budget): (&mut Candidates, &mut Budget),
    dead_ends: &mut Option<DeadEnds>,
) -> Searched {
    let (mut candidate, mut at, mut found) = (*undecided, *undecided, None);
    if let Some(earlier) = dead_ends.take().filter(|earlier| earlier.len > 0 && earlier.at <= at) {
        earlier.restore(&mut threads);
        at = earlier.at;
    }
    loop {
        let rows = threads.rows();
        let is_idle = rows.last().is_none_or(|&start| start == DEAD_END);
        if is_idle && found.is_some() {
            return Ok(found);
        } else if is_idle {
            if at > candidate {
                let Some(next) = prefilter.next(text, at, candidates) else { return Ok(None) };
                (candidate, *undecided) = (next, next);
            }
            at = if rows.is_empty() { candidate } else { at };
        }
        let splits_char =
            program.has(Flag::Utf8) && text.get(at).is_some_and(|&it| utf8::is_continuation(it));
        let may_start = if prefilter.is_pinned() { at == candidate } else { at >= candidate };
        let seed = (found.is_none() && may_start && !splits_char).then_some(at);
        let matched = threads.advance::<PARTIAL>(at, seed, true);
        let end = if PARTIAL && threads.has_run_out { pending_end(text) } else { at };
        found = matched.map(|start| Span { start, end }).or(found);
        // If a pinned search fails, so have its first threads, and the next may start just after them.
        if matched.is_some() || prefilter.is_pinned() && may_start {
            *dead_ends = Some(DeadEnds::before(at, threads.rows()));
        }
        if at == text.len() || takes_any_end && found.is_some() {
            return Ok(found);
        }
        budget.spend(core::mem::take(&mut threads.work));
        budget.step(at).inspect_err(|_| *dead_ends = None)?;
        at += 1;
    }
}
