//! An item's generic parameters and `where` clause, in the forms that an `impl` repeats them in.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::{commas, take_attributes};
use crate::arguments::{is_punct, is_word, visible};

/// Each list has a comma after every entry, and no brackets.
#[derive(Default)]
pub struct Generics {
    /// The parameters with their bounds, but not their defaults.
    pub parameters: TokenStream,
    /// Their names.
    pub arguments: TokenStream,
    /// What follows `where`.
    pub bounds: TokenStream,
    pub lifetimes: Vec<TokenStream>,
    /// Whether any parameter is a type.
    pub has_types: bool,
}

impl Generics {
    /// The `<…>` that `tokens` may start with, and the tokens after it.
    pub fn read(tokens: &[TokenTree]) -> Option<(Self, &[TokenTree])> {
        let mut generics = Self::default();
        let inside = match tokens {
            [opener, inside @ ..] if is_punct(opener, '<') => inside,
            _ => return Some((generics, tokens)),
        };
        let end = commas::find(inside, '>')?;
        for parameter in commas::split(&inside[..end]) {
            generics.add(&parameter[..commas::find(parameter, '=').unwrap_or(parameter.len())])?;
        }
        Some((generics, &inside[end + 1..]))
    }

    fn add(&mut self, mut parameter: &[TokenTree]) -> Option<()> {
        self.parameters.extend(quote!(#(#parameter)*,));
        take_attributes(&mut parameter);
        let name = match &visible(quote!(#(#parameter)*))[..] {
            [tick, name, ..] if is_punct(tick, '\'') => {
                self.lifetimes.push(quote!(#tick #name));
                quote!(#tick #name)
            }
            [keyword, name, ..] if is_word(keyword, "const") => quote!(#name),
            [name, ..] => {
                self.has_types = true;
                quote!(#name)
            }
            [] => return None,
        };
        self.arguments.extend(quote!(#name,));
        Some(())
    }

    /// Reads `clause`, which is empty or starts with `where`.
    pub fn read_where(&mut self, clause: &[TokenTree]) {
        for bound in commas::split(clause.get(1..).unwrap_or_default()) {
            self.bounds.extend(quote!(#(#bound)*,));
        }
    }
}
