//! What both derives do: read the `#[regex(…)]` attributes of a type, and write the head of its `impl`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::arguments::{is_path, visible};
use crate::diagnostic::{Diagnostic, Result};
use crate::fields::Field;
use crate::item::{Attribute, Generics, Item};
use crate::settings::name_and_value;

/// The arguments of all the `#[regex(…)]` among `attributes`.
pub fn arguments(attributes: &[Attribute]) -> Result<Vec<TokenStream>> {
    let mut arguments = Vec::new();
    for attribute in attributes.iter().filter(|attribute| attribute.is("regex")) {
        arguments.extend(attribute.arguments(r#"write `#[regex(r"…")]`"#)?);
    }
    Ok(arguments)
}

/// Removes `crate = path` from `arguments`.
pub fn take_crate_path(arguments: &mut Vec<TokenStream>) -> Result<Option<TokenStream>> {
    let found = arguments.iter().enumerate().find_map(|(index, argument)| {
        let (name, value) = name_and_value(argument.clone()).ok()?;
        (name == "crate").then_some((index, value))
    });
    let Some((index, value)) = found else { return Ok(None) };
    let argument = arguments.remove(index);
    if !is_path(&visible(value.clone())) {
        let help = "write it without quotes, as in `crate = renamed`";
        return Err(Diagnostic::new(argument, "expected a path to the `static-regex` crate", help));
    }
    Ok(Some(value))
}

/// `impl … for … where …`, for a trait that is generic over the text's lifetime, `'__text`.
pub fn header(
    input: &Item,
    implemented: &TokenStream,
    fields: &mut dyn Iterator<Item = &Field>,
    krate: &TokenStream,
) -> TokenStream {
    let Generics { parameters, arguments, bounds, lifetimes, has_types } = &input.generics;
    let name = &input.name;
    let parsed = fields.filter_map(|field| field.parsed_as().filter(|_| *has_types));
    quote! {
        #[automatically_derived]
        impl<'__text, #parameters> #implemented<'__text> for #name<#arguments>
        where
            #('__text: #lifetimes,)*
            #bounds
            #(#parsed: #krate::__private::FromStr,)*
    }
}
