//! Code for memory automata: the continuation (PEG) translation, and the tables behind it.

mod choice;
mod frames;
mod run;
mod search;
mod sets;
mod step;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use static_regex_runtime::engine::memory::Program;

use super::dfa;
use super::tokens::{bytes, number};
use crate::memory::MemoryPlan;
use crate::nfa::StateId;

/// Items that define `const ENGINE`, given `const STARTS`.
pub fn engine(plan: &MemoryPlan) -> TokenStream {
    let program = program(plan.tables.program());
    let (items, direct) = match plan.flow.as_ref().and_then(|flow| search::items(plan, flow)) {
        Some(items) => {
            let parts = plan.automaton.state_ids().filter_map(|id| regular_part(plan, id));
            (quote!(#(#parts)* #items), quote!(Code))
        }
        None => (TokenStream::new(), quote!(memory::TablesOnly)),
    };
    quote! {
        #program
        #items
        const ENGINE: memory::Automaton<'static, #direct> =
            memory::Automaton { starts: STARTS, program: PROGRAM, direct: #direct };
    }
}

/// The module of the DFA that starts at `state`.
fn part_name(state: StateId) -> Ident {
    format_ident!("part{}", state.0)
}

fn regular_part(plan: &MemoryPlan, state: StateId) -> Option<TokenStream> {
    let (part, name) = (plan.automaton.regular_parts.get(&state)?, part_name(state));
    let (symbols, body) = (dfa::tables::classifier(&part.classifier), dfa::attempt(&part.matcher));
    Some(quote! {
            mod #name {
                use super::*;
                const SYMBOLS: &Classifier<'static> = #symbols;
                #[inline]
                pub(super) fn attempt<const EARLIEST: bool>(text: &[u8], start: usize) -> Attempt { #body }
            }
    })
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
