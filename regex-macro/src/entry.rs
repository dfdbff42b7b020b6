//! What every macro does around its own work. First it fetches the tables of subpatterns that [`using`]
//! names, and afterwards it adds its [`notes`]: warnings, and the files that the build must watch.

use proc_macro2::TokenStream;
use quote::quote;

use crate::notes;
use crate::using::{self, Fetched, Place};

/// A macro's own work.
type Expand = fn(TokenStream) -> TokenStream;

/// Runs the macro that `static_regex::__private` calls `name`, and that expands to an expression.
pub fn expression(
    name: &str,
    input: proc_macro::TokenStream,
    expand: Expand,
) -> proc_macro::TokenStream {
    match using::fetch(name, Place::Arguments, input.into()) {
        Fetched::Pending(request) => request,
        Fetched::Ready(input) => match notes::during(|| expand(input)) {
            (value, notes) if notes.is_empty() => value,
            // A block around the value would drop a temporary text that it borrows from.
            (value, notes) => quote!(({ #notes }, #value).1),
        },
    }
    .into()
}

/// The same for a macro that expands to items, and has its options in `place`.
pub fn items(
    name: &str,
    place: Place,
    input: proc_macro::TokenStream,
    expand: Expand,
) -> proc_macro::TokenStream {
    match using::fetch(name, place, input.into()) {
        Fetched::Pending(request) => request,
        Fetched::Ready(input) => {
            let (items, notes) = notes::during(|| expand(input));
            quote!(#notes #items)
        }
    }
    .into()
}
