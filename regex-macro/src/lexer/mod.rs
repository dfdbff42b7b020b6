//! `#[derive(Lexer)]`.

mod refusal;
mod rules;
pub mod scanner;
mod shared;

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compiler::lexer::{Lexer, Scanner};
use static_regex_compiler::options::Haystack;
use syn::{Data, DeriveInput};

use crate::derive::header;
use crate::diagnostic::{Diagnostic, Result, all, guarded};
use rules::Origin;
use shared::Shared;

/// Expands to an `impl Lexer`, and an inherent `lexer` that needs no import.
pub fn expand(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut shared = Shared::default();
    let planned = guarded(|| {
        shared.read(&input.attrs)?;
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
fn plan<'a>(input: &'a DeriveInput, shared: &Shared) -> Result<(Vec<Origin<'a>>, Option<Scanner>)> {
    let Data::Enum(data) = &input.data else {
        let (message, help) =
            ("`Lexer` can only be derived for an enum", "give each kind of token a variant");
        return Err(Diagnostic::new(&input.ident, message, help));
    };
    let (rules, origins): (Vec<_>, Vec<Origin<'_>>) =
        rules::read(data, shared)?.into_iter().unzip();
    match Lexer::of_tokens(rules) {
        Ok(lexer) => Ok((origins, Some(lexer.emit()))),
        Err(refusals) => {
            all::<()>(refusals.iter().map(|it| Err(refusal::explain(it, &origins))))?;
            Ok((origins, None))
        }
    }
}

fn implement(
    input: &DeriveInput,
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
    let DeriveInput { ident: name, vis: visibility, generics, .. } = input;
    let (parameters, arguments, bounds) = generics.split_for_impl();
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
        impl #parameters #name #arguments #bounds {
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
