//! A pattern's automata, in the form in which they are listed, drawn and traced.

mod dfa;
mod nfa;

pub use dfa::{Acceptance, Deterministic};
pub use nfa::{Instruction, Listing};
