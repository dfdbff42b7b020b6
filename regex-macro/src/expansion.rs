//! Turns the compiler's source into tokens.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compiler::emit::Expansion;

/// The block of `expansion`, where `krate` is the path of the `static-regex` crate.
pub fn tokens(expansion: Expansion, krate: &TokenStream) -> TokenStream {
    let prelude = quote!(#krate::__private::engine::prelude);
    let module = (!expansion.code.is_empty()).then(|| {
        let code = lex(&expansion.code);
        quote!(mod generated { use #prelude::*; #code })
    });
    let data = lex(&expansion.data);
    let block = quote!({ use #prelude as runtime; #module #data });
    with_alloc(expansion.needs_alloc, block, krate)
}

/// `block`, or a clear error where the feature `alloc` is off and something `needs` it.
pub fn with_alloc(needs: Option<String>, block: TokenStream, krate: &TokenStream) -> TokenStream {
    match needs {
        Some(what) => quote!(#krate::__private::require_alloc!(#what, #block)),
        None => block,
    }
}

/// The tokens of `source`, by rustc's own lexer. `proc_macro2`'s `parse` would lex it all twice.
pub fn lex(source: &str) -> TokenStream {
    source.parse::<proc_macro::TokenStream>().expect("the compiler writes whole tokens").into()
}
