//! How a command ends.

use std::{fmt, io};

use static_regex_compiler::Error;
use static_regex_compiler::language::Refusal;

pub type Result<T> = std::result::Result<T, Failure>;

/// The exit codes, which are grep's.
#[derive(Clone, Copy)]
pub enum Status {
    Yes = 0,
    No = 1,
    Trouble = 2,
}

/// Why a command could not finish.
pub enum Failure {
    /// Something about its input, in words.
    Input(String),
    /// Standard output could not be written.
    Output(io::Error),
}

impl Failure {
    /// What is wrong, and what to do about it.
    pub fn new(message: impl fmt::Display, help: &str) -> Self {
        Self::Input(format!("{message}\nhelp: {help}"))
    }

    /// The macro's diagnostic for a fault in `source`.
    pub fn in_pattern(error: &Error, source: &str) -> Self {
        Self::Input(error.render(source))
    }

    /// The diagnostic for a language of `sources` that has no automaton.
    pub fn in_language(Refusal { operand, error }: Refusal, sources: &[&str]) -> Self {
        match operand {
            Some(index) => Self::in_pattern(&error, sources[index]),
            None => Self::new(error.message, &error.help),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(message) => formatter.write_str(message),
            Self::Output(error) => write!(formatter, "cannot write the output: {error}"),
        }
    }
}
