//! Code for memory automata.

use proc_macro2::TokenStream;

use crate::memory::MemoryPlan;

/// Items that define `const ENGINE`, given `const STARTS`.
pub fn engine(_: &MemoryPlan) -> TokenStream {
    TokenStream::new()
}
