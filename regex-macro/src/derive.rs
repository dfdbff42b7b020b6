//! `#[derive(FromRegex)]`. A struct is treated as an enum of one variant.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use static_regex_compiler::Options;
use static_regex_compiler::lexer::{Lexer, Rule};
use syn::{Attribute, Data, DeriveInput, Fields, Meta, Path};

use crate::arguments::Arguments;
use crate::diagnostic::{Diagnostic, Result, all, guarded};
use crate::fields::{self, Field};
use crate::lexer::scanner::{self, Constructor};
use crate::parsed::Parsed;
use crate::settings::{Settings, name_and_value};

/// One way to build the type.
struct Variant<'a> {
    pattern: Parsed,
    options: Options,
    constructor: Constructor<'a>,
}

/// Expands to an `impl FromRegex`.
pub fn expand(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut krate = quote!(::static_regex);
    let variants = guarded(|| {
        let mut own = arguments(&input.attrs)?;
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

/// The arguments of all the `#[regex(…)]` among `attributes`.
pub fn arguments(attributes: &[Attribute]) -> Result<Vec<TokenStream>> {
    let mut arguments = Vec::new();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("regex")) {
        arguments.extend(arguments_of(attribute, r#"write `#[regex(r"…")]`"#)?);
    }
    Ok(arguments)
}

/// The arguments of one attribute. `help` shows its form.
pub fn arguments_of(attribute: &Attribute, help: &str) -> Result<Arguments> {
    match &attribute.meta {
        Meta::List(list) => Ok(Arguments::new(list.tokens.clone())),
        _ => Err(Diagnostic::new(attribute, "expected arguments in parentheses", help)),
    }
}

/// Removes `crate = path` from `arguments`.
pub fn take_crate_path(arguments: &mut Vec<TokenStream>) -> Result<Option<TokenStream>> {
    let found = arguments.iter().enumerate().find_map(|(index, argument)| {
        let (name, value) = name_and_value(argument.clone()).ok()?;
        (name == "crate").then_some((index, value))
    });
    let Some((index, value)) = found else { return Ok(None) };
    let argument = arguments.remove(index);
    let path: Path = syn::parse2(value).map_err(|_| {
        let help = "write it without quotes, as in `crate = renamed`";
        Diagnostic::new(argument, "expected a path to the `static-regex` crate", help)
    })?;
    Ok(Some(path.into_token_stream()))
}

/// The variants of `input`, whose own attributes hold the arguments `own`.
fn variants(input: &DeriveInput, own: Vec<TokenStream>) -> Result<Vec<Variant<'_>>> {
    match &input.data {
        Data::Struct(data) => Ok(vec![variant(quote!(Self), &input.ident, own, &data.fields)?]),
        Data::Enum(_) if !own.is_empty() => Err(Diagnostic::new(
            &own[0],
            "an enum has no pattern or options of its own",
            "put `#[regex(…)]` on each variant",
        )),
        Data::Enum(data) => all(data.variants.iter().map(|declared| {
            let name = &declared.ident;
            variant(quote!(Self::#name), name, arguments(&declared.attrs)?, &declared.fields)
        })),
        Data::Union(_) => Err(Diagnostic::new(
            &input.ident,
            "`FromRegex` cannot be derived for a union",
            "use a struct or an enum",
        )),
    }
}

fn variant<'a>(
    path: TokenStream,
    name: &Ident,
    arguments: Vec<TokenStream>,
    fields: &'a Fields,
) -> Result<Variant<'a>> {
    let mut arguments = arguments.into_iter();
    let pattern = arguments.next().ok_or_else(|| {
        Diagnostic::new(
            name,
            format!("`{name}` has no pattern"),
            r#"add `#[regex(r"…")]` above it"#,
        )
    })?;
    let pattern = Parsed::read(pattern, arguments.clone())?;
    let Settings { options, .. } = Settings::read(arguments)?;
    let fields = fields::pair(fields, &pattern.tree)?;
    Ok(Variant { pattern, options, constructor: Constructor { path, fields } })
}

fn implement(input: &DeriveInput, variants: &[Variant<'_>], krate: &TokenStream) -> TokenStream {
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
fn find_together(variants: &[Variant<'_>], krate: &TokenStream) -> Option<TokenStream> {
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

/// `impl … for … where …`, for a trait that is generic over the text's lifetime, `'__text`.
pub fn header(
    input: &DeriveInput,
    implemented: &TokenStream,
    fields: &mut dyn Iterator<Item = &Field<'_>>,
    krate: &TokenStream,
) -> TokenStream {
    let (name, generics) = (&input.ident, &input.generics);
    let (declared, arguments, _) = generics.split_for_impl();
    // The text's lifetime goes in front of the declared parameters, inside their `<`.
    let mut parameters: Vec<_> = declared.into_token_stream().into_iter().skip(1).collect();
    parameters.pop();
    let lifetimes = generics.lifetimes().map(|parameter| &parameter.lifetime);
    let declared_bounds = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let is_generic = generics.type_params().next().is_some();
    let parsed = fields.filter_map(|field| field.parsed_as().filter(|_| is_generic));
    quote! {
        #[automatically_derived]
        impl<'__text, #(#parameters)*> #implemented<'__text> for #name #arguments
        where
            #('__text: #lifetimes,)*
            #(#declared_bounds,)*
            #(#parsed: #krate::__private::FromStr,)*
    }
}

/// A closure from the index of a variant and its match to the value.
fn builder(variants: &[Variant<'_>], krate: &TokenStream) -> TokenStream {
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
