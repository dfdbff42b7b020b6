//! An automaton without ε-transitions, which a `const fn` can run.
//!
//! Its table has a word for each state and symbol, row by row, and the end of the text is the last
//! symbol. That word is [`NO_STATE`], [`MATCH`], the one next state, or [`LIST`] plus the index of the
//! first of several. Those lists follow the rows, and each ends with [`NO_STATE`].

/// There is no next state. The row of this number is never used.
pub const NO_STATE: u32 = 0;

/// A match ends before the symbol.
pub const MATCH: u32 = u32::MAX;

/// Marks the index of a list of states.
pub const LIST: u32 = 1 << 31;

/// The state at the start of the text.
pub const START: u32 = 1;
