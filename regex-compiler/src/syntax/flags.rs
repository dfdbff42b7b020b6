//! The settings that a pattern can change as it goes.

use crate::Options;
use crate::options::{Haystack, Syntax};
use crate::tree::{Case, Unit};

/// The flags in force at one point of the pattern. Closing a group restores them.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub struct Flags {
    pub case_insensitive: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub ignore_whitespace: bool,
    pub crlf: bool,
    /// Where the `(?R)` that turned `crlf` on starts, if one did.
    pub crlf_flag: Option<usize>,
    pub swap_greed: bool,
    pub unicode: bool,
    /// `(?J)`: a name may be defined more than once.
    pub duplicate_names: bool,
    pub pcre: PcreFlags,
}

/// The flags that only PCRE has.
#[derive(Clone, Copy, Default, Eq, Hash, PartialEq)]
pub struct PcreFlags {
    /// `(?n)`: only named groups capture.
    pub no_auto_capture: bool,
    /// `(?xx)`: spaces and tabs in a class are skipped.
    pub ignores_class_blanks: bool,
    /// `(?r)`: no ASCII letter is a case of a character outside ASCII.
    pub restricts_case: bool,
    pub ascii_only: AsciiOnly,
}

/// `(?a)`: the classes that keep to ASCII although Unicode is on.
#[derive(Clone, Copy, Default, Eq, Hash, PartialEq)]
pub struct AsciiOnly {
    pub digit: bool,
    pub space: bool,
    pub word: bool,
    /// Every `[:name:]`.
    pub named: bool,
    /// `[:digit:]` and `[:xdigit:]`.
    pub named_digit: bool,
}

impl Flags {
    pub fn new(options: &Options) -> Self {
        Self {
            case_insensitive: options.case_insensitive,
            multi_line: options.multi_line,
            dot_matches_new_line: options.dot_matches_new_line,
            ignore_whitespace: options.ignore_whitespace,
            crlf: options.crlf,
            crlf_flag: None,
            swap_greed: options.swap_greed,
            unicode: match options.syntax {
                Syntax::Lua => options.haystack == Haystack::Str,
                _ => options.unicode,
            },
            duplicate_names: false,
            pcre: PcreFlags::default(),
        }
    }

    /// What `.` and a class step over.
    pub fn unit(self) -> Unit {
        if self.unicode { Unit::Char } else { Unit::Byte }
    }

    pub fn case(self) -> Case {
        match (self.case_insensitive, self.unicode) {
            (false, _) => Case::Exact,
            (true, false) => Case::Ascii,
            (true, true) => Case::Unicode,
        }
    }
}
