//! Code for a set of patterns: a module for each search.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::dfa::tables;
use super::tokens::{number, option, stored};
use super::{engine, engine_reference, guard_alloc, public_type, starts};
use crate::options::Haystack;
use crate::plan::{Part, Pass, SetPlan};

/// An expression of type `&'static RegexSet` that follows `plan`.
pub fn regex_set(
    sources: &[&str],
    haystack: Haystack,
    plan: &SetPlan,
    krate: &TokenStream,
) -> TokenStream {
    let runtime = quote!(#krate::__private::set);
    let (mut modules, mut searches) = (TokenStream::new(), TokenStream::new());
    for (position, part) in plan.parts.iter().enumerate() {
        let (items, search) = match part {
            Part::Pass(it) => (pass(it, haystack, &runtime), quote!(PASS.search(text, at, found))),
            Part::Single(index, plan) => {
                let (reference, index) = (engine_reference(plan), number(*index));
                (engine(plan), quote!(#runtime::single(#reference, #index, text, at, found)))
            }
        };
        let name = format_ident!("part_{position}");
        modules.extend(quote! {
            mod #name {
                use #krate::__private::engine::prelude::*;
                #items
                pub(super) fn search(
                    text: &[u8],
                    at: usize,
                    found: Option<&mut #runtime::Indices>,
                ) -> bool {
                    #search
                }
            }
        });
        searches.extend(quote!(#name::search,));
    }
    let set = public_type(quote!(RegexSet), haystack, krate);
    let set = quote!({
        mod generated {
            #modules
            pub(super) static SET: #set = #set::from_searches(&[#(#sources),*], &[#searches]);
        }
        &generated::SET
    });
    guard_alloc(plan.needs_alloc(), set, krate)
}

/// Items that define `const PASS`.
fn pass(pass: &Pass, haystack: Haystack, runtime: &TokenStream) -> TokenStream {
    let (symbols, table) = (tables::classifier(&pass.classifier), tables::table(&pass.table));
    let (accepts, utf8) = (stored(&pass.accepts), haystack == Haystack::Str);
    let (patterns, last_idle) = (number(pass.patterns), number(pass.table.last_start));
    let constant = pass.starts.as_ref().map(starts::constant);
    let starts = option(constant.as_ref().map(|_| quote!(STARTS)));
    quote! {
        const SYMBOLS: &Classifier<'static> = #symbols;
        #constant
        const PASS: &#runtime::Pass<'static> = &#runtime::Pass {
            table: #table,
            accepts: Words(#accepts),
            patterns: #patterns,
            last_idle: #last_idle,
            utf8: #utf8,
            starts: #starts,
        };
    }
}
