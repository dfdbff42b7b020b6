//! `Debug` output from a closure.

use core::fmt::{Debug, Formatter, Result};

/// A value whose `Debug` output is what `write` writes.
pub(crate) fn debug_with(write: impl Fn(&mut Formatter<'_>) -> Result) -> impl Debug {
    struct DebugWith<F>(F);

    impl<F: Fn(&mut Formatter<'_>) -> Result> Debug for DebugWith<F> {
        fn fmt(&self, f: &mut Formatter<'_>) -> Result {
            self.0(f)
        }
    }

    DebugWith(write)
}
