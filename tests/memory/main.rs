//! Backreferences, lookaround and recursion, through the real macro.

mod constructs;
mod counting;
mod growth;
mod heap;
