//! Turns a plan into Rust tokens.
//!
//! Everything goes in a module of its own, where no name of the user's is in scope.

mod memory;
mod simulation;
mod tokens;

use proc_macro2::TokenStream;
use quote::quote;

use crate::options::Haystack;
use crate::plan::{Engine, Plan};
use crate::tree::Pattern;
use tokens::{bytes, number};

/// An expression of type `&'static Regex` that follows `plan`.
pub fn regex(source: &str, pattern: &Pattern, plan: &Plan, krate: &TokenStream) -> TokenStream {
    let regex = match pattern.haystack {
        Haystack::Str => quote!(#krate::Regex),
        Haystack::Bytes => quote!(#krate::bytes::Regex),
    };
    let engine = match &plan.engine {
        Engine::Simulation(simulation) => simulation::engine(simulation),
        Engine::Memory(memory) => memory::engine(memory),
    };
    let (utf8, data) = (plan.starts.to_runtime().utf8, bytes(&[]));
    let groups = number(pattern.group_count());
    let names = pattern.group_names.iter().enumerate().filter_map(|(index, name)| {
        let (name, index) = (name.as_ref()?, number(index));
        Some(quote!((#name, #index)))
    });
    let static_groups = match pattern.static_group_count().map(number) {
        Some(count) => quote!(Some(#count)),
        None => quote!(None),
    };
    quote!({
        mod generated {
            use #krate::__private::engine::prelude::*;
            const STARTS: Starts<'static> = Starts { utf8: #utf8, anchored: false, min_len: 0, data: #data };
            #engine
            pub(super) static REGEX: #regex = #regex::from_matcher(Matcher {
                pattern: #source,
                groups: #groups,
                names: &[#(#names),*],
                static_groups: #static_groups,
                engine: &ENGINE,
            });
        }
        &generated::REGEX
    })
}
