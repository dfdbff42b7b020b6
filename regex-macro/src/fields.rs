//! Pairs the fields of a struct or variant with the groups of its pattern.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use static_regex_compiler::error::nearest;
use static_regex_compiler::options::Haystack;
use static_regex_compiler::tree::Pattern;
use syn::ext::IdentExt;
use syn::{Fields, GenericArgument, Member, PathArguments, Type};

use crate::diagnostic::{Diagnostic, Result, all};
use crate::unset::{names_always_set, numbers_always_set};

/// A field, and how to fill it.
pub struct Field<'a> {
    member: Member,
    /// What errors call it.
    name: String,
    /// The groups that it takes the first set one of.
    groups: Vec<usize>,
    is_optional: bool,
    conversion: Conversion<'a>,
}

/// How the text of a group becomes the value of a field.
#[derive(Clone, Copy)]
enum Conversion<'a> {
    /// It is borrowed as it is.
    Borrowed,
    /// Its bytes are borrowed as a `&str`.
    Utf8,
    /// This type parses it.
    Parsed(&'a Type),
}

/// Finds the group of each field, and checks that the field can hold it.
pub fn pair<'a>(fields: &'a Fields, pattern: &Pattern) -> Result<Vec<Field<'a>>> {
    if fields.is_empty() {
        return Ok(Vec::new());
    }
    let (numbers, names) = (numbers_always_set(pattern), names_always_set(pattern));
    all(fields.iter().zip(fields.members()).map(|(field, member)| {
        let (name, all_groups) = (name_of(&member), 0..pattern.group_count());
        let (groups, always_set): (Vec<usize>, &[bool]) = match &member {
            Member::Named(_) => {
                let is_own = |&number: &usize| pattern.group_names[number].as_ref() == Some(&name);
                (all_groups.filter(is_own).collect(), &names)
            }
            Member::Unnamed(index) => (
                all_groups.filter(|&number| number == index.index as usize + 1).collect(),
                &numbers,
            ),
        };
        let paired = Field::new(field, member, groups, pattern.haystack)?;
        let place =
            field.ident.as_ref().map_or(field.ty.to_token_stream(), ToTokens::to_token_stream);
        if paired.groups.is_empty() {
            let message = format!("the field `{name}` has no group");
            let help = missing_group_help(&paired.member, &name, pattern);
            return Err(Diagnostic::new(place, message, help));
        }
        if !paired.is_optional && !always_set[paired.groups[0]] {
            let message = format!("the group of the field `{name}` may be unset");
            let help = "make the field an `Option`, or move the group out of any `?`, `*` or `|`";
            return Err(Diagnostic::new(place, message, help));
        }
        Ok(paired)
    }))
}

/// Like [`pair`], but an only field takes the whole match if the pattern has no group.
pub fn pair_with_token<'a>(fields: &'a Fields, pattern: &Pattern) -> Result<Vec<Field<'a>>> {
    let is_bytes = |field: &&syn::Field| borrowed(held(&field.ty)) == Some(Haystack::Bytes);
    if let Some(field) = fields.iter().find(is_bytes).filter(|_| pattern.haystack == Haystack::Str)
    {
        let help = "make it a `&str`, or add `#[regex(bytes)]` to the enum";
        return Err(Diagnostic::new(&field.ty, "a field of bytes in a lexer of `str`", help));
    }
    if fields.len() != 1 || pattern.group_count() > 1 {
        return pair(fields, pattern);
    }
    let only = fields.iter().zip(fields.members());
    all(only.map(|(field, member)| Field::new(field, member, vec![0], pattern.haystack)))
}

fn name_of(member: &Member) -> String {
    match member {
        Member::Named(name) => name.unraw().to_string(),
        Member::Unnamed(index) => index.index.to_string(),
    }
}

fn missing_group_help(member: &Member, name: &str, pattern: &Pattern) -> String {
    match (member, nearest(name, pattern.group_names.iter().filter_map(Option::as_deref))) {
        (Member::Unnamed(_), _) => {
            let groups = match pattern.group_count() - 1 {
                0 => "no groups".into(),
                1 => "one group".into(),
                count => format!("{count} groups"),
            };
            format!("the fields of a tuple take groups in order, and the pattern has {groups}")
        }
        (_, Some(meant)) => format!("did you mean `{meant}`?"),
        (_, None) => format!("add `(?<{name}>…)` to the pattern"),
    }
}

impl<'a> Field<'a> {
    fn new(
        field: &'a syn::Field,
        member: Member,
        groups: Vec<usize>,
        haystack: Haystack,
    ) -> Result<Self> {
        if let Some(attribute) = field.attrs.iter().find(|it| it.path().is_ident("regex")) {
            let help =
                "a field takes its text from a group in the pattern of its struct or variant";
            return Err(Diagnostic::new(attribute, "`#[regex]` does not go on a field", help));
        }
        let conversion = match borrowed(held(&field.ty)) {
            Some(same) if same == haystack => Conversion::Borrowed,
            Some(Haystack::Str) => Conversion::Utf8,
            _ => Conversion::Parsed(held(&field.ty)),
        };
        let is_optional = inside_option(&field.ty).is_some();
        Ok(Self { name: name_of(&member), member, groups, is_optional, conversion })
    }

    /// The type that parses the group, unless the field borrows it.
    pub fn parsed_as(&self) -> Option<&'a Type> {
        match self.conversion {
            Conversion::Parsed(value) => Some(value),
            _ => None,
        }
    }

    /// Whether it takes a group, and not the whole match.
    pub fn takes_group(&self) -> bool {
        self.groups != [0]
    }

    /// `member: value`, where `group` gives the runtime's `Group` of a slice of numbers.
    pub fn initializer(&self, group: &dyn Fn(TokenStream) -> TokenStream) -> TokenStream {
        let Self { member, name, groups, .. } = self;
        let convert = match (self.conversion, self.is_optional) {
            (Conversion::Borrowed, false) => quote!(text()),
            (Conversion::Borrowed, true) => quote!(optional_text()),
            (Conversion::Utf8, false) => quote!(utf8(#name)?),
            (Conversion::Utf8, true) => quote!(optional_utf8(#name)?),
            (Conversion::Parsed(value), false) => quote!(value::<#value>(#name)?),
            (Conversion::Parsed(value), true) => quote!(optional_value::<#value>(#name)?),
        };
        let group = group(quote!(&[#(#groups),*]));
        quote!(#member: #group.#convert)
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

/// The type of a field, without any `Option` around it.
fn held(written: &Type) -> &Type {
    inside_option(written).unwrap_or(written)
}

/// The kind of text that `written` borrows, if it is `&str` or `&[u8]`.
fn borrowed(written: &Type) -> Option<Haystack> {
    let is_named = |written: &Type, name: &str| match bare(written) {
        Type::Path(path) => path.path.segments.last().is_some_and(|last| last.ident == name),
        _ => false,
    };
    let Type::Reference(reference) = bare(written) else { return None };
    match bare(&reference.elem) {
        Type::Slice(slice) => is_named(&slice.elem, "u8").then_some(Haystack::Bytes),
        other => is_named(other, "str").then_some(Haystack::Str),
    }
}
