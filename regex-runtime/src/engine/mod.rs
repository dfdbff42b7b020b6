//! What generated code is built from. Nothing here is a stable API.
//!
//! An engine searches bytes. The public `str` and `bytes` types are thin layers over it.

mod assertion;
mod dfa;
mod final_newline;
mod literal;
mod matcher;
pub mod memory;
mod scan;
mod scratch;
mod set;
pub mod simulation;
mod starts;
pub mod utf8;
mod words;

pub use assertion::{Assertion, Neighbor};
pub use dfa::*;
pub use final_newline::WithoutFinalNewline;
pub use literal::Literal;
pub use matcher::{Cap, Engine, Exceeded, Matcher, Span, UNSET};
pub use scan::{ByteProbe, Fixed, NibbleProbe, Probes, Run, Scan, Streak, Tail};
pub use scratch::{Doomed, Scratch};
pub use set::Set;
pub use starts::{ByteTable, Candidates, Hopeless, Landmark, PrefilterRun, Starts};
pub use words::Words;

/// The one import of a generated module, which may sit under `#![no_implicit_prelude]`.
pub mod prelude {
    pub use super::*;
    pub use core::option::Option::{self, None, Some};
    pub use core::result::Result::{self, Err, Ok};
}
