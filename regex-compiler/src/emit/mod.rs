//! Turns a plan into Rust tokens.
//!
//! Everything goes in a module of its own, where no name of the user's is in scope.

pub mod dfa;
mod memory;
mod simulation;
mod starts;
pub mod tokens;

use proc_macro2::TokenStream;
use quote::quote;

use crate::options::Haystack;
use crate::plan::{Engine, Plan};
use crate::tree::Pattern;
use tokens::{bytes, number, option};

/// An expression of type `&'static Regex` that follows `plan`.
pub fn regex(source: &str, pattern: &Pattern, plan: &Plan, krate: &TokenStream) -> TokenStream {
    let regex = match pattern.haystack {
        Haystack::Str => quote!(#krate::Regex),
        Haystack::Bytes => quote!(#krate::bytes::Regex),
    };
    let (items, engine) = (
        engine(plan),
        match plan.drops_final_newline {
            true => quote!(&WithoutFinalNewline(&ENGINE)),
            false => quote!(&ENGINE),
        },
    );
    let groups = number(pattern.group_count());
    let names = pattern.group_names.iter().enumerate().filter_map(|(index, name)| {
        let (name, index) = (name.as_ref()?, number(index));
        Some(quote!((#name, #index)))
    });
    let static_groups = option(pattern.static_group_count().map(number));
    let regex = quote!({
        mod generated {
            use #krate::__private::engine::prelude::*;
            #items
            pub(super) static REGEX: #regex = #regex::from_matcher(Matcher {
                pattern: #source,
                groups: #groups,
                names: &[#(#names),*],
                static_groups: #static_groups,
                engine: #engine,
            });
        }
        &generated::REGEX
    });
    match plan.needs_alloc() {
        Some(what) => quote!(#krate::__private::require_alloc!(#what, #regex)),
        None => regex,
    }
}

/// Items that define `const ENGINE`, given the runtime's prelude.
pub fn engine(plan: &Plan) -> TokenStream {
    let engine = match &plan.engine {
        Engine::Literal(literal) => {
            let literal = bytes(literal);
            return quote!(const ENGINE: Literal<'static> = Literal(#literal););
        }
        Engine::Dfa(dfa) => dfa::engine(dfa, plan.always_falls_back),
        Engine::Simulation(simulation) => simulation::engine(simulation),
        Engine::Memory(memory) => memory::engine(memory),
    };
    let starts = starts::constant(&plan.starts);
    quote!(#starts #engine)
}
