//! Joins the compiler's *scanner*, the generated module that finds the next match of any rule, to the
//! constructors of the user's type. Both derives use it.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use static_regex_compiler::emit::Expansion;

use crate::expansion::{lex, with_alloc};
use crate::fields::Field;

/// How a match of one rule becomes a value.
pub struct Constructor {
    /// `Self` or `Self::Name`.
    pub path: TokenStream,
    /// Its fields.
    pub fields: Vec<Field>,
}

impl Constructor {
    /// The value, where `group` gives the runtime's `Group` of a slice of numbers.
    pub fn value(&self, group: &dyn Fn(TokenStream) -> TokenStream) -> TokenStream {
        let (path, fields) = (&self.path, self.fields.iter().map(|it| it.initializer(group)));
        quote!(#path { #(#fields),* })
    }

    /// Whether it needs more of a match than its bounds.
    pub fn wants_groups(&self) -> bool {
        self.fields.iter().any(Field::takes_group)
    }
}

/// A block with the module `__scanner`, and then `value`.
pub fn block(scanner: Expansion, value: &TokenStream, krate: &TokenStream) -> TokenStream {
    let (code, items) = (lex(&scanner.code), lex(&scanner.data));
    let block = quote!({ #krate::__private::scanner! { { #code } { #items } } #value });
    with_alloc(scanner.needs_alloc, block, krate)
}

/// A closure from a match in `__text` to its value, given the constructor of each rule.
pub fn builder(constructors: &[&Constructor], krate: &TokenStream) -> TokenStream {
    let private = quote!(#krate::__private);
    let group = |numbers: TokenStream| quote!(#private::Group::within(__text, &__slots, #numbers));
    let (mut plain, mut others) = (Vec::new(), Vec::new());
    for (rule, constructor) in constructors.iter().enumerate() {
        let (value, finder) = (constructor.value(&group), format_ident!("groups_{rule}"));
        if constructor.fields.is_empty() {
            plain.push((rule, value));
        } else if constructor.wants_groups() {
            let slots = quote!(__scanner::#finder(#private::bytes_of(__text), __found, __history));
            others.push((rule, quote!({ let __slots = #slots; #value })));
        } else {
            others.push((rule, quote!({ let __slots = [__found.start, __found.end]; #value })));
        }
    }
    // The variants without fields get a `match` of their own, which rustc compiles without a branch.
    // It is the last arm of the others, so its number is never written.
    others.extend(dispatch(plain).map(|value| (0, value)));
    match dispatch(others) {
        Some(value) => quote!(|__found, __history| #private::Result::Ok(#value)),
        None => quote!(|_, _| #private::Result::Err(#krate::ParseError::NoMatch)),
    }
}

/// The value among `arms` of the rule that has matched. The last serves for all that are not listed.
fn dispatch(mut arms: Vec<(usize, TokenStream)>) -> Option<TokenStream> {
    let (_, last) = arms.pop()?;
    if arms.is_empty() {
        return Some(last);
    }
    let arms = arms.iter().map(|(rule, value)| quote!(#rule => #value,));
    Some(quote!(match __found.rule { #(#arms)* _ => #last }))
}
