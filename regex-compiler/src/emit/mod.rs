//! Turns a plan into Rust tokens.
//!
//! Everything goes in a module of its own, where no name of the user's is in scope.

pub mod dfa;
mod memory;
mod set;
mod simulation;
mod starts;
pub mod tokens;

use proc_macro2::TokenStream;
use quote::quote;

use crate::options::Haystack;
use crate::plan::{Engine, Plan};
use crate::tree::Pattern;
pub use set::regex_set;
use tokens::{bytes, number, option};

/// An expression of type `&'static Regex` that follows `plan`.
pub fn regex(source: &str, pattern: &Pattern, plan: &Plan, krate: &TokenStream) -> TokenStream {
    let regex = public_type(quote!(Regex), pattern.haystack, krate);
    let (items, engine) = (engine(plan), engine_reference(plan));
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
    guard_alloc(plan.needs_alloc(), regex, krate)
}

/// The path to the type called `name` that searches `haystack`.
fn public_type(name: TokenStream, haystack: Haystack, krate: &TokenStream) -> TokenStream {
    match haystack {
        Haystack::Str => quote!(#krate::#name),
        Haystack::Bytes => quote!(#krate::bytes::#name),
    }
}

/// `expression`, or an error where there is no allocator for what `needs_alloc` names.
fn guard_alloc(
    needs_alloc: Option<String>,
    expression: TokenStream,
    krate: &TokenStream,
) -> TokenStream {
    match needs_alloc {
        Some(what) => quote!(#krate::__private::require_alloc!(#what, #expression)),
        None => expression,
    }
}

/// A reference to what searches as `plan` says, given `const ENGINE`.
fn engine_reference(plan: &Plan) -> TokenStream {
    match plan.drops_final_newline {
        true => quote!(&WithoutFinalNewline(&ENGINE)),
        false => quote!(&ENGINE),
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
