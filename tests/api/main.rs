//! The public API, mostly by running the same code against this crate and the `regex` crate.

mod beyond;
mod parity;
mod resources;
mod typed;
