//! `replace!` and `replace_all!`.

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compiler::Error;
use static_regex_compiler::error::nearest;
use static_regex_compiler::tree::Span;
use static_regex_format::template::{Piece, pieces};

use crate::arguments::Arguments;
use crate::diagnostic::expression;
use crate::literal::Literal;
use crate::parsed::{Parsed, count_groups};

/// Expands to a call of `replacen` with a compiled template.
pub fn expand(input: TokenStream) -> TokenStream {
    let (krate, mut arguments) = Arguments::from_front(input);
    let [limit, pattern, text, template] = std::array::from_fn(|_| arguments.supplied());
    expression(|| {
        let pattern = Parsed::read(pattern, arguments)?;
        let template = Literal::read(template, "template")?;
        let parts = resolve(&template.text, &pattern).map_err(|error| template.blame(&error))?;
        let parts = parts.iter().map(|part| match part {
            Part::Text(text) => quote!(#krate::__private::Part::Text(#text)),
            Part::Group(numbers) => quote!(#krate::__private::Part::Group(&[#(#numbers),*])),
        });
        let regex = pattern.regex(&krate, false);
        Ok(quote!(#regex.replacen(#text, #limit, #krate::__private::Template(&[#(#parts),*]))))
    })
}

enum Part {
    Text(String),
    /// The first of these groups that is set.
    Group(Vec<usize>),
}

/// The parts of `template`, with its references resolved and neighbouring text joined.
fn resolve(template: &str, pattern: &Parsed) -> Result<Vec<Part>, Error> {
    let mut parts = Vec::new();
    for (piece, Range { start, end }) in pieces(template.as_bytes()) {
        let (written, span) = (&template[start..end], Span { start, end });
        match (piece, parts.last_mut()) {
            (Piece::Text, _) if written == "${" => {
                let help = "add `}`, or write `$$` for a dollar sign";
                return Err(Error::new(span, "unclosed reference to a group", help));
            }
            (Piece::Text, Some(Part::Text(text))) => text.push_str(written),
            (Piece::Text, _) => parts.push(Part::Text(written.into())),
            (reference, _) => {
                let numbers = groups(reference, pattern).ok_or_else(|| {
                    let message = "the template refers to a group that does not exist";
                    Error::new(span, message, suggestion(written, reference, pattern))
                })?;
                parts.push(Part::Group(numbers));
            }
        }
    }
    Ok(parts)
}

/// The numbers of the groups that `reference` stands for, unless there are none.
fn groups(reference: Piece<'_>, pattern: &Parsed) -> Option<Vec<usize>> {
    match reference {
        Piece::Number(number) => (number < pattern.tree.group_count()).then(|| vec![number]),
        Piece::Name(name) => Some(pattern.numbers_of(name)).filter(|numbers| !numbers.is_empty()),
        Piece::Text => None,
    }
}

/// What to put in place of `written`, a reference to no group.
fn suggestion(written: &str, reference: Piece<'_>, pattern: &Parsed) -> String {
    if let Some((group, rest)) = leading_group(&written[1..], pattern) {
        return format!("write `${{{group}}}{rest}` for the group `{group}` followed by `{rest}`");
    }
    let otherwise = "write `$$` for a dollar sign";
    let Piece::Name(name) = reference else {
        return format!("{}; {otherwise}", count_groups(&pattern.tree));
    };
    match nearest(name, pattern.names()) {
        Some(meant) => format!("did you mean `${{{meant}}}`?"),
        None => format!("name a group with `(?<name>…)`, or {otherwise}"),
    }
}

/// Splits a reference that ran on into the text after it, as `1_x` and `year0` do.
fn leading_group<'w>(word: &'w str, pattern: &Parsed) -> Option<(&'w str, &'w str)> {
    let digits = word.bytes().take_while(u8::is_ascii_digit).count();
    let is_number = |&len: &usize| {
        word[..len].parse().is_ok_and(|number: usize| number < pattern.tree.group_count())
    };
    let numbers = (1..=digits).take_while(is_number);
    let names = pattern.names().filter(|name| word.starts_with(name)).map(str::len);
    Some(word.split_at(numbers.chain(names).max()?))
}
