//! Reads text that must be known at compile time: a string literal, or a `concat!` of literals.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use static_regex_compiler::Error;
use syn::Lit;

use crate::arguments::{Arguments, is_punct, visible};
use crate::diagnostic::{Diagnostic, Result};

/// A pattern or a template, and the tokens that spell it.
pub struct Literal {
    /// The text, with escapes resolved.
    pub text: String,
    /// What an error in the text underlines.
    pub tokens: TokenStream,
}

impl Literal {
    /// Reads `argument`. Errors call it the `role`, such as "pattern".
    pub fn read(argument: TokenStream, role: &str) -> Result<Self> {
        let tokens = visible(argument);
        let mut text = String::new();
        append(&tokens, role, false, &mut text)?;
        Ok(Self { text, tokens: tokens.into_iter().collect() })
    }

    /// Reports an error at a place in this text.
    pub fn blame(&self, error: &Error) -> Diagnostic {
        syn::Error::new_spanned(&self.tokens, error.render(&self.text)).into()
    }
}

fn append(tokens: &[TokenTree], role: &str, in_concat: bool, text: &mut String) -> Result<()> {
    let expected = |help: &str| {
        Diagnostic::new(quote!(#(#tokens)*), format!("the {role} must be a string literal"), help)
    };
    match tokens {
        [TokenTree::Literal(literal)] => match Lit::new(literal.clone()) {
            Lit::Verbatim(literal) => return Err(Diagnostic::Reported(literal)),
            literal if !literal.suffix().is_empty() && matches!(literal, Lit::Str(_)) => {
                let message = format!("unexpected suffix `{}` on the {role}", literal.suffix());
                let help = "flags go in the pattern, as in `(?i)`, or in options, as in \
                            `case_insensitive = true`";
                return Err(Diagnostic::new(literal, message, help));
            }
            Lit::Str(string) => text.push_str(&string.value()),
            Lit::Char(character) if in_concat => text.push(character.value()),
            Lit::Int(integer) if in_concat => text.push_str(integer.base10_digits()),
            Lit::Float(float) if in_concat => text.push_str(float.base10_digits()),
            Lit::ByteStr(_) => {
                return Err(expected(
                    r#"drop the `b`; `bytes::regex!(r"\xFF", unicode = false)` matches a raw byte"#,
                ));
            }
            _ => return Err(expected("put it in double quotes")),
        },
        [.., TokenTree::Ident(name), bang, TokenTree::Group(parts)]
            if name == "concat" && is_punct(bang, '!') && is_path(&tokens[..tokens.len() - 2]) =>
        {
            for part in Arguments::new(parts.stream()) {
                append(&visible(part), role, true, text)?;
            }
        }
        [TokenTree::Literal(_), next, ..] if !matches!(next, TokenTree::Punct(_)) => {
            let message = format!("expected a comma after the {role}");
            return Err(Diagnostic::new(next, message, "to join literals, use `concat!`"));
        }
        _ if is_path(tokens) => {
            return Err(expected(
                "a macro cannot see the value of a constant or a variable; write the literal \
                 here, or use the `regex` crate for text that is only known at run time",
            ));
        }
        _ => return Err(expected("only literals and `concat!` can be read at compile time")),
    }
    Ok(())
}

fn is_path(tokens: &[TokenTree]) -> bool {
    tokens.iter().all(|token| matches!(token, TokenTree::Ident(_)) || is_punct(token, ':'))
}
