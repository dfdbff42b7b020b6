//! `captures!`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::arguments::Arguments;
use crate::diagnostic::expression;
use crate::parsed::Parsed;
use crate::unset::numbers_always_set;

/// Expands to an `Option` of a tuple with an element for each group.
pub fn expand(input: TokenStream) -> TokenStream {
    let (krate, mut arguments) = Arguments::from_front(input);
    let (pattern, text) = (arguments.supplied(), arguments.supplied());
    expression(|| {
        let pattern = Parsed::read(pattern, arguments)?;
        let always_set = numbers_always_set(&pattern.tree);
        let groups = (0..pattern.tree.group_count()).map(|number| {
            let convert = if always_set[number] { quote!(text) } else { quote!(optional_text) };
            quote!(#krate::__private::Group::of(&__captures, &[#number]).#convert())
        });
        let regex = pattern.regex(&krate, false);
        Ok(quote!(#regex.captures(#text).map(|__captures| (#(#groups,)*))))
    })
}
