//! A pattern whose groups a macro needs to know. Compiling it is left to a `regex!` call in the
//! expansion.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compiler::tree::Pattern;

use crate::diagnostic::Result;
use crate::literal::Literal;
use crate::settings::Settings;

/// The arguments of a `regex!` call, and the tree that they parse to.
pub struct Parsed {
    /// The tree.
    pub tree: Pattern,
    source: Literal,
    options: Vec<TokenStream>,
}

impl Parsed {
    /// Reads a pattern and its options.
    pub fn read(pattern: TokenStream, options: impl Iterator<Item = TokenStream>) -> Result<Self> {
        let source = Literal::read(pattern, "pattern")?;
        let options: Vec<TokenStream> = options.collect();
        let settings = Settings::read(options.iter().cloned())?;
        let tree = source.parse(&settings.options)?;
        Ok(Self { tree, source, options })
    }

    /// The `regex!` call. With `whole`, it matches only all of a text.
    pub fn regex(&self, krate: &TokenStream, whole: bool) -> TokenStream {
        let (source, options) = (&self.source.tokens, &self.options);
        quote!(#krate::__private::checked_regex!(#source, #(#options,)* __whole = #whole))
    }

    /// The names of the groups, in order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.tree.group_names.iter().filter_map(Option::as_deref)
    }

    /// The numbers of the groups called `name`.
    pub fn numbers_of(&self, name: &str) -> Vec<usize> {
        let names = &self.tree.group_names;
        (0..names.len()).filter(|&number| names[number].as_deref() == Some(name)).collect()
    }
}

/// Says how far the numbers of the groups go.
pub fn count_groups(pattern: &Pattern) -> String {
    match pattern.group_count() - 1 {
        0 => "the pattern has no groups".into(),
        1 => "the pattern has one group".into(),
        count => format!("the pattern has {count} groups"),
    }
}
