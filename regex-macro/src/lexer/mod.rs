//! `#[derive(Lexer)]`.

mod refusal;
mod rules;
pub mod scanner;
mod shared;

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compiler::lexer::{Lexer, Scanner};
use static_regex_compiler::options::Haystack;

use crate::derive::header;
use crate::diagnostic::{Diagnostic, Result, all, guarded};
use crate::item::{Body, Generics, Item};
use rules::Origin;
use shared::Shared;

/// Expands to an `impl Lexer`, and an inherent `lexer` that needs no import.
pub fn expand(input: TokenStream) -> TokenStream {
    let input = match Item::read(input) {
        Ok(input) => input,
        Err(diagnostic) => return quote!(#diagnostic),
    };
    let mut shared = Shared::default();
    let planned = guarded(|| {
        shared.read(&input.attributes)?;
        plan(&input, &shared)
    });
    // After a mistake, an `impl` that finds no token is the stub.
    let (diagnostic, (origins, scanner)) = match planned {
        Ok(planned) => (None, planned),
        Err(diagnostic) => (Some(diagnostic), (Vec::new(), None)),
    };
    let implementation = implement(&input, &shared, &origins, scanner);
    quote!(#diagnostic #implementation)
}

/// Where each rule was written, and the source of their scanner.
fn plan<'a>(input: &'a Item, shared: &Shared) -> Result<(Vec<Origin<'a>>, Option<Scanner>)> {
    let Body::Enum(variants) = &input.body else {
        let (message, help) =
            ("`Lexer` can only be derived for an enum", "give each kind of token a variant");
        return Err(Diagnostic::new(&input.name, message, help));
    };
    let (rules, origins): (Vec<_>, Vec<Origin<'_>>) =
        rules::read(variants, shared)?.into_iter().unzip();
    match Lexer::of_tokens(rules) {
        Ok(lexer) => Ok((origins, Some(lexer.emit()))),
        Err(refusals) => {
            all::<()>(refusals.iter().map(|it| Err(refusal::explain(it, &origins))))?;
            Ok((origins, None))
        }
    }
}

fn implement(
    input: &Item,
    Shared { krate, haystack, .. }: &Shared,
    origins: &[Origin<'_>],
    scanner: Option<Scanner>,
) -> TokenStream {
    let private = quote!(#krate::__private);
    let text = match haystack {
        Haystack::Str => quote!(#private::str),
        Haystack::Bytes => quote!([#private::u8]),
    };
    let constructors =
        Vec::from_iter(origins.iter().filter_map(|it| Some(&it.variant.as_ref()?.1)));
    let history = scanner.as_ref().map_or([0; 3], |scanner| scanner.history);
    let body = scanner.map_or(quote!(#private::Option::None), |scanner| {
        let build = scanner::builder(&constructors, krate);
        let next = quote!(#private::next_token(__text, __at, __history, __scanner::next, #build));
        scanner::block(scanner.expansion, &next, krate)
    });
    let mut fields = constructors.iter().flat_map(|constructor| &constructor.fields);
    let header = header(input, &quote!(#krate::Lexer), &mut fields, krate);
    let Item { name, visibility, generics: Generics { parameters, arguments, bounds, .. }, .. } =
        input;
    quote! {
        #header {
            type Text = #text;
            type History = #private::History<#(#history),*>;

            #[inline]
            fn next_token(
                __text: &'__text #text,
                __at: &mut #private::usize,
                __history: &mut #private::History<#(#history),*>,
            ) -> #private::Option<#private::Item<Self>> {
                #body
            }
        }

        #[automatically_derived]
        impl<#parameters> #name<#arguments> where #bounds {
            /// The tokens of `text`, each with its range.
            #[inline]
            #visibility fn lexer<'__text>(__text: &'__text #text) -> #krate::lexer::Tokens<'__text, Self>
            where
                Self: #krate::Lexer<'__text, Text = #text>,
            {
                <Self as #krate::Lexer<'__text>>::lexer(__text)
            }
        }
    }
}
