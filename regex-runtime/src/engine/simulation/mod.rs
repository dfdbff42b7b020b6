//! Linear-time simulation of an NFA: the fallback that all regular patterns share.
//!
//! Pike's VM advances all paths together, a byte at a time. Two that meet in a state have the same
//! future, so only the preferred one is kept. Where there is a heap and enough text, its steps are
//! cached, which makes it a lazy DFA.
//!
//! A match is final once every thread that outranks it has died, which may be far past its end. An
//! iteration that ran those threads again for each match would be quadratic. So the next search is
//! given them as *dead ends*, as in Reps's maximal munch: they lead its list, where they keep any new
//! thread out of their states, and it ends as soon as no others are left.

mod groups;
#[cfg(feature = "alloc")]
mod lazy;
mod pike;
mod posix;
mod threads;
#[cfg(feature = "std")]
mod watch;
mod workspace;

pub use groups::fill;
#[cfg(feature = "alloc")]
pub use lazy::LazyDfa;
pub use pike::DeadEnds;
pub use posix::Posix;
#[cfg(feature = "alloc")]
pub use posix::UNDECIDED;
#[cfg(feature = "std")]
pub use watch::Watch;

use super::{
    Budget, Ended, Fallback, Prefilter, Program, Scratch, Searched, Slots, Span, Stop, UNSET,
};

impl Fallback for Program<'_> {
    fn fill_slowly(
        &self,
        text: &[u8],
        span: Span,
        slots: &mut Slots,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        fill(self, text, span, slots.all_mut(), budget)
    }

    fn search(
        &self,
        prefilter: &Prefilter<'_>,
        text: &[u8],
        at: &mut usize,
        scratch: &mut Scratch,
        takes_any_end: bool,
    ) -> Ended {
        let query = Query { program: self, prefilter, text, takes_any_end };
        #[cfg(feature = "alloc")]
        if let Some(searched) = lazy::search(query, at, scratch) {
            return ended(searched, at);
        }
        ended(pike::search::<false>(query, at, scratch), at)
    }
}

/// The leftmost attempt from `at` on that matches or runs out of a text of which more may follow.
pub fn search_partially(
    program: &Program<'_>,
    prefilter: &Prefilter<'_>,
    text: &[u8],
    at: &mut usize,
    scratch: &mut Scratch,
) -> Searched {
    pike::search::<true>(Query { program, prefilter, text, takes_any_end: false }, at, scratch)
}

#[inline(always)]
fn ended(searched: Searched, at: &mut usize) -> Ended {
    let Some(Span { start, end }) = searched? else { return Ok(UNSET) };
    *at = start;
    Ok(end)
}

/// What stays the same throughout a search.
#[derive(Clone, Copy)]
struct Query<'a> {
    program: &'a Program<'a>,
    prefilter: &'a Prefilter<'a>,
    text: &'a [u8],
    takes_any_end: bool,
}
