//! Sets, operators and assertions, through the real macros.

mod operators;
mod sets;
