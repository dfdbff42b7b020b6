//! Backtracking as code, by the continuation (PEG) translation: the code of each state falls
//! through to what follows it, and fails by leaving a labelled block. `crate::control` has decided
//! which choices need a frame on the stack.

mod choice;
mod frames;
mod names;
mod run;
mod search;
mod sets;
mod step;

pub use search::search;
