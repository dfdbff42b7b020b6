//! Lays a DFA out as blocks of direct code or as tables, whichever suits its shape.
//!
//! Direct code is quickest where the processor can predict it, and lets vectors stand in for loops
//! and chains of states. A table never mispredicts, and rustc reads it as a single token.

mod detour;
mod field;
mod flow;
mod prediction;
mod table;

pub use detour::Detour;
pub use field::Field;
pub use flow::{Block, Chain, Edge, Flow, Link, Skip};
pub use table::Table;
