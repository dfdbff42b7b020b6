//! Literals for generated code.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

/// A number without a type suffix.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// A table as one token.
pub fn bytes(table: &[u8]) -> Literal {
    Literal::byte_string(table)
}

/// A large table. As a plain literal it would be copied into each codegen unit that reads it.
pub fn stored(table: &[u8]) -> TokenStream {
    let (len, literal) = (number(table.len()), bytes(table));
    match table.len() {
        ..=256 => quote!(#literal),
        _ => quote!({ static TABLE: [u8; #len] = *#literal; &TABLE }),
    }
}

/// `Some(value)` or `None`.
pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}
