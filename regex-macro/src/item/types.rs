//! What the spelling of a type says. A macro sees nothing else, so an alias of `Option` is no `Option`.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};
use static_regex_compiler::options::Haystack;

use super::commas;
use crate::arguments::{is_path, is_punct, is_word, visible};

/// A type, without the brackets that `macro_rules!` or its author put around it.
#[derive(Clone)]
pub struct Type(Vec<TokenTree>);

impl Type {
    pub fn new(tokens: &[TokenTree]) -> Self {
        let tokens = visible(quote!(#(#tokens)*));
        if let [TokenTree::Group(group)] = &tokens[..] {
            let inside = visible(group.stream());
            let is_tuple = inside.is_empty() || commas::find(&inside, ',').is_some();
            if group.delimiter() == Delimiter::Parenthesis && !is_tuple {
                return Self::new(&inside);
            }
        }
        Self(tokens)
    }

    /// The `T` of `Option<T>`.
    pub fn inside_option(&self) -> Option<Self> {
        let (mut path, rest) = self.0.split_at(commas::find(&self.0, '<')?);
        if let [before @ .., TokenTree::Punct(_), TokenTree::Punct(_)] = path {
            path = before;
        }
        let [_opener, inside @ .., _closer] = rest else { return None };
        if !is_named(path, "Option") || commas::find(inside, '>').is_some() {
            return None;
        }
        Some(Self::new(commas::split(inside).first()?))
    }

    /// The type without any `Option` around it.
    pub fn held(&self) -> Self {
        self.inside_option().unwrap_or_else(|| self.clone())
    }

    /// The kind of text that it borrows, if it is `&str` or `&[u8]`.
    pub fn borrowed(&self) -> Option<Haystack> {
        let mut target = match &self.0[..] {
            [ampersand, ..] if !is_punct(ampersand, '&') => return None,
            [_, tick, _, target @ ..] if is_punct(tick, '\'') => target,
            tokens => tokens.get(1..)?,
        };
        if is_word(target.first()?, "mut") {
            target = &target[1..];
        }
        match &Self::new(target).0[..] {
            [TokenTree::Group(slice)] if slice.delimiter() == Delimiter::Bracket => {
                is_named(&Self::new(&visible(slice.stream())).0, "u8").then_some(Haystack::Bytes)
            }
            other => is_named(other, "str").then_some(Haystack::Str),
        }
    }
}

/// Whether `tokens` are a path that ends with `name`.
fn is_named(tokens: &[TokenTree], name: &str) -> bool {
    is_path(tokens) && is_word(&tokens[tokens.len() - 1], name)
}

impl ToTokens for Type {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append_all(&self.0);
    }
}
