//! Reads each `#[token]`, `#[regex]` and `skip` as a rule.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use static_regex_compiler::Options;
use static_regex_compiler::lexer::Rule;
use static_regex_compiler::options::{Haystack, Syntax};
use syn::Lit;

use super::scanner::Constructor;
use super::shared::Shared;
use crate::arguments::visible;
use crate::diagnostic::{Diagnostic, Result, all};
use crate::fields;
use crate::item::{Attribute, Variant};
use crate::literal::Literal;

/// Where a rule was written.
pub struct Origin<'a> {
    /// Its pattern.
    pub source: Literal,
    /// The name of its variant and how to make that, unless it is skipped.
    pub variant: Option<(&'a Ident, Constructor)>,
}

/// The rules of the variants in order, and then the skipped ones.
pub fn read<'a>(variants: &'a [Variant], shared: &Shared) -> Result<Vec<(Rule, Origin<'a>)>> {
    let mut rules = Vec::new();
    for (index, variant) in variants.iter().enumerate() {
        let is_own = |it: &&Attribute| it.is("regex") || it.is("token");
        let (name, before) = (&variant.name, rules.len());
        let attributes = variant.attributes.iter().filter(is_own);
        rules.extend(attributes.map(|attribute| of_variant((index, variant), attribute, shared)));
        if rules.len() == before {
            let help = r#"add `#[token("…")]` or `#[regex(r"…")]` above it"#;
            rules.push(Err(Diagnostic::new(name, format!("`{name}` has no pattern"), help)));
        }
    }
    rules.extend(shared.skipped.iter().map(|pattern| {
        let source = Literal::read(pattern.clone(), "pattern")?;
        let options = shared.options_with(Vec::new())?;
        let pattern = source.parse(&options)?;
        let rule = Rule { pattern, options, variant: None, wants_groups: false };
        Ok((rule, Origin { source, variant: None }))
    }));
    all(rules)
}

fn of_variant<'a>(
    (index, variant): (usize, &'a Variant),
    attribute: &Attribute,
    shared: &Shared,
) -> Result<(Rule, Origin<'a>)> {
    let (name, is_token) = (&variant.name, attribute.is("token"));
    let help = if is_token { r#"write `#[token("…")]`"# } else { r#"write `#[regex(r"…")]`"# };
    let mut arguments = attribute.arguments(help)?;
    let first = arguments.next().filter(|first| !first.is_empty());
    let first = first.ok_or_else(|| Diagnostic::new(attribute, "the pattern is missing", help))?;
    let mut options = shared.options_with(arguments.collect())?;
    let source =
        if is_token { token(first, &mut options)? } else { Literal::read(first, "pattern")? };
    let pattern = source.parse(&options)?;
    let fields = fields::pair_with_token(&variant.fields, &pattern)?;
    let constructor = Constructor { path: quote!(Self::#name), fields };
    let rule =
        Rule { pattern, options, variant: Some(index), wants_groups: constructor.wants_groups() };
    Ok((rule, Origin { source, variant: Some((name, constructor)) }))
}

/// The pattern that matches just the text of `argument`, once `options` are set to read it.
fn token(argument: TokenStream, options: &mut Options) -> Result<Literal> {
    let escape = |byte: u8| match byte {
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!(r"\x{byte:02X}"),
    };
    (options.syntax, options.ignore_whitespace) = (Syntax::Rust, false);
    let mut pattern = Literal::default();
    let literal = match &visible(argument.clone())[..] {
        [TokenTree::Literal(literal)] => Some(Lit::new(literal.clone())),
        _ => None,
    };
    (pattern.text, pattern.tokens) = match literal {
        Some(Lit::ByteStr(bytes)) if options.haystack == Haystack::Str => {
            let help = "drop the `b`, or add `#[regex(bytes)]` to the enum";
            return Err(Diagnostic::new(
                bytes.token(),
                "a token of bytes in a lexer of `str`",
                help,
            ));
        }
        Some(Lit::ByteStr(bytes)) => {
            options.unicode = false;
            (bytes.value().into_iter().map(escape).collect(), argument)
        }
        _ => {
            let Literal { text, tokens, .. } = Literal::read(argument, "token")?;
            let piece = |it: char| if it.is_ascii() { escape(it as u8) } else { it.to_string() };
            (text.chars().map(piece).collect(), tokens)
        }
    };
    Ok(pattern)
}
