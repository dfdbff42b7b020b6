//! Code for memory automata: the continuation (PEG) translation, and the tables behind it.

mod choice;
mod frames;
mod run;
mod search;
mod sets;
mod step;

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_runtime::engine::memory::Program;

use super::tokens::{bytes, number};
use crate::memory::MemoryPlan;

/// Items that define `const ENGINE`, given `const STARTS`.
pub fn engine(plan: &MemoryPlan) -> TokenStream {
    let program = program(plan.tables.program());
    let (items, direct) = match plan.flow.as_ref().and_then(|flow| search::items(plan, flow)) {
        Some(items) => (items, quote!(Code)),
        None => (TokenStream::new(), quote!(memory::TablesOnly)),
    };
    quote! {
        #program
        #items
        const ENGINE: memory::Automaton<'static, #direct> =
            memory::Automaton { starts: STARTS, program: PROGRAM, direct: #direct };
    }
}

fn program(program: Program<'_>) -> TokenStream {
    let Program { looks_far_back, longest, unset_is_empty, .. } = program;
    let [rows, keys, sets, folding] =
        [program.rows, program.keys, program.sets, program.folding.0].map(bytes);
    let [start, slots, cells] = [program.start as usize, program.slots, program.cells].map(number);
    quote! {
        const PROGRAM: memory::Program<'static> = memory::Program {
            rows: #rows,
            keys: #keys,
            sets: #sets,
            folding: memory::Folding(#folding),
            start: #start,
            slots: #slots,
            cells: #cells,
            looks_far_back: #looks_far_back,
            longest: #longest,
            unset_is_empty: #unset_is_empty,
        };
    }
}
