//! Pairs the fields of a struct or variant with the groups of its pattern.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use static_regex_compiler::error::nearest;
use syn::ext::IdentExt;
use syn::{Fields, GenericArgument, Member, PathArguments, Type};

use crate::diagnostic::{Diagnostic, Result, all};
use crate::parsed::Parsed;
use crate::unset::{names_always_set, numbers_always_set};

/// A field, and how to fill it.
pub struct Field<'a> {
    member: Member,
    /// What errors call it.
    name: String,
    /// The groups that it takes the first set one of.
    groups: Vec<usize>,
    is_optional: bool,
    /// The type that parses the group, unless the field borrows it.
    pub parsed_as: Option<&'a Type>,
}

/// Finds the group of each field, and checks that the field can hold it.
pub fn pair<'a>(fields: &'a Fields, pattern: &Parsed) -> Result<Vec<Field<'a>>> {
    let (numbers, names) = (numbers_always_set(&pattern.tree), names_always_set(&pattern.tree));
    all(fields.iter().zip(fields.members()).map(|(field, member)| {
        let place =
            field.ident.as_ref().map_or(field.ty.to_token_stream(), ToTokens::to_token_stream);
        let (name, groups, is_always_set) = match &member {
            Member::Named(name) => {
                let name = name.unraw().to_string();
                (name.clone(), pattern.numbers_of(&name), names.contains(name.as_str()))
            }
            Member::Unnamed(index) => {
                let number = index.index as usize + 1;
                let groups = Some(number).filter(|&number| number < pattern.tree.group_count());
                (index.index.to_string(), Vec::from_iter(groups), numbers.contains(&number))
            }
        };
        if let Some(attribute) =
            field.attrs.iter().find(|attribute| attribute.path().is_ident("regex"))
        {
            let help =
                "a field takes its text from a group in the pattern of its struct or variant";
            return Err(Diagnostic::new(attribute, "`#[regex]` does not go on a field", help));
        }
        if groups.is_empty() {
            let message = format!("the field `{name}` has no group");
            return Err(Diagnostic::new(
                place,
                message,
                missing_group_help(&member, &name, pattern),
            ));
        }
        let optional = inside_option(&field.ty);
        if optional.is_none() && !is_always_set {
            let message = format!("the group of the field `{name}` may be unset");
            let help = "make the field an `Option`, or move the group out of any `?`, `*` or `|`";
            return Err(Diagnostic::new(place, message, help));
        }
        let parsed_as = Some(optional.unwrap_or(&field.ty)).filter(|value| !is_borrowed_str(value));
        Ok(Field { member, name, groups, is_optional: optional.is_some(), parsed_as })
    }))
}

fn missing_group_help(member: &Member, name: &str, pattern: &Parsed) -> String {
    match (member, nearest(name, pattern.names())) {
        (Member::Unnamed(_), _) => {
            format!(
                "the fields of a tuple take groups in order, and {}",
                pattern.describe_numbers()
            )
        }
        (_, Some(meant)) => format!("did you mean `{meant}`?"),
        (_, None) => format!("add `(?<{name}>…)` to the pattern"),
    }
}

impl Field<'_> {
    /// `member: value`, reading from a `&Captures` called `__captures`.
    pub fn initializer(&self, krate: &TokenStream) -> TokenStream {
        let Self { member, name, groups, .. } = self;
        let convert = match (self.parsed_as, self.is_optional) {
            (None, false) => quote!(text()),
            (None, true) => quote!(optional_text()),
            (Some(value), false) => quote!(value::<#value>(#name)?),
            (Some(value), true) => quote!(optional_value::<#value>(#name)?),
        };
        quote!(#member: #krate::__private::Group::of(__captures, &[#(#groups),*]).#convert)
    }
}

/// The type without the brackets that `macro_rules!` or its author put around it.
fn bare(written: &Type) -> &Type {
    match written {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(parenthesized) => bare(&parenthesized.elem),
        _ => written,
    }
}

/// The `T` of `Option<T>`. A macro sees only spelling, so an alias of `Option` does not count.
fn inside_option(written: &Type) -> Option<&Type> {
    let Type::Path(path) = bare(written) else { return None };
    let last = path.path.segments.last().filter(|last| last.ident == "Option")?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    let GenericArgument::Type(inside) = arguments.args.first()? else { return None };
    Some(inside)
}

fn is_borrowed_str(written: &Type) -> bool {
    let Type::Reference(reference) = bare(written) else { return false };
    let Type::Path(path) = bare(&reference.elem) else { return false };
    path.path.segments.last().is_some_and(|last| last.ident == "str")
}
