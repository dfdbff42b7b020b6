//! Reads text that must be known at compile time: a string literal, or a call of `concat!`,
//! `include_str!`, `env!` or `stringify!`.

use std::ops::Range;

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use static_regex_compiler::syntax::{self, Reading};
use static_regex_compiler::tree::Pattern;
use static_regex_compiler::{Error, Options};
use syn::Lit;

use crate::arguments::{Arguments, is_path, is_punct, visible};
use crate::diagnostic::{Diagnostic, Result};
use crate::{included, notes, pattern_file};

type Trim = fn(&str) -> &str;

/// The methods of `str` that may follow a literal, and what each leaves of it.
const TRIMS: [(&str, Trim); 6] = [
    ("trim", str::trim),
    ("trim_start", str::trim_start),
    ("trim_end", str::trim_end),
    ("trim_ascii", str::trim_ascii),
    ("trim_ascii_start", str::trim_ascii_start),
    ("trim_ascii_end", str::trim_ascii_end),
];

const AT_RUN_TIME: &str = "for text that is only known at run time, turn on the feature `dynamic` \
                           and call `Regex::new`";

/// A pattern or a template, and the tokens that spell it.
#[derive(Default)]
pub struct Literal {
    /// The text, with escapes resolved.
    pub text: String,
    /// What an error in the text underlines.
    pub tokens: TokenStream,
    /// The parts of the text that are from files.
    files: Vec<Range<usize>>,
}

impl Literal {
    /// Reads `argument`. Errors call it the `role`, such as "pattern".
    pub fn read(argument: TokenStream, role: &str) -> Result<Self> {
        let tokens = visible(argument);
        let mut literal = Self { tokens: tokens.iter().cloned().collect(), ..Self::default() };
        literal.append(&tokens, role, false)?;
        Ok(literal)
    }

    /// The tree of this text as a pattern. Any warning is shown.
    pub fn parse(&self, options: &Options) -> Result<Pattern> {
        self.accept(syntax::parse_with_warnings(&self.text, options))
    }

    /// The tree in the `outcome` of parsing this text. An error or a warning is drawn at this literal.
    pub fn accept(&self, outcome: std::result::Result<Reading, Error>) -> Result<Pattern> {
        let root = outcome.as_ref().ok().map(|reading| &reading.pattern.root);
        pattern_file::check(&self.text, &self.files, root).map_err(|error| self.blame(&error))?;
        let Reading { pattern, warnings } = outcome.map_err(|error| self.blame(&error))?;
        for warning in warnings {
            let first = self.tokens.clone().into_iter().next();
            notes::warn(
                first.map_or(Span::call_site(), |it| it.span()),
                &warning.render(&self.text),
            );
        }
        Ok(pattern)
    }

    /// Reports an error at a place in this text.
    pub fn blame(&self, error: &Error) -> Diagnostic {
        Diagnostic::at(&self.tokens, error.render(&self.text))
    }

    fn append(&mut self, tokens: &[TokenTree], role: &str, in_concat: bool) -> Result<()> {
        let expected = |help: &str| not_a_literal(tokens, role, help);
        match tokens {
            [TokenTree::Literal(literal)] => match Lit::new(literal.clone()) {
                Lit::Verbatim(literal) => return Err(Diagnostic::Reported(literal)),
                Lit::Str(string) if !string.suffix().is_empty() => {
                    let message = format!("unexpected suffix `{}` on the {role}", string.suffix());
                    let help = "flags go in the pattern, as in `(?i)`, or in options, as in \
                                `case_insensitive = true`";
                    return Err(Diagnostic::new(literal, message, help));
                }
                Lit::Str(string) => self.text.push_str(&string.value()),
                Lit::Char(character) if in_concat => self.text.push(character.value()),
                Lit::Int(integer) if in_concat => self.text.push_str(integer.base10_digits()),
                Lit::Float(float) if in_concat => self.text.push_str(float.base10_digits()),
                Lit::ByteStr(_) => {
                    return Err(expected(concat!(
                        "drop the `b`; ",
                        r#"`bytes::regex!(r"\xFF", unicode = false)` matches a raw byte"#
                    )));
                }
                _ => return Err(expected("put it in double quotes")),
            },
            [TokenTree::Ident(word)] if in_concat && (word == "true" || word == "false") => {
                self.text += &word.to_string();
            }
            [path @ .., bang, TokenTree::Group(arguments)]
                if is_punct(bang, '!') && is_path(path) =>
            {
                self.append_call(tokens, arguments, role)?;
            }
            [receiver @ .., dot, TokenTree::Ident(method), TokenTree::Group(_)]
                if is_punct(dot, '.') && TRIMS.iter().any(|(name, _)| method == name) =>
            {
                self.append_trimmed(receiver, method, role)?;
            }
            [TokenTree::Literal(_), next, ..] if !matches!(next, TokenTree::Punct(_)) => {
                let message = format!("expected a comma after the {role}");
                return Err(Diagnostic::new(next, message, "to join literals, use `concat!`"));
            }
            [ampersand, rest @ ..] if is_punct(ampersand, '&') && !rest.is_empty() => {
                self.append(rest, role, in_concat)?;
            }
            _ if is_path(tokens) => {
                return Err(expected(&format!(
                    "a macro cannot see the value of a constant or a variable; write the literal \
                     here, or share it with `subpatterns!`\nhelp: {AT_RUN_TIME}"
                )));
            }
            _ => return Err(expected(&only_these())),
        }
        Ok(())
    }

    /// Appends what the macro call `tokens` stands for.
    fn append_call(&mut self, tokens: &[TokenTree], arguments: &Group, role: &str) -> Result<()> {
        let call = quote!(#(#tokens)*);
        let [.., TokenTree::Ident(name), _, _] = tokens else {
            return Err(not_a_literal(tokens, role, &only_these()));
        };
        let strings = |role: &str| -> Result<Vec<String>> {
            Arguments::new(arguments.stream()).map(|it| Ok(Self::read(it, role)?.text)).collect()
        };
        match name.to_string().as_str() {
            "concat" => {
                for part in Arguments::new(arguments.stream()) {
                    self.append(&visible(part), role, true)?;
                }
            }
            "stringify" => self.text += &arguments.stream().to_string(),
            "env" => match &strings("name of the variable")?[..] {
                [name] => self.text += &included::variable(name, None, &call)?,
                [name, complaint] => {
                    self.text += &included::variable(name, Some(complaint), &call)?
                }
                _ => {
                    let help = r#"write `env!("NAME")`"#;
                    return Err(Diagnostic::new(call, "`env!` takes a name", help));
                }
            },
            "include_str" => {
                let [path] = &strings("path")?[..] else {
                    let help = r#"write `include_str!("path")`"#;
                    return Err(Diagnostic::new(call, "`include_str!` takes one path", help));
                };
                let start = self.text.len();
                self.text += &included::file(path, name, &call)?;
                self.files.push(start..self.text.len());
            }
            "format" => {
                let help = format!(
                    "`format!` runs too late; join literals with `concat!`, or share them with \
                     `subpatterns!`\nhelp: {AT_RUN_TIME}"
                );
                return Err(not_a_literal(tokens, role, &help));
            }
            _ => return Err(not_a_literal(tokens, role, &only_these())),
        }
        Ok(())
    }

    /// Appends what `method`, one of [`TRIMS`], leaves of the text of `receiver`.
    fn append_trimmed(&mut self, receiver: &[TokenTree], method: &Ident, role: &str) -> Result<()> {
        let mut whole = Self::default();
        whole.append(receiver, role, false)?;
        let trim = TRIMS.iter().find(|(name, _)| method == name);
        let kept = trim.map_or(whole.text.as_str(), |(_, trim)| trim(&whole.text));
        let skipped = kept.as_ptr().addr() - whole.text.as_ptr().addr();
        let moved = |at: usize| self.text.len() + at.saturating_sub(skipped).min(kept.len());
        self.files.extend(whole.files.iter().map(|file| moved(file.start)..moved(file.end)));
        self.text += kept;
        Ok(())
    }
}

fn not_a_literal(tokens: &[TokenTree], role: &str, help: &str) -> Diagnostic {
    Diagnostic::new(quote!(#(#tokens)*), format!("the {role} must be a string literal"), help)
}

fn only_these() -> String {
    format!(
        "only literals, `concat!`, `include_str!`, `env!` and `stringify!` can be read at compile \
         time\nhelp: {AT_RUN_TIME}"
    )
}
