//! The runtime that supports the code `static-regex` generates. Depend on that crate instead: it
//! re-exports all that is stable here.
#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod bytes;
mod compiled;
#[doc(hidden)]
pub mod constant;
mod cursor;
mod debug;
#[cfg(feature = "dynamic")]
mod dynamic;
#[doc(hidden)]
pub mod engine;
#[cfg(feature = "alloc")]
mod escape;
#[doc(hidden)]
pub mod lexer;
mod limits;
#[doc(hidden)]
pub mod set;
pub mod stream;
pub mod string;

#[cfg(feature = "alloc")]
pub use escape::escape;
pub use limits::{LimitExceeded, Limits};
#[cfg(feature = "dynamic")]
pub use regex::Error;
