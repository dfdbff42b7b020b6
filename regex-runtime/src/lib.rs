//! The runtime that supports the code `static-regex` generates. Depend on that crate instead: it
//! re-exports all that is stable here.
#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod bytes;
mod cursor;
#[doc(hidden)]
pub mod engine;
mod limits;
#[doc(hidden)]
pub mod set;
mod slots;
pub mod string;
#[doc(hidden)]
pub mod template;

pub use limits::{LimitExceeded, Limits};
#[doc(hidden)]
pub use slots::MAX_GROUPS_WITHOUT_ALLOC;
