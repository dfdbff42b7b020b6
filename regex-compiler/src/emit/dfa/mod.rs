//! Code for DFAs.

mod direct;
pub mod nesting;
pub mod tables;

use proc_macro2::TokenStream;
use quote::quote;

use super::simulation;
use super::tokens::{number, stored};
use crate::layout::{Anchored, Shape, Table};
use crate::plan::{DfaPlan, Fallback, Groups, Recorder};
use direct::Direct;

/// Items that define `const ENGINE`, given `const STARTS`.
pub fn engine(plan: &DfaPlan, always_falls_back: bool) -> TokenStream {
    let symbols = tables::classifier(&plan.classifier);
    let attempt = match plan.matcher.shape {
        Shape::Direct(_) => attempt(&plan.matcher),
        Shape::Table => table_attempt(&plan.table),
    };
    let field = plan.field.as_ref().map(|field| tables::field(field.to_runtime())).map(
        |field| quote!(#[inline(always)] fn field(&self) -> Option<Field<'_>> { Some(#field) }),
    );
    let simulation = plan.simulation.as_ref().map(simulation::engine).map(|engine| {
        quote! {
            mod simulated {
                use super::*;
                #engine
                pub(super) const fn engine() -> &'static (impl Engine + simulation::Groups) {
                    &ENGINE
                }
            }
        }
    });
    let groups = match &plan.groups {
        Groups::None => quote!(),
        Groups::Tagged(recorder) => record(recorder),
        Groups::Simulated => quote! {
            fn fill(&self, text: &[u8], span: Span, slots: &mut [usize]) {
                simulation::Groups::fill(simulated::engine(), text, span, slots);
            }
        },
    };
    let fallback = fallback(&plan.fallback);
    let eagerness = always_falls_back.then(|| {
        quote!(
            fn always_falls_back(&self) -> bool {
                true
            }
        )
    });
    quote! {
        const SYMBOLS: &Classifier<'static> = #symbols;
        #simulation
        struct Generated;
        impl Automaton for Generated {
            #[inline(always)]
            fn starts(&self) -> &Starts<'_> { &STARTS }
            #[inline(always)]
            fn fallback(&self) -> &impl Fallback { const { &#fallback } }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn attempt<const EARLIEST: bool>(&self, text: &[u8], start: usize) -> Attempt { #attempt }
            #field
            #groups
            #eagerness
        }
        const ENGINE: Searcher<Generated> = Searcher(Generated);
    }
}

/// The body of a function of `const EARLIEST`, `text` and `start` that returns an `Attempt`, given
/// `const SYMBOLS`.
pub fn attempt(matcher: &Anchored) -> TokenStream {
    match &matcher.shape {
        Shape::Direct(flow) => Direct { dfa: &matcher.dfa, flow, tags: None }.body(),
        Shape::Table => table_attempt(&Table::paired(&matcher.dfa)),
    }
}

fn table_attempt(table: &Table) -> TokenStream {
    let table = tables::table(table);
    quote!(const { &#table }.attempt::<EARLIEST>(text, start))
}

fn record(recorder: &Recorder) -> TokenStream {
    let Recorder { tags, automaton, table, programs } = recorder;
    let body = match &automaton.shape {
        Shape::Direct(flow) => Direct { dfa: &automaton.dfa, flow, tags: Some(tags) }.body(),
        Shape::Table => {
            let (table, registers) = (tables::table(table), number(programs.registers));
            let (actions, words) = (stored(&programs.actions), stored(&programs.words));
            quote! {
                let table = TaggedTable { table: #table, actions: #actions, programs: Words(#words) };
                table.record(text, (start, stop), &mut [UNSET; #registers], slots)
            }
        }
    };
    quote! {
        #[inline(always)]
        fn is_tagged(&self) -> bool { true }
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn record(&self, text: &[u8], start: usize, stop: usize, slots: &mut [usize]) -> Attempt {
            #body
        }
    }
}

fn fallback(fallback: &Fallback) -> TokenStream {
    match fallback {
        Fallback::Bounded => quote!(Bounded),
        Fallback::Simulated => quote!(Simulated(simulated::engine())),
        Fallback::Sweep { forward, backward } => {
            let last_idle = number(forward.last_start);
            let (forward, backward) = (tables::table(forward), tables::table(backward));
            quote!(Sweep {
                forward: #forward,
                backward: #backward,
                last_idle: #last_idle,
                min_len: STARTS.min_len,
                utf8: STARTS.utf8,
            })
        }
    }
}
