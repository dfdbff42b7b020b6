//! Lays a DFA out as blocks of direct code or as tables, whichever suits its shape.
//!
//! Direct code is the quicker, and lets vectors stand in for loops and chains of states. A table
//! is the smaller, and rustc reads it as a single token.

mod branch_free;
mod direct;
mod edge;
mod false_exit;
mod table;

pub use branch_free::BranchFreeDfa;
pub use direct::{Block, Chain, DirectCode, Link, Skip};
pub use edge::Edge;
pub use false_exit::FalseExit;
pub use table::Table;
