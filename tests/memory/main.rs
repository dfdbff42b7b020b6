//! Backreferences, lookaround and recursion, through the real macro.

mod constructs;
mod growth;
mod heap;
