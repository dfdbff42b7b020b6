//! Finds doubled words, such as "the the", in any case and across line ends.
//!
//! ```text
//! cargo run --example doubled_words               # a small built-in text
//! cargo run --example doubled_words -- README.md docs/syntax.md
//! git log | cargo run --example doubled_words -- -
//! ```

mod text_file;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use static_regex::{Regex, regex};

/// A blank line parts two words. The second word is only looked at, so that it can be the first
/// of another pair.
static DOUBLED: &Regex = regex!(
    r"(?<![\w'’-]) (?<word> \p{L} \w* (?:['’-]\w+)* )
      (?= [\s--\n]*+ \n?+ [\s--\n]*+ (?<=\s)
          (?<again>\k<word>) (?! \w | ['’-]\w ) )",
    case_insensitive = true,
    ignore_whitespace = true,
);

const SAMPLE: &str = "Paris in the
the spring is is lovely. The theory that it's it's dull is wrong.
Привет привет!
";

/// Writes `name:line:column: word word` for each pair.
fn report(name: &str, text: &str, out: &mut impl Write) -> io::Result<()> {
    let (mut line, mut column, mut counted) = (1, 1, 0);
    for pair in DOUBLED.captures_iter(text) {
        let start = pair.get_match().start();
        let mut lines = text[counted..start].split('\n');
        column += lines.next().map_or(0, |rest| rest.chars().count());
        for next_line in lines {
            (line, column) = (line + 1, 1 + next_line.chars().count());
        }
        counted = start;
        writeln!(out, "{name}:{line}:{column}: {} {}", &pair["word"], &pair["again"])?;
    }
    Ok(())
}

fn run(paths: &[OsString], out: &mut impl Write) -> io::Result<ExitCode> {
    let mut status = ExitCode::SUCCESS;
    if paths.is_empty() {
        report("sample", SAMPLE, out)?;
    }
    for path in paths {
        match text_file::read(path) {
            Ok(text) => report(&path.to_string_lossy(), &text, out)?,
            Err(error) => {
                eprintln!("doubled_words: {}: {error}", path.to_string_lossy());
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}

fn main() -> ExitCode {
    let paths: Vec<OsString> = std::env::args_os().skip(1).collect();
    match run(&paths, &mut io::stdout().lock()) {
        Ok(status) => status,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("doubled_words: {error}");
            ExitCode::FAILURE
        }
    }
}
