//! Splits a macro's input into arguments.

use std::vec;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use crate::diagnostic::{Diagnostic, Result};

/// The comma-separated arguments that have not been read yet. A trailing comma adds none.
pub struct Arguments(vec::IntoIter<TokenStream>);

impl Arguments {
    /// Splits `input` at the commas outside any brackets.
    pub fn new(input: TokenStream) -> Self {
        let tokens: Vec<TokenTree> = input.into_iter().collect();
        let mut arguments: Vec<TokenStream> = tokens
            .split(|token| is_punct(token, ','))
            .map(|argument| argument.iter().cloned().collect())
            .collect();
        if arguments.last().is_some_and(TokenStream::is_empty) {
            arguments.pop();
        }
        Self(arguments.into_iter())
    }

    /// Splits the input that a `macro_rules!` front passed on into the path to the `static-regex`
    /// crate and the user's arguments.
    pub fn from_front(input: TokenStream) -> (TokenStream, Self) {
        let mut arguments = Self::new(input);
        (arguments.supplied(), arguments)
    }

    /// The next argument, which the front always passes.
    pub fn supplied(&mut self) -> TokenStream {
        self.next().unwrap_or_default()
    }

    /// The next argument, which must be the pattern.
    pub fn pattern(&mut self) -> Result<TokenStream> {
        self.next().filter(|pattern| !pattern.is_empty()).ok_or_else(|| {
            let help = r#"write it as a string literal, such as r"\d+""#;
            Diagnostic::new(TokenStream::new(), "the pattern is missing", help)
        })
    }
}

impl Iterator for Arguments {
    type Item = TokenStream;

    fn next(&mut self) -> Option<TokenStream> {
        self.0.next()
    }
}

/// The tokens of `argument`, without the invisible brackets that `macro_rules!` puts around what
/// it forwards.
pub fn visible(argument: TokenStream) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    for token in argument {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                tokens.append(&mut visible(group.stream()));
            }
            token => tokens.push(token),
        }
    }
    tokens
}

/// Whether `tokens` are a path, such as `a::b`.
pub fn is_path(tokens: &[TokenTree]) -> bool {
    let is_name = |token: &TokenTree| matches!(token, TokenTree::Ident(_));
    tokens.last().is_some_and(is_name) && tokens.iter().all(|it| is_name(it) || is_punct(it, ':'))
}

/// Whether `token` is the punctuation mark `mark`.
pub fn is_punct(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// Whether `token` is the name or keyword `word`.
pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

/// `name` without any `r#`.
pub fn unraw(name: &Ident) -> String {
    let name = name.to_string();
    name.strip_prefix("r#").unwrap_or(&name).to_owned()
}
