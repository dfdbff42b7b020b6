//! Pairs the fields of a struct or variant with the groups of its pattern.

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use static_regex_compiler::error::nearest;
use static_regex_compiler::options::Haystack;
use static_regex_compiler::tree::Pattern;

use crate::arguments::unraw;
use crate::diagnostic::{Diagnostic, Result, all};
use crate::item::{self, Type};
use crate::parsed::count_groups;
use crate::unset::{names_always_set, numbers_always_set};

/// A field, and how to fill it.
pub struct Field {
    /// Its name or number.
    member: TokenTree,
    /// What errors call it.
    name: String,
    /// The groups that it takes the first set one of.
    groups: Vec<usize>,
    is_optional: bool,
    conversion: Conversion,
}

/// How the text of a group becomes the value of a field.
enum Conversion {
    /// It is borrowed as it is.
    Borrowed,
    /// Its bytes are borrowed as a `&str`.
    Utf8,
    /// This type parses it.
    Parsed(Type),
}

/// Finds the group of each field, and checks that the field can hold it.
pub fn pair(fields: &[item::Field], pattern: &Pattern) -> Result<Vec<Field>> {
    if fields.is_empty() {
        return Ok(Vec::new());
    }
    let (numbers, names) = (numbers_always_set(pattern), names_always_set(pattern));
    all(fields.iter().enumerate().map(|(index, field)| {
        let name = field.name.as_ref().map(unraw);
        let is_own = |&number: &usize| match name {
            Some(_) => pattern.group_names[number] == name,
            None => number == index + 1,
        };
        let groups = (0..pattern.group_count()).filter(is_own).collect();
        let paired = Field::new(field, index, groups, pattern.haystack)?;
        let (place, always_set): (&dyn ToTokens, &[bool]) = match &field.name {
            Some(name) => (name, &names),
            None => (&field.written_type, &numbers),
        };
        let Some(&group) = paired.groups.first() else {
            let message = format!("the field `{}` has no group", paired.name);
            return Err(Diagnostic::new(place, message, missing_group_help(name, pattern)));
        };
        if !paired.is_optional && !always_set[group] {
            let message = format!("the group of the field `{}` may be unset", paired.name);
            let help = "make the field an `Option`, or move the group out of any `?`, `*` or `|`";
            return Err(Diagnostic::new(place, message, help));
        }
        Ok(paired)
    }))
}

/// Like [`pair`], but an only field takes the whole match if the pattern has no group.
pub fn pair_with_token(fields: &[item::Field], pattern: &Pattern) -> Result<Vec<Field>> {
    for item::Field { written_type, .. } in fields {
        if (written_type.held().borrowed(), pattern.haystack)
            == (Some(Haystack::Bytes), Haystack::Str)
        {
            let help = "make it a `&str`, or add `#[regex(bytes)]` to the enum";
            return Err(Diagnostic::new(
                written_type,
                "a field of bytes in a lexer of `str`",
                help,
            ));
        }
    }
    match fields {
        [only] if pattern.group_count() == 1 => {
            Ok(vec![Field::new(only, 0, vec![0], pattern.haystack)?])
        }
        _ => pair(fields, pattern),
    }
}

fn missing_group_help(name: Option<String>, pattern: &Pattern) -> String {
    let Some(name) = name else {
        return format!(
            "the fields of a tuple take groups in order, and {}",
            count_groups(pattern)
        );
    };
    match nearest(&name, pattern.group_names.iter().filter_map(Option::as_deref)) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("add `(?<{name}>…)` to the pattern"),
    }
}

impl Field {
    fn new(
        field: &item::Field,
        index: usize,
        groups: Vec<usize>,
        haystack: Haystack,
    ) -> Result<Self> {
        if let Some(attribute) = field.attributes.iter().find(|attribute| attribute.is("regex")) {
            let help =
                "a field takes its text from a group in the pattern of its struct or variant";
            return Err(Diagnostic::new(attribute, "`#[regex]` does not go on a field", help));
        }
        let held = field.written_type.held();
        let conversion = match held.borrowed() {
            Some(same) if same == haystack => Conversion::Borrowed,
            Some(Haystack::Str) => Conversion::Utf8,
            _ => Conversion::Parsed(held),
        };
        let (member, name) = match &field.name {
            Some(name) => (name.clone().into(), unraw(name)),
            None => (Literal::usize_unsuffixed(index).into(), index.to_string()),
        };
        let is_optional = field.written_type.inside_option().is_some();
        Ok(Self { member, name, groups, is_optional, conversion })
    }

    /// The type that parses the group, unless the field borrows it.
    pub fn parsed_as(&self) -> Option<&Type> {
        match &self.conversion {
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
        let convert = match (&self.conversion, self.is_optional) {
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
