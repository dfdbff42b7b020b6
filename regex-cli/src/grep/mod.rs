//! `grep`: the lines that match.

mod lines;

use std::fs::File;
use std::io::{self, Write};
use std::iter;
use std::ops::Range;
use std::path::Path;

use static_regex_compiler::options::Haystack;
use static_regex_runtime::engine::{Engine, Goal, Scratch};

use crate::arguments::Grep;
use crate::compiled::Compiled;
use crate::failure::{Failure, Result, Status};
use crate::terminal::{self, MATCH, Output, PLACE, visible};
use lines::{Lines, Searched, misreading};

/// As in grep, a file that cannot be read does not stop the others.
pub fn run(compiled: &Compiled, flags: &Grep, output: &mut Output) -> Result<Status> {
    compiled.plan.interpret(|engine| {
        let needs_utf8 = compiled.options.haystack == Haystack::Str;
        let mut search = Search { engine, needs_utf8, flags, output };
        let (mut selected, mut has_trouble) = (0, false);
        for path in &flags.files {
            match search.file(path) {
                Ok(count) => selected += count,
                Err(Failure::Input(message)) => {
                    search.output.flush()?;
                    terminal::report("error", message);
                    has_trouble = true;
                }
                Err(failure) => return Err(failure),
            }
        }
        Ok(match selected {
            _ if has_trouble => Status::Trouble,
            0 => Status::No,
            _ => Status::Yes,
        })
    })
}

struct Search<'a> {
    engine: &'a dyn Engine,
    needs_utf8: bool,
    flags: &'a Grep,
    output: &'a mut Output,
}

impl Search<'_> {
    /// Searches one file, and returns how many lines were selected.
    fn file(&mut self, path: &Path) -> Result<u64> {
        let (name, lines) = match path.to_string_lossy() {
            name if name == "-" => ("(standard input)".into(), Lines::new(io::stdin())),
            name => (visible(&name), File::open(path).and_then(Lines::new)),
        };
        let unreadable = |error: io::Error| Failure::Input(format!("cannot read {name}: {error}"));
        let (mut lines, mut selected) = (lines.map_err(unreadable)?, 0);
        let label = if self.flags.files.len() > 1 { self.place(&name) } else { String::new() };
        let mut may_note = self.needs_utf8;
        while let Some((number, line)) = lines.read().map_err(unreadable)? {
            if may_note && let Some(sign) = misreading(number, line) {
                terminal::report("note", format!("{name}: {sign}"));
                may_note = false;
            }
            let searched = Searched::new(line, self.needs_utf8);
            if self.engine.is_match(&searched.text, 0) != self.flags.invert_match {
                selected += 1;
                if !self.flags.count {
                    let number = self.flags.line_number.then(|| self.place(&number.to_string()));
                    self.print(&(label.clone() + &number.unwrap_or_default()), line, &searched)?;
                }
            }
            if lines.may_block() {
                self.output.flush()?;
            }
        }
        if self.flags.count {
            writeln!(self.output, "{label}{selected}")?;
        }
        Ok(selected)
    }

    fn place(&self, name: &str) -> String {
        self.output.paint(PLACE, name) + ":"
    }

    fn print(&mut self, prefix: &str, line: &[u8], searched: &Searched<'_>) -> io::Result<()> {
        let parts = matches(self.engine, &searched.text).map(|part| searched.in_line(part));
        if self.flags.only_matching {
            for part in parts {
                self.output.write_all(prefix.as_bytes())?;
                self.highlight(&line[part])?;
                writeln!(self.output)?;
            }
            return Ok(());
        }
        self.output.write_all(prefix.as_bytes())?;
        let mut written = 0;
        if self.output.has_color {
            for part in parts {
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

/// The matches in `text` that are not empty.
fn matches(engine: &dyn Engine, text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let (mut at, mut scratch) = (0, Scratch::new());
    let all = iter::from_fn(move || {
        let span =
            (at <= text.len()).then(|| engine.search(text, at, &mut scratch, Goal::Bounds))??;
        at = span.end.max(at + 1);
        Some(span.start..span.end)
    });
    all.filter(|part| !part.is_empty())
}
