//! Support for memory automata: patterns with backreferences, lookaround and the like.
//!
//! A search has two tiers. Generated code backtracks without remembering anything, on an
//! allowance of fuel that is proportional to the text. If the fuel runs out, the same automaton is
//! run from a [`Program`], and no configuration is visited twice.

mod class;
mod program;
mod recall;

pub use class::{Class, WideMembers, rfind};
pub use program::{Key, MEMORY_CELLS, NONE, Op, Part, Program, Region, Row, cell};
pub use recall::{Folding, literal, recall, recall_ascii};

#[cfg(feature = "alloc")]
mod automaton;
#[cfg(feature = "alloc")]
mod first;
#[cfg(feature = "alloc")]
mod longest;
#[cfg(feature = "alloc")]
mod machine;
#[cfg(feature = "alloc")]
mod memo;
#[cfg(feature = "alloc")]
mod meter;
#[cfg(feature = "alloc")]
mod stack;
#[cfg(feature = "alloc")]
mod table;

#[cfg(feature = "alloc")]
pub use automaton::{Automaton, Carried, Direct, Outcome, TablesOnly};
#[cfg(feature = "alloc")]
pub use stack::{Fuel, Stack, Storage};
