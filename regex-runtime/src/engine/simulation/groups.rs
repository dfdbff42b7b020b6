//! The groups of a match whose bounds are known: Pike's VM with threads that carry slots, run over
//! the match alone.

use static_regex_format::bytecode::WorkspaceSize;

use super::threads::Threads;
use super::workspace::for_each_window;
use crate::engine::{Budget, Program, Span, Stop, UNSET};

/// Writes the slots from index 2 on, for the first path in priority order that spans `span`.
pub fn fill(
    program: &Program<'_>,
    text: &[u8],
    span: Span,
    slots: &mut [usize],
    budget: &mut Budget,
) -> Result<(), Stop> {
    for_each_window(
        WorkspaceSize::of_threads(program.code, 0),
        slots.len(),
        budget,
        &mut |window, memory| {
            let mut threads = Threads::new(program, text, window.clone(), memory);
            for at in span.start..=span.end {
                threads.step(at, (at == span.start).then_some(UNSET), at == span.end);
            }
            slots[window].copy_from_slice(threads.matched_slots());
        },
    )
}
