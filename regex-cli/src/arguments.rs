//! The command line. The comments here are its help.

use std::ffi::OsString;

use clap::{Args, Parser, Subcommand, ValueEnum};
use static_regex_compiler::Options;
use static_regex_compiler::options::{Haystack, Optimize, Syntax};

use crate::grep::Grep;

/// See what a pattern compiles to, step through it, and compare two.
#[derive(Parser)]
#[command(name = "static-regex", version, args_override_self = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Subcommand)]
pub enum Command {
    /// Say which engine a pattern gets and why, how large it is and what a search may cost
    Explain(Pattern),
    /// Draw a pattern's automaton, for Graphviz or Mermaid
    Graph(Graph),
    /// Print one stage of a pattern's compilation
    #[command(subcommand)]
    Show(Show),
    /// Run a pattern's NFA over a text, character by character
    Trace(Trace),
    /// Print matching lines. This is for trying patterns; for speed, use ripgrep
    Grep(Grep),
    /// Exit with 0 if two patterns match the same whole strings, or with 1 and one that differs
    Equiv {
        /// A regular pattern
        #[arg(allow_hyphen_values = true)]
        first: String,
        /// Another
        #[arg(allow_hyphen_values = true)]
        second: String,
    },
    /// Print a pattern for the same whole strings, read back from the minimal DFA
    Simplify(Pattern),
}

#[derive(Subcommand)]
pub enum Show {
    /// The NFA, as numbered instructions
    Nfa(Pattern),
    /// The subset construction's DFA, and which pairs of its states some text tells apart
    Table {
        #[command(flatten)]
        pattern: Pattern,
        /// Use the DFA of the strings that match whole, not the one that the macro searches with
        #[arg(long)]
        whole: bool,
    },
    /// A parsing expression grammar that ends where a match at the start of the text does
    Peg(Pattern),
    /// The Rust that the macro generates
    Code(Pattern),
}

#[derive(Args)]
pub struct Pattern {
    /// The pattern. Put `--` before one that is also a flag
    #[arg(value_name = "PATTERN", allow_hyphen_values = true)]
    pub source: String,
}

#[derive(Args)]
pub struct Graph {
    #[command(flatten)]
    pub pattern: Pattern,
    /// The notation
    #[arg(long, value_enum, default_value_t = Format::Dot)]
    pub format: Format,
    /// The automaton [default: the last that the pattern reaches]
    #[arg(long, value_enum)]
    pub stage: Option<Stage>,
    /// Draw the DFA of the strings that match whole, not the one that the macro searches with
    #[arg(long)]
    pub whole: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Dot,
    Mermaid,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Stage {
    Nfa,
    Dfa,
    Minimal,
}

#[derive(Args)]
pub struct Trace {
    #[command(flatten)]
    pub pattern: Pattern,
    /// The text to search
    #[arg(allow_hyphen_values = true)]
    pub text: OsString,
    /// Wait for Enter after each position
    #[arg(long)]
    pub step: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Options of the macro")]
pub struct Flags {
    /// The dialect
    #[arg(long, global = true, value_enum, default_value_t = Dialect::Rust)]
    syntax: Dialect,
    /// Compile as `bytes::regex!` does
    #[arg(long, global = true)]
    bytes: bool,
    /// Letters match in either case
    #[arg(short = 'i', long, global = true, alias = "ignore-case")]
    case_insensitive: bool,
    /// `^` and `$` match at line ends
    #[arg(short = 'm', long, global = true)]
    multi_line: bool,
    /// `.` matches a newline
    #[arg(short = 's', long, global = true)]
    dot_matches_new_line: bool,
    /// Skip white space and `#` comments in the pattern
    #[arg(short = 'x', long, global = true)]
    ignore_whitespace: bool,
    /// `\r\n` and `\r` end lines too
    #[arg(long, global = true)]
    crlf: bool,
    /// Repeats are lazy unless followed by `?`
    #[arg(short = 'U', long, global = true)]
    swap_greed: bool,
    /// Classes and case folding are ASCII
    #[arg(long, global = true)]
    no_unicode: bool,
    /// Leftmost-longest matching, as is the default for ere and bre
    #[arg(long, global = true, conflicts_with = "no_longest")]
    longest: bool,
    /// Leftmost-first matching, as is the default for the other dialects
    #[arg(long, global = true)]
    no_longest: bool,
    /// A reference to an unset group matches nothing instead of failing
    #[arg(long, global = true)]
    unset_backrefs_match_empty: bool,
    /// Refuse a pattern unless its search is provably linear in the text
    #[arg(long, global = true)]
    require_linear: bool,
    /// What the pattern's form is chosen for
    #[arg(long, global = true, value_enum, default_value_t = Optimization::Speed)]
    optimize: Optimization,
}

#[derive(Clone, Copy, ValueEnum)]
enum Optimization {
    Speed,
    Size,
}

#[derive(Clone, Copy, ValueEnum)]
enum Dialect {
    Rust,
    Pcre,
    Ere,
    Bre,
    Lua,
}

impl Flags {
    /// What the macro would be told.
    pub fn options(&self) -> Options {
        Options {
            haystack: if self.bytes { Haystack::Bytes } else { Haystack::Str },
            syntax: match self.syntax {
                Dialect::Rust => Syntax::Rust,
                Dialect::Pcre => Syntax::Pcre,
                Dialect::Ere => Syntax::Ere,
                Dialect::Bre => Syntax::Bre,
                Dialect::Lua => Syntax::Lua,
            },
            case_insensitive: self.case_insensitive,
            multi_line: self.multi_line,
            dot_matches_new_line: self.dot_matches_new_line,
            ignore_whitespace: self.ignore_whitespace,
            crlf: self.crlf,
            swap_greed: self.swap_greed,
            unicode: !self.no_unicode,
            longest: (self.longest || self.no_longest).then_some(self.longest),
            unset_backrefs_match_empty: self.unset_backrefs_match_empty,
            require_linear: self.require_linear,
            optimize: match self.optimize {
                Optimization::Speed => Optimize::Speed,
                Optimization::Size => Optimize::Size,
            },
            ..Options::default()
        }
    }
}
