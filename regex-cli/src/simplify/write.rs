//! Writes a term as a pattern of some dialect.

use static_regex_compiler::hash::Map;
use static_regex_compiler::options::Syntax;
use static_regex_compiler::tree::Set;
use static_regex_compiler::{Options, syntax};

use super::term::{Form, Term};
use crate::class::Speller;

/// A pattern that means `term` under `options`, if there is one within the parser's limits. Where
/// an option is in the way, it starts with a flag that undoes it. `source` may name some classes.
pub fn pattern(term: &Term, options: &Options, source: &str) -> Option<String> {
    let has_flags = matches!(options.syntax, Syntax::Rust | Syntax::Pcre);
    let exact = Options { case_insensitive: false, ..options.clone() };
    let other_unit = Options { unicode: !options.unicode, ..exact.clone() };
    let exact_flag = if options.case_insensitive { "(?-i)" } else { "" };
    let unit_flag = if options.unicode { "(?-u)" } else { "(?u)" };
    let readings = [
        Some((String::new(), options)),
        (has_flags && options.case_insensitive).then(|| (exact_flag.to_owned(), &exact)),
        (options.syntax == Syntax::Rust).then(|| (format!("{exact_flag}{unit_flag}"), &other_unit)),
    ];
    readings.into_iter().flatten().find_map(|(flags, reading)| {
        let speller = Speller::new(reading, source);
        let mut writer = Writer { syntax: options.syntax, speller, classes: Map::default() };
        let written = match writer.term(term)? {
            written if written.is_empty() => writer.group(""),
            written => flags + &written,
        };
        syntax::parse(&written, options).is_ok().then_some(written)
    })
}

struct Writer {
    syntax: Syntax,
    speller: Speller,
    classes: Map<Set, Option<String>>,
}

impl Writer {
    fn term(&mut self, term: &Term) -> Option<String> {
        match term.form() {
            Form::Class(set) => {
                self.classes.entry(set.clone()).or_insert_with(|| self.speller.exact(set)).clone()
            }
            Form::Sequence(parts) => parts.iter().map(|part| self.part(part)).collect(),
            Form::Choice(_) if self.syntax == Syntax::Lua => None,
            Form::Choice(branches) => {
                let branches: Option<Vec<String>> =
                    branches.iter().map(|it| self.term(it)).collect();
                Some(branches?.join(&self.operator("|")))
            }
            Form::Repeat(body, min, max) => {
                self.repeat(body, *min as usize, max.map(|it| it as usize))
            }
        }
    }

    fn part(&mut self, term: &Term) -> Option<String> {
        let written = self.term(term)?;
        Some(if matches!(term.form(), Form::Choice(_)) { self.group(&written) } else { written })
    }

    /// The shorter of a count and copies: `a{5}`, but `aa` and `aa+`.
    fn repeat(&mut self, body: &Term, min: usize, max: Option<usize>) -> Option<String> {
        let (bare, is_class) = (self.term(body)?, matches!(body.form(), Form::Class(_)));
        let atom = if is_class { bare.clone() } else { self.group(&bare) };
        let copy = if matches!(body.form(), Form::Choice(_)) { &atom } else { &bare };
        let (copies, quantified, quantifier) = match max {
            None if min == 0 => (0, 1, "*".into()),
            None => (min - 1, 1, self.operator("+")),
            Some(max) => (min, max - min, self.operator("?")),
        };
        let spelled = || copy.repeat(copies) + &format!("{atom}{quantifier}").repeat(quantified);
        if self.syntax == Syntax::Lua {
            return (is_class || quantified == 0).then(spelled);
        }
        let counts = match max {
            Some(max) if max == min => min.to_string(),
            max => format!("{min},{}", max.map_or(String::new(), |max| max.to_string())),
        };
        let counted = format!("{atom}{}{counts}{}", self.operator("{"), self.operator("}"));
        let length = copy.len() * copies + (atom.len() + quantifier.len()) * quantified;
        Some(if length < counted.len() { spelled() } else { counted })
    }

    fn group(&self, inside: &str) -> String {
        let uncaptured = if matches!(self.syntax, Syntax::Rust | Syntax::Pcre) { "?:" } else { "" };
        format!("{}{uncaptured}{inside}{}", self.operator("("), self.operator(")"))
    }

    fn operator(&self, sign: &str) -> String {
        format!("{}{sign}", if self.syntax == Syntax::Bre { "\\" } else { "" })
    }
}
