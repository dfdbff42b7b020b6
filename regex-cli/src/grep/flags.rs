//! The command line of `grep`, which follows GNU grep's. The comments on its fields are its help.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::Args;
use static_regex_compiler::Options;
use static_regex_compiler::options::Syntax;

use crate::failure::{Failure, Result};
use crate::terminal::{self, visible};

#[derive(Args)]
pub struct Grep {
    /// The pattern, unless `-e` gives it. Put `--` before one that is also a flag
    #[arg(value_name = "PATTERN", allow_hyphen_values = true, required_unless_present = "regexp")]
    first: Option<OsString>,
    /// The files to read; `-` is standard input [default: `-`, or `.` with `-r`]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// A pattern. With several, a line is selected if any matches
    #[arg(short = 'e', long, value_name = "PATTERN", allow_hyphen_values = true)]
    regexp: Vec<String>,
    /// Patterns are plain strings, one to a line
    #[arg(short = 'F', long, group = "dialect", conflicts_with = "syntax")]
    pub fixed_strings: bool,
    /// The same as `--syntax ere`
    #[arg(short = 'E', long, group = "dialect", conflicts_with = "syntax")]
    extended_regexp: bool,
    /// The same as `--syntax bre`
    #[arg(short = 'G', long, group = "dialect", conflicts_with = "syntax")]
    basic_regexp: bool,
    /// The same as `--syntax pcre`
    #[arg(short = 'P', long, group = "dialect", conflicts_with = "syntax")]
    perl_regexp: bool,
    /// A match must have no word character on either side
    #[arg(short, long)]
    pub word_regexp: bool,
    /// A match must be the whole line
    #[arg(long)]
    pub line_regexp: bool,
    /// Select the lines that do not match
    #[arg(short = 'v', long)]
    pub invert_match: bool,
    /// Read all files under each folder, without following the symbolic links there
    #[arg(short, long)]
    pub recursive: bool,
    /// Put its number before each line
    #[arg(short = 'n', long)]
    pub line_number: bool,
    /// Put the name of its file before each line, even if there is only one file
    #[arg(short = 'H', long, overrides_with = "no_filename")]
    pub with_filename: bool,
    /// Never put the name of its file before a line
    #[arg(long)]
    pub no_filename: bool,
    /// Print each match that is not empty on a line of its own
    #[arg(short, long)]
    pub only_matching: bool,
    /// Print only how many lines are selected
    #[arg(short, long)]
    count: bool,
    /// Print only the names of the files with a selected line
    #[arg(short = 'l', long, overrides_with = "files_without_match")]
    files_with_matches: bool,
    /// Print only the names of the files with none
    #[arg(short = 'L', long)]
    files_without_match: bool,
    /// Print nothing, and exit with 0 at the first selected line
    #[arg(short, long, alias = "silent")]
    quiet: bool,
}

/// What is printed for a file.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Report {
    Lines,
    Count,
    /// Its name, if this says whether it has a selected line.
    NameIf(bool),
    Nothing,
}

/// The patterns and the files.
pub struct Operands {
    pub patterns: Vec<String>,
    pub files: Vec<PathBuf>,
    /// The pattern, if it looks like a flag that this command lacks.
    pub stray_flag: Option<String>,
}

impl Grep {
    pub fn syntax(&self) -> Option<Syntax> {
        let flags = [self.extended_regexp, self.basic_regexp, self.perl_regexp];
        let mut dialects = flags.into_iter().zip([Syntax::Ere, Syntax::Bre, Syntax::Pcre]);
        dialects.find_map(|(is_given, syntax)| is_given.then_some(syntax))
    }

    pub fn report(&self) -> Report {
        match self {
            Self { quiet: true, .. } => Report::Nothing,
            Self { files_with_matches: true, .. } => Report::NameIf(true),
            Self { files_without_match: true, .. } => Report::NameIf(false),
            Self { count: true, .. } => Report::Count,
            _ => Report::Lines,
        }
    }

    pub fn operands(&self) -> Result<Operands> {
        let (mut patterns, mut files) = (self.regexp.clone(), self.files.clone());
        let flag =
            self.first.as_ref().filter(|&first| flags_as_typed().any(|typed| typed == *first));
        let flag = flag.and_then(|flag| flag.to_str()).filter(|flag| {
            flag.starts_with('-') && flag.trim_start_matches('-').starts_with(char::is_alphanumeric)
        });
        // Where a pattern may stand, clap takes `-efoo` for one.
        if let Some(attached) = flag.and_then(|flag| flag.strip_prefix("-e")) {
            patterns.push(attached.to_owned());
            return Ok(Operands { patterns, files, stray_flag: None });
        }
        match self.first.clone() {
            Some(file) if !patterns.is_empty() => files.insert(0, file.into()),
            Some(pattern) => patterns.push(pattern.into_string().map_err(|_| {
                Failure::new(
                    "the pattern is not UTF-8",
                    r"write a byte as `(?-u:\xE9)`, with `--bytes`",
                )
            })?),
            None => {}
        }
        Ok(Operands { patterns, files, stray_flag: flag.map(visible) })
    }
}

/// Points out each short flag of the macro that means something else to GNU grep.
pub fn note_differing_flags(options: &Options) {
    let flags = [
        (options.ignore_whitespace, "-x", "--ignore-whitespace", "is `--line-regexp`"),
        (options.multi_line, "-m", "--multi-line", "stops after a count, as a pipe to `head` does"),
        (
            options.dot_matches_new_line,
            "-s",
            "--dot-matches-new-line",
            "hides errors, as `2>/dev/null` does",
        ),
        (options.swap_greed, "-U", "--swap-greed", "reads files as binary"),
    ];
    for (is_on, short, long, theirs) in flags {
        if is_on && !flags_as_typed().any(|typed| typed == long) {
            terminal::report(
                "note",
                format!("`{short}` is `{long}` here; grep's `{short}` {theirs}"),
            );
        }
    }
}

/// The arguments before any `--`.
fn flags_as_typed() -> impl Iterator<Item = OsString> {
    env::args_os().take_while(|argument| argument != "--")
}
