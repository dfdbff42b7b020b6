//! Backtracking as code: the continuation (PEG) translation.

mod choice;
mod frames;
mod run;
mod search;
mod sets;
mod step;

pub use search::search;
