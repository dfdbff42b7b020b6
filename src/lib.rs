//! Regular expressions compiled to Rust code at build time.
#![no_std]
