//! `grep`: the lines that match.

mod chain;
mod encoder;
mod flags;
mod lines;
mod patterns;

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use static_regex_compiler::Options;
use static_regex_compiler::options::Haystack;

use crate::failure::{Failure, Result, Status};
use crate::terminal::{self, MATCH, Output, PLACE, visible};
pub use flags::Grep;
use flags::{Operands, Report};
use lines::{Lines, Searched};
use patterns::{Patterns, with_patterns};

/// As in grep, a file that cannot be read does not stop the others.
pub fn run(flags: &Grep, options: &Options, output: &mut Output) -> Result<Status> {
    flags::note_differing_flags(options);
    let Operands { patterns, mut files, stray_flag } = flags.operands()?;
    if files.is_empty() {
        // The empty path is the current folder, with no `./` in the names under it.
        files.push(if flags.recursive { "" } else { "-" }.into());
    }
    with_patterns(&patterns, flags, options, |patterns| {
        let needs_utf8 = options.haystack == Haystack::Str;
        let has_several = files.len() > 1;
        let mut search = Search { patterns, needs_utf8, has_several, flags, output };
        let (mut is_selected, mut has_trouble) = (false, false);
        let mut pending: Vec<Input> =
            files.into_iter().rev().map(|path| Input { path, is_named: true }).collect();
        while let Some(input) = pending.pop() {
            match search.visit(&input, &mut pending) {
                Ok(true) if flags.report() == Report::Nothing => return Ok(Status::Yes),
                Ok(has_lines) => is_selected |= has_lines,
                Err(Failure::Input(message)) => {
                    search.output.flush()?;
                    terminal::report("error", message);
                    has_trouble = true;
                }
                Err(failure) => return Err(failure),
            }
        }
        if let Some(flag) = stray_flag.filter(|_| has_trouble) {
            terminal::report(
                "note",
                format!("`{flag}` is not a flag of this command; see `--help`"),
            );
        }
        Ok(match is_selected {
            _ if has_trouble => Status::Trouble,
            false => Status::No,
            true => Status::Yes,
        })
    })
}

/// A file or a folder.
struct Input {
    path: PathBuf,
    /// Whether the command line names it, rather than a folder that it is in.
    is_named: bool,
}

struct Search<'a> {
    patterns: &'a Patterns<'a>,
    needs_utf8: bool,
    /// Whether the command line names several inputs.
    has_several: bool,
    flags: &'a Grep,
    output: &'a mut Output,
}

impl Search<'_> {
    /// Searches a file, and says whether it has a selected line. A folder adds to `pending` instead.
    fn visit(&mut self, input: &Input, pending: &mut Vec<Input>) -> Result<bool> {
        let is_stdin = input.is_named && input.path.as_os_str() == "-";
        let name = if is_stdin {
            "(standard input)".into()
        } else {
            visible(&input.path.to_string_lossy())
        };
        let folder = Path::new(".").join(&input.path);
        if is_stdin {
            self.file(Lines::new(io::stdin()), &name, input)
        } else if !folder.is_dir() {
            self.file(File::open(&input.path).and_then(Lines::new), &name, input)
        } else if self.flags.recursive {
            let mut names = entries(&folder).map_err(|error| unreadable(&name, &error))?;
            names.sort_unstable();
            let inputs = names
                .iter()
                .rev()
                .map(|name| Input { path: input.path.join(name), is_named: false });
            pending.extend(inputs);
            Ok(false)
        } else {
            Err(Failure::Input(format!(
                "cannot read {name}: it is a folder; add `-r` to search it"
            )))
        }
    }

    fn file(&mut self, lines: io::Result<Lines>, name: &str, input: &Input) -> Result<bool> {
        let mut lines = lines.map_err(|error| unreadable(name, &error))?;
        let is_labelled = (self.flags.with_filename || self.has_several || !input.is_named)
            && !self.flags.no_filename;
        let label = if is_labelled { self.place(name) } else { String::new() };
        let (report, mut selected) = (self.flags.report(), 0_u64);
        // As in GNU grep, binary lines stay off the terminal. A file that was named is printed anyway.
        let is_binary =
            !input.is_named && lines.is_binary().map_err(|error| unreadable(name, &error))?;
        let mut may_note = self.needs_utf8 && !is_binary;
        while let Some(line) = lines.read().map_err(|error| unreadable(name, &error))? {
            if may_note && let Some(sign) = line.misreading() {
                terminal::report("note", format!("{name}: {sign}"));
                may_note = false;
            }
            let searched = Searched::new(&line, self.needs_utf8);
            if self.patterns.is_match(&searched.text) != self.flags.invert_match {
                selected += 1;
                match report {
                    Report::NameIf(_) | Report::Nothing => break,
                    Report::Count => {}
                    Report::Lines if is_binary => {
                        terminal::report("note", format!("{name}: binary file matches"));
                        break;
                    }
                    Report::Lines => {
                        let number =
                            self.flags.line_number.then(|| self.place(&line.number.to_string()));
                        self.print(
                            &(label.clone() + &number.unwrap_or_default()),
                            line.bytes,
                            &searched,
                        )?;
                    }
                }
            }
            if lines.may_block() {
                self.output.flush()?;
            }
        }
        if report == Report::Count {
            writeln!(self.output, "{label}{selected}")?;
        } else if report == Report::NameIf(selected > 0) {
            writeln!(self.output, "{}", self.output.paint(PLACE, name))?;
        }
        Ok(selected > 0)
    }

    fn place(&self, name: &str) -> String {
        self.output.paint(PLACE, name) + ":"
    }

    fn print(&mut self, prefix: &str, line: &[u8], searched: &Searched<'_>) -> io::Result<()> {
        let patterns = self.patterns;
        let parts = || patterns.matches(&searched.text).map(|part| searched.in_line(part));
        if self.flags.only_matching {
            for part in parts() {
                self.output.write_all(prefix.as_bytes())?;
                self.highlight(&line[part])?;
                writeln!(self.output)?;
            }
            return Ok(());
        }
        self.output.write_all(prefix.as_bytes())?;
        let mut written = 0;
        if self.output.has_color {
            for part in parts() {
                self.output.write_all(&line[written..part.start])?;
                written = part.end;
                self.highlight(&line[part])?;
            }
        }
        self.output.write_all(&line[written..])?;
        writeln!(self.output)
    }

    fn highlight(&mut self, text: &[u8]) -> io::Result<()> {
        let style = if self.output.has_color { MATCH } else { Default::default() };
        style.write_to(self.output)?;
        self.output.write_all(text)?;
        style.write_reset_to(self.output)
    }
}

/// The names of the files and folders in `folder`. Links, pipes and devices are left out.
fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_type().is_ok_and(|kind| kind.is_file() || kind.is_dir()) {
            names.push(entry.file_name().into());
        }
    }
    Ok(names)
}

fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::Input(format!("cannot read {name}: {error}"))
}
