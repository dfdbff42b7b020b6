//! The groups of a leftmost-first match: threads that carry slots, run over the match alone.

use core::mem::swap;

use super::Program;
use super::threads::Stepper;
use crate::engine::{Span, UNSET};

/// Writes the slots from index 2 on.
pub(super) fn fill(program: &Program<'_>, text: &[u8], span: Span, slots: &mut [usize]) {
    program.thread_demand().for_each_window(slots.len(), |window, memory| {
        let found = &mut slots[window.clone()];
        let (mut stepper, mut current, mut next) = Stepper::new(program, text, window, memory);
        stepper.slots.fill(UNSET);
        stepper.close(program.start, span.start, &mut current);
        let mut at = span.start;
        while at < span.end {
            let after = program.after(text, at);
            next.len = 0;
            stepper.tick();
            for index in 0..current.len {
                if stepper.advance(current.get(index, found.len()), at..after, &mut next) {
                    break;
                }
            }
            swap(&mut current, &mut next);
            at = after;
        }
        // The last thread to move was the one that matched.
        found.copy_from_slice(stepper.slots);
    });
}
