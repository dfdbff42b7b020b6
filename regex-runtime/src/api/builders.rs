//! Options for patterns that are compiled at run time.

use alloc::string::String;
use alloc::sync::Arc;

use regex::Error;

use super::set::Members;
use super::{IS_UTF8, Regex, RegexSet};
use crate::compiled::Compiled;
use crate::dynamic::Config;

/// Compiles a [`Regex`] at run time, with options.
///
/// Needs the feature `dynamic`.
#[derive(Clone, Debug)]
pub struct RegexBuilder {
    pattern: String,
    config: Config,
}

impl RegexBuilder {
    /// A builder for `pattern`, which is not read until [`build`](Self::build).
    ///
    /// ```
    /// let mut builder = static_regex::RegexBuilder::new("^todo");
    /// assert!(builder.multi_line(true).build()?.is_match("done\ntodo"));
    /// # Ok::<(), static_regex::Error>(())
    /// ```
    pub fn new(pattern: &str) -> Self {
        Self { pattern: pattern.into(), config: Config::new(IS_UTF8) }
    }

    /// Compiles the pattern, unless it is malformed or passes a limit.
    ///
    /// ```
    /// assert!(static_regex::RegexBuilder::new("(unclosed").build().is_err());
    /// ```
    pub fn build(&self) -> Result<Regex, Error> {
        let engine = self.config.compile(&self.pattern)?;
        Ok(Regex { compiled: Compiled::dynamic(&self.pattern, engine) })
    }
}

/// Compiles a [`RegexSet`] at run time, with options for all of its patterns.
///
/// Needs the feature `dynamic`.
#[derive(Clone, Debug)]
pub struct RegexSetBuilder {
    patterns: Arc<[String]>,
    config: Config,
}

impl RegexSetBuilder {
    /// A builder for `patterns`, which are not read until [`build`](Self::build).
    ///
    /// ```
    /// let mut builder = static_regex::RegexSetBuilder::new(["warn", "error"]);
    /// assert!(builder.case_insensitive(true).build()?.matches("ERROR").matched(1));
    /// # Ok::<(), static_regex::Error>(())
    /// ```
    pub fn new<I, S>(patterns: I) -> Self
    where
        I: IntoIterator<Item = S>,
        S: AsRef<str>,
    {
        let patterns = patterns.into_iter().map(|pattern| pattern.as_ref().into()).collect();
        Self { patterns, config: Config::new(IS_UTF8) }
    }

    /// Compiles the patterns, unless one is malformed or together they pass a limit.
    ///
    /// ```
    /// assert!(static_regex::RegexSetBuilder::new(["fine", "(unclosed"]).build().is_err());
    /// ```
    pub fn build(&self) -> Result<RegexSet, Error> {
        let engine = self.config.compile_set(&self.patterns)?;
        Ok(RegexSet(Members::Dynamic(Arc::clone(&self.patterns), engine)))
    }
}

/// Gives both builders each option: its setter, what that does to `config`, and an example as a
/// pattern, a value, and what then holds of the result `built`.
macro_rules! options {
    ($(
        $(#[$doc:meta])*
        $name:ident($value:ident: $type:ty) $(in $syntax:ident)?,
        $pattern:literal, $example:literal, $holds:literal;
    )*) => {
        impl RegexBuilder {$(
            $(#[$doc])*
            #[doc = options!(@example "RegexBuilder::new(", $pattern, ")", $name, $example, $holds)]
            pub fn $name(&mut self, $value: $type) -> &mut Self {
                options!(@set self.config, $name, $value $(, $syntax)?);
                self
            }
        )*}

        impl RegexSetBuilder {$(
            $(#[$doc])*
            #[doc = options!(@example "RegexSetBuilder::new([", $pattern, "])", $name, $example, $holds)]
            pub fn $name(&mut self, $value: $type) -> &mut Self {
                options!(@set self.config, $name, $value $(, $syntax)?);
                self
            }
        )*}
    };
    (@set $config:expr, $name:ident, $value:ident) => { $config.$name = $value };
    (@set $config:expr, $name:ident, $value:ident, $syntax:ident) => {
        $config.$syntax = $config.$syntax.$name($value)
    };
    (@example $open:literal, $pattern:literal, $close:literal, $name:ident, $value:literal, $holds:literal) => {
        concat!(
            "\n ```\n let built = static_regex::", $open, stringify!($pattern), $close, ".",
            stringify!($name), "(", stringify!($value), ").build();\n assert!(", $holds, ");\n ```",
        )
    };
}

options! {
    /// Whether letters match in either case, as under `(?i)`.
    case_insensitive(yes: bool) in syntax, "é", true, r#"built.unwrap().is_match("É")"#;
    /// Whether `^` and `$` match at line ends, as under `(?m)`.
    multi_line(yes: bool) in syntax, "^b", true, r#"built.unwrap().is_match("a\nb")"#;
    /// Whether `.` matches `\n`, as under `(?s)`.
    dot_matches_new_line(yes: bool) in syntax, ".", true, r#"built.unwrap().is_match("\n")"#;
    /// Whether `\r\n` and `\r` end lines too, as under `(?R)`.
    crlf(yes: bool) in syntax, "(?m)a$", true, r#"built.unwrap().is_match("a\r\n")"#;
    /// The byte that ends a line in place of `\n`, for `.` and for multi-line `^` and `$`.
    line_terminator(byte: u8) in syntax, "(?m)a$", b';', r#"built.unwrap().is_match("a;b")"#;
    /// Whether `a*` is lazy and `a*?` greedy, as under `(?U)`.
    swap_greed(yes: bool) in syntax, "<.+>", true, r#"built.unwrap().is_match("<a><b>")"#;
    /// Whether white space and `#` comments are skipped, as under `(?x)`.
    ignore_whitespace(yes: bool) in syntax, "a b", true, r#"built.unwrap().is_match("ab")"#;
    /// Whether classes, boundaries and case folding cover Unicode, as they do by default.
    unicode(yes: bool) in syntax, r"\w", false, r#"!built.unwrap().is_match("é")"#;
    /// Whether `\0` to `\777` are octal escapes.
    octal(yes: bool) in syntax, r"\101", true, r#"built.unwrap().is_match("A")"#;
    /// How deep a pattern may nest. The default is 250.
    nest_limit(limit: u32) in syntax, "((a))", 1, "built.is_err()";
    /// About how many bytes the compiled form may take. The default is 10 MiB.
    size_limit(bytes: usize), r"\w{50}", 1_000, "built.is_err()";
    /// About how many bytes a thread's lazy DFA may take, past which a search is only slower. The
    /// default is 2 MiB.
    dfa_size_limit(bytes: usize), r"\w+", 0, r#"built.unwrap().is_match("a")"#;
}
