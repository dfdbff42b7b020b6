//! `subpatterns!`. A table becomes a `macro_rules!` that answers [`using`], and a `use` that gives it
//! a path.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use static_regex_compiler::options::{Subpattern, Subpatterns};
use static_regex_compiler::syntax;

use crate::arguments::{Arguments, is_punct, is_word, unraw, visible};
use crate::diagnostic::{Diagnostic, Result, guarded};
use crate::literal::Literal;
use crate::settings::name_and_value;
use crate::using;

/// Expands to the items of one table. It is defined despite any mistake, so its users report none.
pub fn expand(input: TokenStream) -> TokenStream {
    let (krate, mut arguments) = Arguments::from_front(input);
    let [attributes, visibility, name, body] =
        std::array::from_fn(|_| inside(arguments.supplied()));
    let mut table = Subpatterns { name: name.to_string(), ..Subpatterns::default() };
    let mut mistakes = Vec::new();
    for option in arguments {
        match imports(option) {
            Ok(tables) => table.using.extend(tables),
            Err(mistake) => mistakes.push(mistake),
        }
    }
    let outcome = guarded(|| Ok(define(body, &mut table)));
    mistakes.extend(outcome.unwrap_or_else(|bug| vec![bug]));

    let rule = using::rule(&table, &krate);
    let rules = format_ident!("__subpatterns_{:016x}", fingerprint(&table));
    // Plain `pub` is the only visibility of one token.
    let is_public = matches!(&visible(visibility.clone())[..], [_]);
    let (export, inline) =
        is_public.then(|| (quote!(#[macro_export]), quote!(#[doc(inline)]))).unzip();
    quote! {
        #(#mistakes)*
        #[doc(hidden)]
        #export
        macro_rules! #rules { #rule }
        #attributes
        #inline
        #visibility use #rules as #name;
    }
}

/// What the front has put in brackets.
fn inside(argument: TokenStream) -> TokenStream {
    match argument.into_iter().next() {
        Some(TokenTree::Group(group)) => group.stream(),
        _ => TokenStream::new(),
    }
}

/// The tables that an option in the table's head names.
fn imports(option: TokenStream) -> Result<Vec<Subpatterns>> {
    match name_and_value(option)? {
        (name, value) if name == "using" => using::read(&name, value),
        (name, _) => {
            let help = "a subpattern takes the options of the pattern that calls it; \
                        for flags of its own, start it with `(?i)` or the like";
            Err(Diagnostic::new(name, "the only option of a table is `using`", help))
        }
    }
}

/// Fills `table` from `body`, and gives the mistakes.
fn define(body: TokenStream, table: &mut Subpatterns) -> Vec<Diagnostic> {
    let (mut literals, mut mistakes) = (Vec::new(), Vec::new());
    for definition in Arguments::new(body) {
        match named(definition, table) {
            Ok((name, value)) => {
                let literal =
                    Literal::read(value, "subpattern").map_err(|it| mistakes.push(it)).ok();
                let text = literal.as_ref().map_or(Subpattern::STAND_IN, |literal| &literal.text);
                table.pieces.push(Subpattern { name, text: text.to_owned() });
                literals.push(literal);
            }
            Err(mistake) => mistakes.push(mistake),
        }
    }
    for (literal, outcome) in literals.iter().zip(syntax::check_subpatterns(table)) {
        mistakes.extend(literal.as_ref().and_then(|literal| literal.accept(outcome).err()));
    }
    mistakes
}

/// The two sides of `name = value`, which may have documentation, and whose name `table` must lack.
fn named(definition: TokenStream, table: &Subpatterns) -> Result<(String, TokenStream)> {
    let mut tokens = &visible(definition.clone())[..];
    while let [TokenTree::Punct(_), TokenTree::Group(attribute), rest @ ..] = tokens {
        if !visible(attribute.stream()).first().is_some_and(|first| is_word(first, "doc")) {
            let help = "only documentation may come before it; put other attributes on the table";
            return Err(Diagnostic::new(attribute, "a subpattern has no attributes", help));
        }
        tokens = rest;
    }
    let (name, value): (&Ident, _) = match tokens {
        [TokenTree::Ident(name), equals, value @ ..]
            if is_punct(equals, '=') && !value.is_empty() =>
        {
            (name, value)
        }
        _ => {
            let help = r#"write `name = r"…"`, with a comma after each"#;
            return Err(Diagnostic::new(definition, "expected a subpattern", help));
        }
    };
    let plain = unraw(name);
    if table.position(&plain).is_some() {
        let message = format!("the subpattern `{plain}` is defined twice");
        return Err(Diagnostic::new(name, message, "rename one of them"));
    }
    Ok((plain, value.iter().map(ToTokens::to_token_stream).collect()))
}

/// A hash that no other table in the crate has. `#[macro_export]` puts the macros of all public tables
/// at the crate's root, so their names must differ.
fn fingerprint(table: &Subpatterns) -> u64 {
    let mut hasher = DefaultHasher::new();
    // Before Rust 1.88 only its `Debug` output says where a span is.
    (&table.name, format!("{:?}", Span::call_site())).hash(&mut hasher);
    hasher.finish()
}
