//! Turns the compiler's source into tokens.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compiler::emit::Expansion;

/// The block of `expansion`, where `krate` is the path of the facade crate.
pub fn tokens(expansion: Expansion, krate: &TokenStream) -> TokenStream {
    let prelude = quote!(#krate::__private::engine::prelude);
    let module = (!expansion.code.is_empty()).then(|| {
        let code = lex(&expansion.code);
        quote!(mod generated { use #prelude::*; #code })
    });
    let data = lex(&expansion.data);
    let block = quote!({ use #prelude as runtime; #module #data });
    match expansion.needs_alloc {
        Some(what) => quote!(#krate::__private::require_alloc!(#what, #block)),
        None => block,
    }
}

/// Leaves the work to rustc. `proc_macro2` would first read all of the source itself.
fn lex(source: &str) -> TokenStream {
    source.parse::<proc_macro::TokenStream>().expect("the compiler writes whole tokens").into()
}
