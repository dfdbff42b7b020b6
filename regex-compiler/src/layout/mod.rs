//! Lays a DFA out as blocks of direct code or as tables, whichever suits its shape.
//!
//! Direct code is quickest where the processor can predict it, and lets vectors stand in for loops
//! and chains of states. A table never mispredicts, and rustc reads it as a single token.

mod edge;
mod false_exit;
mod field;
mod flow;
mod prediction;
mod table;

pub use edge::Edge;
pub use false_exit::FalseExit;
pub use field::Field;
pub use flow::{Block, Chain, Flow, Link, Skip};
pub use table::Table;
