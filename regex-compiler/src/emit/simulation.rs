//! Code for NFA simulation: its tables, as constants.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_runtime::engine::simulation::Program;

use super::tokens::{bytes, number};
use crate::simulation::Simulation;

/// Items that define `const ENGINE`, given `const STARTS`.
pub fn engine(simulation: &Simulation) -> TokenStream {
    let (sets, threads) = (bytes(simulation.threads().sets), program(simulation.threads()));
    let posix = simulation.posix().map(program).map_or(quote!(None), |posix| quote!(Some(#posix)));
    quote! {
        const SETS: &[u8] = #sets;
        const ENGINE: simulation::Simulator<'static> =
            simulation::Simulator { starts: STARTS, program: #threads, posix: #posix };
    }
}

fn program(program: Program<'_>) -> TokenStream {
    let Program { code, start, threads, depth, slots, utf8, longest, .. } = program;
    let (code, [start, threads, depth, slots]) =
        (bytes(code), [start, threads, depth, slots].map(number));
    quote!(simulation::Program {
        code: #code,
        sets: SETS,
        start: #start,
        threads: #threads,
        depth: #depth,
        slots: #slots,
        utf8: #utf8,
        longest: #longest,
    })
}
