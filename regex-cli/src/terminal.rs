//! Output for people: colour where it is wanted, and text that cannot drive the terminal.

use std::env;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use clap::builder::styling::{AnsiColor, Style};

pub const HEADING: Style = Style::new().bold();
pub const MATCH: Style = AnsiColor::Red.on_default().bold();
pub const PLACE: Style = AnsiColor::Green.on_default();

/// Standard output, buffered.
pub struct Output {
    writer: BufWriter<StdoutLock<'static>>,
    pub has_color: bool,
}

impl Output {
    pub fn new() -> Self {
        Self { writer: BufWriter::new(io::stdout().lock()), has_color: wants_color(&io::stdout()) }
    }

    /// `text`, in `style` if this output has colour.
    pub fn paint(&self, style: Style, text: impl Display) -> String {
        paint(self.has_color, style, text)
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// Writes an error or a note to standard error. If that fails there is nobody left to tell.
pub fn report(kind: &str, message: impl Display) {
    let kind = paint(wants_color(&io::stderr()), HEADING, kind);
    _ = writeln!(io::stderr(), "{kind}: {message}");
}

fn wants_color(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

fn paint(has_color: bool, style: Style, text: impl Display) -> String {
    if has_color { format!("{style}{text}{style:#}") } else { text.to_string() }
}

/// Whether a terminal shows `character` as one glyph of its own.
pub fn is_printable(character: char) -> bool {
    character.is_ascii_graphic() || character.escape_debug().len() == 1
}

/// `text` with all that is not printable spelled out.
pub fn visible(text: &str) -> String {
    let spell = |it: char| if is_printable(it) { it.into() } else { it.escape_debug().to_string() };
    text.chars().map(spell).collect()
}

/// `text` between quotes, escaped as in Rust, with `\xff` for a byte that is not UTF-8.
pub fn quoted(text: &[u8]) -> String {
    let chunks = text.utf8_chunks().map(|chunk| {
        let valid = chunk.valid().replace('\\', r"\\").replace('"', r#"\""#);
        format!("{}{}", visible(&valid), chunk.invalid().escape_ascii())
    });
    format!("\"{}\"", chunks.collect::<String>())
}

/// `text`, cut to at most `most` characters.
pub fn clipped(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// `1 state`, `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
