//! `#[derive(FromRegex)]`. A struct is treated as an enum of one variant.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use static_regex_compiler::Options;
use static_regex_compiler::lexer::{Lexer, Rule};

use crate::derive::{arguments, header, take_crate_path};
use crate::diagnostic::{Diagnostic, Result, all, guarded};
use crate::fields;
use crate::item::{self, Body, Item};
use crate::lexer::scanner::{self, Constructor};
use crate::parsed::Parsed;
use crate::settings::Settings;

/// One way to build the type.
struct Variant {
    pattern: Parsed,
    options: Options,
    constructor: Constructor,
}

/// Expands to an `impl FromRegex`.
pub fn expand(input: TokenStream) -> TokenStream {
    let input = match Item::read(input) {
        Ok(input) => input,
        Err(diagnostic) => return quote!(#diagnostic),
    };
    let mut krate = quote!(::static_regex);
    let variants = guarded(|| {
        let mut own = arguments(&input.attributes)?;
        if let Some(path) = take_crate_path(&mut own)? {
            krate = path;
        }
        variants(&input, own)
    });
    // After a mistake, an `impl` with no variants is the stub.
    let implementation = implement(&input, variants.as_deref().unwrap_or_default(), &krate);
    let diagnostic = variants.err();
    quote!(#diagnostic #implementation)
}

/// The variants of `input`, whose own attributes hold the arguments `own`.
fn variants(input: &Item, own: Vec<TokenStream>) -> Result<Vec<Variant>> {
    match &input.body {
        Body::Struct(fields) => Ok(vec![variant(quote!(Self), &input.name, own, fields)?]),
        Body::Enum(_) if !own.is_empty() => Err(Diagnostic::new(
            &own[0],
            "an enum has no pattern or options of its own",
            "put `#[regex(…)]` on each variant",
        )),
        Body::Enum(variants) => all(variants.iter().map(|declared| {
            let name = &declared.name;
            variant(quote!(Self::#name), name, arguments(&declared.attributes)?, &declared.fields)
        })),
        Body::Union => Err(Diagnostic::new(
            &input.name,
            "`FromRegex` cannot be derived for a union",
            "use a struct or an enum",
        )),
    }
}

fn variant(
    path: TokenStream,
    name: &Ident,
    arguments: Vec<TokenStream>,
    fields: &[item::Field],
) -> Result<Variant> {
    let mut arguments = arguments.into_iter();
    let pattern = arguments.next().ok_or_else(|| {
        let help = r#"add `#[regex(r"…")]` above it"#;
        Diagnostic::new(name, format!("`{name}` has no pattern"), help)
    })?;
    let pattern = Parsed::read(pattern, arguments.clone())?;
    let Settings { options, .. } = Settings::read(arguments)?;
    let fields = fields::pair(fields, &pattern.tree)?;
    Ok(Variant { pattern, options, constructor: Constructor { path, fields } })
}

fn implement(input: &Item, variants: &[Variant], krate: &TokenStream) -> TokenStream {
    let private = quote!(#krate::__private);
    let result = quote!(#private::Result<Self, #krate::ParseError>);
    let regexes = |whole| variants.iter().map(move |variant| variant.pattern.regex(krate, whole));
    let (anchored, unanchored) = (regexes(true), regexes(false));
    let build = builder(variants, krate);
    let find_iter = match variants {
        [_] => quote!(#private::find_each([#(#unanchored),*], __text, #build)),
        _ => find_together(variants, krate)
            .unwrap_or_else(|| quote!(#private::find_any([#(#unanchored),*], __text, #build))),
    };
    let mut fields = variants.iter().flat_map(|variant| &variant.constructor.fields);
    let header = header(input, &quote!(#krate::FromRegex), &mut fields, krate);
    quote! {
        #header {
            #[inline]
            fn parse(__text: &'__text #private::str) -> #result {
                #private::parse([#(#anchored),*], __text, #build)
            }

            #[inline]
            fn find_iter(__text: &'__text #private::str) -> impl #private::Iterator<Item = #result> {
                #find_iter
            }
        }
    }
}

/// The body of `find_iter` that seeks all `variants` at once. There is none if one of them has `\K`,
/// or a fault that its `regex!` call reports.
fn find_together(variants: &[Variant], krate: &TokenStream) -> Option<TokenStream> {
    let rules = variants.iter().enumerate().map(|(index, variant)| Rule {
        pattern: variant.pattern.tree.clone(),
        options: variant.options.clone(),
        variant: Some(index),
        wants_groups: !variant.constructor.fields.is_empty(),
    });
    let plan = || Ok(Lexer::of_alternation(rules.collect()).ok().map(|lexer| lexer.emit()));
    let source = guarded(plan).ok().flatten().filter(|_| !variants.is_empty())?;
    let build = scanner::builder(&Vec::from_iter(variants.iter().map(|it| &it.constructor)), krate);
    let find = quote!(#krate::__private::find_scanned(__text, __scanner::next, #build));
    Some(scanner::block(source.expansion, &find, krate))
}

/// A closure from the index of a variant and its match to the value.
fn builder(variants: &[Variant], krate: &TokenStream) -> TokenStream {
    let group = |numbers: TokenStream| quote!(#krate::__private::Group::of(__captures, #numbers));
    let arms = variants.iter().enumerate().map(|(index, variant)| {
        let value = variant.constructor.value(&group);
        quote!(#index => #krate::__private::Result::Ok(#value),)
    });
    quote!(|__variant, __captures| match __variant {
        #(#arms)*
        _ => #krate::__private::Result::Err(#krate::ParseError::NoMatch),
    })
}
