//! The table of a DFA that searches for several patterns of a set at once.
//!
//! It is a Moore machine: a state tells which patterns had a match that ended before the symbol that
//! led to it. Its row has a bit for each of those in 64 bits, and then a 16-bit state for each symbol.
//! A state is the offset of its row, in units of [`ROW_UNIT`]. State 0 is dead.
//!
//! The symbol that stands for "decode the character" leads to a state that is never left, and that has
//! the bit [`UNDECODED`]. So a step need not test for it.

/// The most patterns of one table.
pub const MAX_PATTERNS: usize = u64::BITS as usize - 1;

/// The bit of the state after a byte that should have been decoded.
pub const UNDECODED: u64 = 1 << MAX_PATTERNS;

/// Rows start at multiples of this.
pub const ROW_UNIT: usize = 8;

/// Where the transitions of a row start.
pub const TRANSITIONS: usize = 8;

/// How many bytes the table has at least from the start of each row. Then one bounds check serves a
/// step on any symbol, the end of the text included.
pub const ROW_SPAN: usize = TRANSITIONS + 2 * 257;
