//! The public API, mostly by running the same code against this crate and the `regex` crate.

mod beyond;
#[cfg(feature = "dynamic")]
mod dynamic;
mod fancy;
mod items;
mod literals;
mod parity;
mod resources;
mod subpatterns;
mod typed;
