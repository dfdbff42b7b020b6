//! Reads a crontab into typed values: `cargo run --example schedule -- /etc/crontab`.

mod text_file;

use std::io::{self, Write};
use std::process::ExitCode;
use std::str::FromStr;
use std::{env, fmt};

use static_regex::{FromRegex, ParseError};

const SAMPLE: &str = "# Nightly work
MAILTO=ops@example.org
30 2 * * 1-5 backup --incremental
*/15 8-17 1,15 * * poll --quiet
@reboot warm-cache
";

/// The first variant that matches a whole line decides what it is.
#[derive(FromRegex)]
enum Line<'a> {
    #[regex(r"\s*(?:#.*)?")]
    Blank,
    #[regex(r"\s*(\w+)\s*=\s*(.*)")]
    Variable(&'a str, &'a str),
    #[regex(r"\s*@(?<event>\w+)\s+(?<command>.+)")]
    Event { event: &'a str, command: &'a str },
    #[regex(
        r"\s* (?<minute>\S+) \s+ (?<hour>\S+) \s+ (?<day>\S+) \s+ (?<month>\S+) \s+ (?<weekday>\S+)
          \s+ (?<command>.+)",
        ignore_whitespace = true
    )]
    Job { minute: Times, hour: Times, day: Times, month: Times, weekday: Times, command: &'a str },
}

/// `*`, `5`, `1-5` or `mon-fri`, with a step such as `/2` if it has one.
#[derive(FromRegex)]
#[regex(
    r"(?:\*|(?<first>[0-9]+|[A-Za-z]{3})(?:-(?<last>[0-9]+|[A-Za-z]{3}))?)(?:/(?<step>[0-9]+))?"
)]
struct Period {
    first: Option<String>,
    last: Option<String>,
    step: Option<u8>,
}

/// A field can be any `FromStr` type, so one derived type can be built from others.
struct Times(Vec<Period>);

impl FromStr for Times {
    type Err = ParseError;

    fn from_str(list: &str) -> Result<Self, ParseError> {
        list.split(',').map(Period::parse).collect::<Result<_, _>>().map(Self)
    }
}

impl fmt::Display for Times {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, Period { first, last, step }) in self.0.iter().enumerate() {
            let separator = if index == 0 { "" } else { " or " };
            write!(f, "{separator}{}", first.as_deref().unwrap_or("any"))?;
            last.iter().try_for_each(|last| write!(f, " to {last}"))?;
            step.iter().try_for_each(|step| write!(f, " in steps of {step}"))?;
        }
        Ok(())
    }
}

/// Describes each line of `crontab`, and says whether all were understood.
fn describe(crontab: &str, out: &mut impl Write) -> io::Result<bool> {
    let mut is_understood = true;
    for (index, line) in crontab.lines().map(str::trim_end).enumerate() {
        match Line::parse(line) {
            Ok(Line::Blank) => {}
            Ok(Line::Variable(name, value)) => writeln!(out, "{name} is {value}")?,
            Ok(Line::Event { event, command }) => writeln!(out, "{command}\n    at: {event}")?,
            Ok(Line::Job { minute, hour, day, month, weekday, command }) => writeln!(
                out,
                "{command}\n    minute: {minute}, hour: {hour}, day: {day}, month: {month}, \
                 weekday: {weekday}"
            )?,
            Err(error) => {
                eprintln!("line {}: {error}", index + 1);
                is_understood = false;
            }
        }
    }
    Ok(is_understood)
}

fn main() -> ExitCode {
    let crontab =
        env::args_os().nth(1).map_or(Ok(SAMPLE.to_owned()), |path| text_file::read(&path));
    match crontab.and_then(|crontab| describe(&crontab, &mut io::stdout().lock())) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("cannot read the crontab: {error}");
            ExitCode::FAILURE
        }
    }
}
