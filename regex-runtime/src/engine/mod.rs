//! What generated code is built from. Nothing here is a stable API.
//!
//! An engine searches bytes. The public `str` and `bytes` types are thin layers over it.
//!
//! Each engine asks the [`Prefilter`] where a match may start and makes an *attempt* there: with a
//! DFA, or by backtracking. Attempts can read the same text again and again, so they run on an
//! allowance, and take turns with a *fallback* whose worst case is known.

mod backtrack;
mod budget;
mod class;
pub mod code;
mod dfa;
mod fallback;
mod final_newline;
mod gate;
mod literal;
mod matcher;
#[cfg(feature = "alloc")]
pub mod memory;
mod partial;
mod prefilter;
mod program;
mod scan;
mod scratch;
mod simulation;
mod slots;
mod span;
mod turns;
pub mod utf8;
#[cfg(feature = "alloc")]
mod word_map;

pub use backtrack::Interpreter;
pub use budget::{Budget, Stop};
pub use class::Class;
pub use code::Bytecode;
pub use dfa::{
    Anchored, Attempt, BranchFreeDfa, Classifier, Code, Dfa, DfaSearch, Table, Wide, report,
    stands_at,
};
#[cfg(feature = "std")]
pub(crate) use fallback::up_to;
pub use fallback::{Fallback, GroupFinder};
pub use final_newline::WithoutFinalNewline;
pub use gate::Gate;
pub use literal::Literal;
pub(crate) use matcher::search_within;
pub use matcher::{Counts, Engine, Goal, Matcher};
pub use partial::{PartialMatcher, PartialSearch};
pub(crate) use prefilter::stretch_start;
pub use prefilter::{Candidates, Prefilter};
pub use program::Program;
pub(crate) use scan::padded_word;
pub use scan::{Fixed, Run, Scan, Tail, scans};
pub use scratch::Scratch;
pub use simulation::Posix;
#[cfg(feature = "std")]
pub(crate) use simulation::Watch;
pub use slots::Slots;
pub use span::{Span, UNSET};
pub use static_regex_format::{Assertion, CharMap, unicode};
pub use turns::{Ended, Searched};

/// Stops the build of a pattern whose counts or working memory would not fit a `usize` of 16 bits.
pub const fn require_wide_usize() {
    #[cfg(target_pointer_width = "16")]
    panic!("the pattern is too large for a 16-bit target: lower its counts");
}

/// The one import of generated code, which may sit under `#![no_implicit_prelude]`.
pub mod prelude {
    pub use core::option::Option::{self, None, Some};
    pub use core::result::Result::{self, Err, Ok};

    pub use super::*;
    pub use crate::string::{Regex, RegexSet};
    pub use crate::{constant, lexer, set, stream};

    /// The types that search `[u8]`.
    pub mod bytes {
        pub use crate::bytes::{Regex, RegexSet};
    }
}
