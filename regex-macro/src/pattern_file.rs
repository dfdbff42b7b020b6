//! Checks a pattern from `include_str!` for what an editor adds unseen: a final newline, the `\r` of a
//! line end, or a byte-order mark. The pattern would have to match those, and so would find nothing.

use std::ops::Range;

use static_regex_compiler::Error;
use static_regex_compiler::tree::{Kind, Node, Span};

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// Checks the parts of `text` that are `files`. `root` is the tree of `text`, if it has one.
pub fn check(text: &str, files: &[Range<usize>], root: Option<&Node>) -> Result<(), Error> {
    for file in files {
        let bytes = &text.as_bytes()[file.clone()];
        // A lone `\r` is refused even under the `x` flag, since a `#` comment would run on past it.
        if let Some(at) = bytes.windows(2).position(|pair| pair[0] == b'\r' && pair[1] != b'\n') {
            let span = Span { start: file.start + at, end: file.start + at + 1 };
            let message = "the file has a lone `\\r`, which does not end a line";
            return Err(Error::new(span, message, "save it with `\\n` line ends"));
        } else if bytes.starts_with(BYTE_ORDER_MARK.as_bytes()) {
            let span = Span { start: file.start, end: file.start + BYTE_ORDER_MARK.len() };
            let message = "the file starts with a byte-order mark, which the pattern would match";
            return Err(Error::new(span, message, "save it as UTF-8 without one"));
        }
    }
    let Some(root) = root.filter(|_| !files.is_empty()) else { return Ok(()) };
    // Under the `x` flag white space leaves no node, and so is harmless.
    let characters = root.descendants().filter(|node| matches!(node.kind, Kind::Set(_)));
    for span in characters.map(|node| node.span) {
        let Some(file) = files.iter().find(|file| file.contains(&span.start)) else { continue };
        match text.as_bytes()[span.start..file.end] {
            [b'\n' | b'\r', ref rest @ ..] if rest.trim_ascii().is_empty() => {
                let message = "the file ends with a newline, which the pattern would match";
                let help = concat!(
                    r#"write `include_str!("…").trim_ascii_end()`, or remove the newline; "#,
                    r"to match one, write `\n`"
                );
                return Err(Error::new(span, message, help));
            }
            [b'\r', ..] => {
                let message = "the file has CRLF line ends, whose `\\r` the pattern would match";
                let help = concat!(
                    "start the pattern with `(?x)` to skip line ends, ",
                    r"or write `\r?\n` to match one"
                );
                return Err(Error::new(span, message, help));
            }
            _ => {}
        }
    }
    Ok(())
}
