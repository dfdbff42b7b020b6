//! Reads the struct or enum that a derive is put on.
//!
//! rustc has checked its syntax, and types and bounds are only passed on, so it is enough to find where
//! each part ends. `syn`'s parser of items would add a tenth to every user's clean build.

mod commas;
mod generics;
mod types;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::arguments::{Arguments, is_punct, is_word, visible};
use crate::diagnostic::{Diagnostic, Result};
pub use generics::Generics;
pub use types::Type;

/// A struct, an enum or a union.
pub struct Item {
    pub attributes: Vec<Attribute>,
    pub visibility: TokenStream,
    pub name: Ident,
    pub generics: Generics,
    pub body: Body,
}

pub enum Body {
    Struct(Vec<Field>),
    Enum(Vec<Variant>),
    Union,
}

pub struct Variant {
    pub attributes: Vec<Attribute>,
    pub name: Ident,
    pub fields: Vec<Field>,
}

pub struct Field {
    pub attributes: Vec<Attribute>,
    /// There is none in a tuple.
    pub name: Option<Ident>,
    pub written_type: Type,
}

/// `#[…]`.
pub struct Attribute {
    tokens: TokenStream,
    inside: Vec<TokenTree>,
}

impl Item {
    pub fn read(input: TokenStream) -> Result<Self> {
        Self::of_tokens(&trees(input)).ok_or_else(|| {
            Diagnostic::new(TokenStream::new(), "expected a struct or an enum", "derive it for one")
        })
    }

    fn of_tokens(mut rest: &[TokenTree]) -> Option<Self> {
        let (attributes, visibility) = (take_attributes(&mut rest), take_visibility(&mut rest));
        let [keyword, TokenTree::Ident(name), rest @ ..] = rest else { return None };
        let (mut generics, rest) = Generics::read(rest)?;
        let (fields, clause) = match rest {
            [clause @ .., fields @ TokenTree::Group(_)] => (Some(fields), clause),
            [fields @ TokenTree::Group(_), clause @ .., _semicolon] => (Some(fields), clause),
            [clause @ .., _semicolon] => (None, clause),
            [] => return None,
        };
        generics.read_where(clause);
        let body = match fields {
            _ if is_word(keyword, "struct") => Body::Struct(read_fields(fields)?),
            Some(TokenTree::Group(variants)) if is_word(keyword, "enum") => {
                Body::Enum(read_variants(&trees(variants.stream()))?)
            }
            _ => Body::Union,
        };
        Some(Self { attributes, visibility, name: name.clone(), generics, body })
    }
}

fn read_variants(tokens: &[TokenTree]) -> Option<Vec<Variant>> {
    let mut variants = Vec::new();
    for mut variant in commas::split_variants(tokens) {
        let attributes = take_attributes(&mut variant);
        take_visibility(&mut variant);
        let [TokenTree::Ident(name), rest @ ..] = variant else { return None };
        variants.push(Variant {
            attributes,
            name: name.clone(),
            fields: read_fields(rest.first())?,
        });
    }
    Some(variants)
}

/// The fields in `token`, if that is a pair of braces or parentheses.
fn read_fields(token: Option<&TokenTree>) -> Option<Vec<Field>> {
    let mut fields = Vec::new();
    let Some(TokenTree::Group(group)) = token else { return Some(fields) };
    for mut field in commas::split(&trees(group.stream())) {
        let attributes = take_attributes(&mut field);
        take_visibility(&mut field);
        let (name, written_type) = match field {
            _ if group.delimiter() == Delimiter::Parenthesis => (None, field),
            [TokenTree::Ident(name), _colon, rest @ ..] => (Some(name.clone()), rest),
            _ => return None,
        };
        fields.push(Field { attributes, name, written_type: Type::new(written_type) });
    }
    Some(fields)
}

fn take_attributes(tokens: &mut &[TokenTree]) -> Vec<Attribute> {
    let mut attributes = Vec::new();
    while let [hash, TokenTree::Group(group), rest @ ..] = *tokens {
        if !is_punct(hash, '#') {
            break;
        }
        attributes
            .push(Attribute { tokens: quote!(#hash #group), inside: visible(group.stream()) });
        *tokens = rest;
    }
    attributes
}

fn take_visibility(tokens: &mut &[TokenTree]) -> TokenStream {
    let len = match *tokens {
        // A `$vis` of `macro_rules!`, which may be empty.
        [TokenTree::Group(group), ..] if group.delimiter() == Delimiter::None => {
            usize::from(visible(group.stream()).first().is_none_or(|first| is_word(first, "pub")))
        }
        [first, TokenTree::Group(group), ..] if is_word(first, "pub") => {
            // In `struct Pair(pub (u8, u8))` the parentheses are the type's.
            let is_scope = match &visible(group.stream())[..] {
                [only] => is_word(only, "crate") || is_word(only, "self") || is_word(only, "super"),
                inside => inside.first().is_some_and(|first| is_word(first, "in")),
            };
            1 + usize::from(is_scope)
        }
        [first, ..] => usize::from(is_word(first, "pub")),
        [] => 0,
    };
    let (visibility, rest) = tokens.split_at(len);
    *tokens = rest;
    quote!(#(#visibility)*)
}

impl Attribute {
    /// Whether its path is just `name`.
    pub fn is(&self, name: &str) -> bool {
        match &self.inside[..] {
            [_, next, ..] if is_punct(next, ':') => false,
            inside => inside.first().is_some_and(|first| is_word(first, name)),
        }
    }

    /// Its arguments. `help` shows the form that it should have.
    pub fn arguments(&self, help: &str) -> Result<Arguments> {
        match &self.inside[..] {
            [_, TokenTree::Group(list)] => Ok(Arguments::new(list.stream())),
            _ => Err(Diagnostic::new(self, "expected arguments in parentheses", help)),
        }
    }
}

impl ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

fn trees(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}
