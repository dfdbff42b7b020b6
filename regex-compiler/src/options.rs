//! What a user can say about a pattern besides its text.

use crate::tuning::Tuning;

/// What a pattern searches.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub enum Haystack {
    /// Valid UTF-8; matches never split a character.
    #[default]
    Str,
    /// Any bytes.
    Bytes,
}

/// The dialect that a pattern is written in.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub enum Syntax {
    /// The `regex` crate's, with Perl's constructs on top.
    #[default]
    Rust,
    /// PCRE2's.
    Pcre,
    /// POSIX extended regular expressions.
    Ere,
    /// POSIX basic regular expressions.
    Bre,
    /// Lua 5.4 patterns.
    Lua,
}

/// What a pattern's form is chosen for. The answers and the worst case are the same.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub enum Optimize {
    /// The quickest form whose size follows the length of the pattern.
    #[default]
    Speed,
    /// The smallest form.
    Size,
}

/// A table of subpatterns, as `subpatterns!` defines it.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct Subpatterns {
    /// What errors call it.
    pub name: String,
    /// Its subpatterns.
    pub pieces: Vec<Subpattern>,
    /// The tables whose subpatterns they may call too.
    pub using: Vec<Subpatterns>,
}

impl Subpatterns {
    /// The index of the subpattern called `name`.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.pieces.iter().position(|piece| piece.name == name)
    }

    /// Whether a mistake was reported where this table, or one that it is using, was defined.
    pub fn is_malformed(&self) -> bool {
        self.pieces.iter().any(|piece| piece.text.ends_with(Subpattern::STAND_IN))
            || self.using.iter().any(Self::is_malformed)
    }
}

/// A piece of a pattern, for which `(?&name)` stands.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Subpattern {
    /// Its name.
    pub name: String,
    /// Its text, which is read with the dialect and the flags of its caller.
    pub text: String,
}

impl Subpattern {
    /// A malformed subpattern is replaced by a text that parses, and ends with this. U+FDD0 is a
    /// noncharacter, so no real pattern ends like it.
    pub const STAND_IN: &str = "\u{FDD0}malformed";
}

/// The options of `regex!`.
#[derive(Clone, Debug)]
pub struct Options {
    /// What the pattern searches.
    pub haystack: Haystack,
    /// The dialect.
    pub syntax: Syntax,
    /// Letters match in either case.
    pub case_insensitive: bool,
    /// `^` and `$` match at line ends.
    pub multi_line: bool,
    /// `.` matches `\n`.
    pub dot_matches_new_line: bool,
    /// White space and `#` comments in the pattern are skipped.
    pub ignore_whitespace: bool,
    /// `\r\n` and `\r` end lines too.
    pub crlf: bool,
    /// Repeats are lazy unless followed by `?`.
    pub swap_greed: bool,
    /// Classes and case folding cover Unicode.
    pub unicode: bool,
    /// Leftmost-longest matching; `None` leaves it to the dialect.
    pub longest: Option<bool>,
    /// A reference to an unset group matches nothing instead of failing.
    pub unset_backrefs_match_empty: bool,
    /// Refuse a pattern unless its search is provably linear in the text.
    pub require_linear: bool,
    /// What the form is chosen for.
    pub optimize: Optimize,
    /// The tables that `using` names.
    pub subpatterns: Vec<Subpatterns>,
    /// Overrides of the planner, for tests.
    pub tuning: Tuning,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            haystack: Haystack::Str,
            syntax: Syntax::Rust,
            case_insensitive: false,
            multi_line: false,
            dot_matches_new_line: false,
            ignore_whitespace: false,
            crlf: false,
            swap_greed: false,
            unicode: true,
            longest: None,
            unset_backrefs_match_empty: false,
            require_linear: false,
            optimize: Optimize::Speed,
            subpatterns: Vec::new(),
            tuning: Tuning::default(),
        }
    }
}
