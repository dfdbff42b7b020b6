//! Searching with DFAs.
//!
//! The fast path asks the prefilter for a start and runs an anchored DFA from there. It can waste
//! work by reading the same text from many starts, so it keeps count, and hands stretches of text
//! to a [`Fallback`] that reads each byte once whenever the waste outruns the progress.

mod classifier;
mod fallback;
mod field;
mod search;
mod sweep;
mod table;
mod tagged;

pub use classifier::{Classifier, Trie, Wide};
pub use fallback::{Bounded, Fallback, Simulated, Verdict};
pub use field::Field;
pub use search::{Attempt, Automaton, Searcher, group_slots};
pub use sweep::Sweep;
pub use table::Table;
pub use tagged::TaggedTable;
