//! The patterns of a `regex_set!` as the `String`s that the `regex` crate's API lends.
//!
//! A set cannot keep them itself, since a `const` may not refer to anything that changes.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use std::sync::{Mutex, PoisonError};

/// The copies so far, by the address and length of the original. There is at most one for each
/// `regex_set!` in the program.
static COPIES: Mutex<BTreeMap<(usize, usize), &[String]>> = Mutex::new(BTreeMap::new());

/// A copy of `patterns`, which is made on the first call and never freed.
pub(crate) fn as_strings(patterns: &'static [&'static str]) -> &'static [String] {
    let copy = || &*patterns.iter().copied().map(String::from).collect::<Vec<String>>().leak();
    let mut copies = COPIES.lock().unwrap_or_else(PoisonError::into_inner);
    copies.entry((patterns.as_ptr().addr(), patterns.len())).or_insert_with(copy)
}
