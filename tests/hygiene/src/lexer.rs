//! Under the lints of this crate.
