//! Code for NFA simulation.

use proc_macro2::TokenStream;

use crate::simulation::Simulation;

/// Items that define `const ENGINE`, given `const STARTS`.
pub fn engine(_: &Simulation) -> TokenStream {
    TokenStream::new()
}
