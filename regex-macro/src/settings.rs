//! Reads the `name = value` options that follow a pattern.

use proc_macro2::{Ident, TokenStream, TokenTree};
use static_regex_compiler::Options;
use static_regex_compiler::error::nearest;
use static_regex_compiler::options::{Optimize, Syntax};

use crate::arguments::{is_punct, visible};
use crate::diagnostic::{Diagnostic, Result};
use crate::literal::Literal;
use crate::using;

/// Stores the value of an option that is `true` or `false`.
type SetFlag = fn(&mut Options, bool);

const FLAGS: [(&str, SetFlag); 10] = [
    ("case_insensitive", |options, on| options.case_insensitive = on),
    ("multi_line", |options, on| options.multi_line = on),
    ("dot_matches_new_line", |options, on| options.dot_matches_new_line = on),
    ("ignore_whitespace", |options, on| options.ignore_whitespace = on),
    ("crlf", |options, on| options.crlf = on),
    ("swap_greed", |options, on| options.swap_greed = on),
    ("unicode", |options, on| options.unicode = on),
    ("longest", |options, on| options.longest = Some(on)),
    ("unset_backrefs_match_empty", |options, on| options.unset_backrefs_match_empty = on),
    ("require_linear", |options, on| options.require_linear = on),
];

const BOOLEANS: [(&str, bool); 2] = [("true", true), ("false", false)];

const SYNTAXES: [(&str, Syntax); 5] = [
    ("rust", Syntax::Rust),
    ("pcre", Syntax::Pcre),
    ("ere", Syntax::Ere),
    ("bre", Syntax::Bre),
    ("lua", Syntax::Lua),
];

const GOALS: [(&str, Optimize); 2] = [("speed", Optimize::Speed), ("size", Optimize::Size)];

/// All that the options of a call say.
#[derive(Default)]
pub struct Settings {
    /// What the compiler is told.
    pub options: Options,
    /// The hidden option `__whole`: only a match of the whole text counts.
    pub whole: bool,
}

impl Settings {
    /// Reads `arguments`, each of which is one option.
    pub fn read(arguments: impl IntoIterator<Item = TokenStream>) -> Result<Self> {
        let mut settings = Self::default();
        let mut seen: Vec<String> = Vec::new();
        for argument in arguments {
            let (name, value) = name_and_value(argument)?;
            if seen.contains(&name.to_string()) {
                let message = format!("the option `{name}` is given twice");
                return Err(Diagnostic::new(&name, message, "remove one of them"));
            }
            settings.set(&name, value)?;
            seen.push(name.to_string());
        }
        Ok(settings)
    }

    fn set(&mut self, name: &Ident, value: TokenStream) -> Result<()> {
        match name.to_string().as_str() {
            "syntax" => self.options.syntax = choice(name, &value, &SYNTAXES)?,
            "optimize" => self.options.optimize = choice(name, &value, &GOALS)?,
            "using" => self.options.subpatterns = using::read(name, value)?,
            "__whole" => self.whole = choice(name, &value, &BOOLEANS)?,
            "__tuning" => {
                let switches = Literal::read(value, "tuning")?;
                self.options.tuning = switches.text.parse().map_err(|message: String| {
                    Diagnostic::new(&switches.tokens, message, "see `Switch` in the compiler")
                })?;
            }
            word => {
                let flag = FLAGS.iter().find(|(flag, _)| *flag == word);
                let (_, set) = flag.ok_or_else(|| unknown_option(name))?;
                set(&mut self.options, choice(name, &value, &BOOLEANS)?);
            }
        }
        Ok(())
    }
}

/// Whether `argument` begins as an option does.
pub fn is_option(argument: &TokenStream) -> bool {
    matches!(&visible(argument.clone())[..], [TokenTree::Ident(_), next, ..] if is_punct(next, '='))
}

/// The two sides of `name = value`. The value is empty if only a name is there.
pub fn name_and_value(argument: TokenStream) -> Result<(Ident, TokenStream)> {
    match visible(argument.clone()).as_slice() {
        [TokenTree::Ident(name)] => Ok((name.clone(), TokenStream::new())),
        [TokenTree::Ident(name), equals, value @ ..] if is_punct(equals, '=') => {
            Ok((name.clone(), value.iter().cloned().collect()))
        }
        _ => {
            let help = "options are written `name = value`, as in `case_insensitive = true`";
            Err(Diagnostic::new(argument, "expected an option", help))
        }
    }
}

/// The one of `choices` that `value` names.
fn choice<T: Copy>(name: &Ident, value: &TokenStream, choices: &[(&str, T)]) -> Result<T> {
    let written = value.to_string();
    if let Some(&(_, chosen)) = choices.iter().find(|(word, _)| *word == written) {
        return Ok(chosen);
    }
    let words = || choices.iter().map(|&(word, _)| word);
    let help = match nearest(&written, words()) {
        Some(word) => format!("did you mean `{name} = {word}`?"),
        None => format!("write `{name} = ` and one of {}", listed(words())),
    };
    Err(if value.is_empty() {
        Diagnostic::new(name, format!("the option `{name}` has no value"), help)
    } else {
        Diagnostic::new(value, format!("invalid value for the option `{name}`"), help)
    })
}

fn unknown_option(name: &Ident) -> Diagnostic {
    let names = || FLAGS.iter().map(|&(name, _)| name).chain(["syntax", "optimize", "using"]);
    let help = match nearest(&name.to_string(), names()) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => format!("the options are {}", listed(names())),
    };
    Diagnostic::new(name, format!("unknown option `{name}`"), help)
}

fn listed<'w>(words: impl Iterator<Item = &'w str>) -> String {
    words.map(|word| format!("`{word}`")).collect::<Vec<_>>().join(", ")
}
