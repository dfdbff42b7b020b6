//! Reads the attributes of the enum itself, which all of its variants share.

use proc_macro2::TokenStream;
use quote::quote;
use static_regex_compiler::Options;
use static_regex_compiler::options::{Haystack, Subpatterns};

use crate::derive::{arguments, take_crate_path};
use crate::diagnostic::{Diagnostic, Result};
use crate::item::Attribute;
use crate::settings::{Settings, name_and_value};

/// What holds for all variants.
pub struct Shared {
    /// The path to the `static-regex` crate.
    pub krate: TokenStream,
    /// What is lexed.
    pub haystack: Haystack,
    /// The patterns of what lies between tokens.
    pub skipped: Vec<TokenStream>,
    /// The options of every pattern that does not say otherwise.
    options: Vec<TokenStream>,
    /// The tables of subpatterns among those, which a pattern's own add to.
    subpatterns: Vec<Subpatterns>,
}

impl Default for Shared {
    fn default() -> Self {
        let (krate, haystack) = (quote!(::static_regex), Haystack::Str);
        Self { krate, haystack, skipped: Vec::new(), options: Vec::new(), subpatterns: Vec::new() }
    }
}

impl Shared {
    /// Reads the enum's `attributes`. What comes before a mistake is kept, for the stub.
    pub fn read(&mut self, attributes: &[Attribute]) -> Result<()> {
        let mut arguments = arguments(attributes)?;
        if let Some(path) = take_crate_path(&mut arguments)? {
            self.krate = path;
        }
        for argument in arguments {
            let (name, value) = name_and_value(argument.clone()).map_err(|_| {
                let help =
                    r#"put it on a variant, or write `skip = r"…"` for what lies between tokens"#;
                Diagnostic::new(&argument, "a lexer has no pattern of its own", help)
            })?;
            match (name.to_string().as_str(), value.to_string().as_str()) {
                ("skip", "") => {
                    let help = r#"write `skip = r"\s+"`"#;
                    return Err(Diagnostic::new(name, "the option `skip` has no value", help));
                }
                ("skip", _) => self.skipped.push(value),
                ("bytes", "" | "true") => self.haystack = Haystack::Bytes,
                ("bytes", "false") => self.haystack = Haystack::Str,
                ("bytes", _) => {
                    let message = "invalid value for the option `bytes`";
                    return Err(Diagnostic::new(value, message, "write `bytes` alone"));
                }
                _ => self.options.push(argument),
            }
        }
        if let Some(token) = attributes.iter().find(|it| it.is("token")) {
            let message = "`#[token]` does not go on the enum";
            return Err(Diagnostic::new(token, message, "put it on a variant"));
        }
        self.subpatterns = Settings::read(self.options.clone())?.options.subpatterns;
        Ok(())
    }

    /// The options of a pattern that has `own` ones too.
    pub fn options_with(&self, mut own: Vec<TokenStream>) -> Result<Options> {
        let name = |option: &TokenStream| Some(name_and_value(option.clone()).ok()?.0);
        let names: Vec<_> = own.iter().filter_map(name).collect();
        if let Some(misplaced) = names.iter().find(|&it| it == "skip" || it == "bytes") {
            let message = format!("the option `{misplaced}` does not go on a variant");
            return Err(Diagnostic::new(misplaced, message, "put it in `#[regex(…)]` on the enum"));
        }
        let is_inherited =
            |option: &&TokenStream| name(option).is_none_or(|it| !names.contains(&it));
        own.extend(self.options.iter().filter(is_inherited).cloned());
        let mut options = Options { haystack: self.haystack, ..Settings::read(own)?.options };
        for table in &self.subpatterns {
            if !options.subpatterns.contains(table) {
                options.subpatterns.push(table.clone());
            }
        }
        Ok(options)
    }
}
