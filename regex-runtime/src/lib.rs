//! The runtime that supports the code `static-regex` generates. Depend on that crate instead: it
//! re-exports all that is stable here.
#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod bytes;
#[doc(hidden)]
pub mod constant;
mod cursor;
#[doc(hidden)]
pub mod engine;
#[doc(hidden)]
pub mod lexer;
mod limits;
#[doc(hidden)]
pub mod set;
mod slots;
pub mod stream;
pub mod string;

pub use limits::{LimitExceeded, Limits};
