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

/// `Some(value)` or `None`.
pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}
