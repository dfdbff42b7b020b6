//! Diagnostics: what is wrong, where, and what to write instead.
//!
//! Stable Rust can only underline a whole literal, so the message draws the pattern itself:
//!
//! ```text
//! backreference to a group that does not exist
//!     (?<word>\w+) \k<wrod>
//!                  ^^^^^^^^
//! help: did you mean `word`?
//! ```

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::tree::{Kind, Span};

/// How many characters are drawn on either side of a fault in a long line.
const CONTEXT: usize = 30;
/// How many characters of a fault are drawn, and how long a line may be to be drawn whole.
const LONGEST_DRAWN: usize = 72;
const INDENT: &str = "    ";
const ELLIPSIS: &str = "...";

/// Why a pattern does not compile.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Error {
    /// What is wrong.
    pub message: String,
    /// The part of the pattern that is at fault.
    pub span: Span,
    /// What to write instead.
    pub help: String,
}

impl Error {
    /// An error at `span`.
    pub fn new(span: Span, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { message: message.into(), span, help: help.into() }
    }

    /// The message, the line of `source` where the fault starts with carets under it, and the help.
    pub fn render(&self, source: &str) -> String {
        let Range { start, end } = self.span.whole_characters(source);
        let (message, help) = self.in_terms_of(&source[start..end]);
        let line_start = source[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let line_end = source[start..].find('\n').map_or(source.len(), |length| start + length);
        let end = end.min(line_end);
        let (before, fault, after) =
            window(&source[line_start..start], &source[start..end], &source[end..line_end]);

        let (label, blank) = if source.contains('\n') {
            let number = (source[..start].matches('\n').count() + 1).to_string();
            (format!("{number} | "), format!("{} | ", " ".repeat(number.len())))
        } else {
            Default::default()
        };
        let drawn = format!("{INDENT}{label}{before}{fault}{after}");
        let (gap, carets) = (" ".repeat(before.width()), "^".repeat(fault.width().max(1)));
        let (message, help) = (visible(&message), visible(&help));
        format!("{message}\n{}\n{INDENT}{blank}{gap}{carets}\nhelp: {help}", drawn.trim_end())
    }

    /// The message and the help, given what was `written` at the fault. The tree has an atomic group
    /// for `\R` and a lookahead for PCRE's `$`, but their author saw neither.
    fn in_terms_of(&self, written: &str) -> (String, String) {
        let (construct, instead) = match written {
            r"\R" => (
                Kind::ATOMIC_NAME,
                r"`(?:\r\n|[\n-\r\x85\x{2028}\x{2029}])`, which may also split `\r\n`",
            ),
            r"\X" => (Kind::ATOMIC_NAME, r"`\PM\pM*`, a character with its marks"),
            "$" | r"\Z" => {
                (Kind::LOOKAHEAD_NAME, r"`\z`, which does not hold before a final newline")
            }
            _ => ("", ""),
        };
        if construct.is_empty() || !self.message.contains(construct) {
            return (self.message.clone(), self.help.clone());
        }
        let message = self.message.replace(construct, &format!("`{written}`"));
        (message, format!("{}; or write {instead}", self.help))
    }
}

/// The three parts of a line as they are drawn: made visible, and cut down if the line is long.
fn window(before: &str, fault: &str, after: &str) -> (String, String, String) {
    let line = before.chars().chain(fault.chars()).chain(after.chars());
    if line.take(LONGEST_DRAWN + 1).count() <= LONGEST_DRAWN {
        return (visible(before), visible(fault), visible(after));
    }
    let before = match before.char_indices().nth_back(CONTEXT) {
        Some((cut, dropped)) => format!("{ELLIPSIS}{}", &before[cut + dropped.len_utf8()..]),
        None => before.to_owned(),
    };
    let is_fault_cut = fault.chars().nth(LONGEST_DRAWN).is_some();
    let after = if is_fault_cut { String::new() } else { truncate(after, CONTEXT) };
    (visible(&before), visible(&truncate(fault, LONGEST_DRAWN)), visible(&after))
}

/// A piece of the pattern, short enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    truncate(text, CONTEXT)
}

fn truncate(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((cut, _)) => format!("{}{ELLIPSIS}", &text[..cut]),
        None => text.to_owned(),
    }
}

/// Spells out what a terminal would hide or act on. The spelling is a string literal's (`\u{8}`),
/// so that it is not taken for an escape that the pattern holds (`\b`).
fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\t' => shown.push_str(INDENT),
            _ if character.is_control() || changes_layout(character) => {
                shown.extend(character.escape_unicode());
            }
            _ => shown.push(character),
        }
    }
    shown
}

/// Whether `character` is a zero-width space, a separator of lines, or a mark of direction.
fn changes_layout(character: char) -> bool {
    matches!(character, '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{FEFF}')
        || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// The candidate that `name` is most likely a misspelling of, if any is close. Case is ignored.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Comparing is quadratic in the lengths, and a pattern can hold very many very long names.
    const LONGEST_NAME: usize = 40;
    const MAX_CANDIDATES: usize = 1000;
    let letters = |text: &str| text.to_lowercase().chars().collect::<Vec<char>>();
    let name = letters(name);
    let tolerance = (name.len() / 3).max(1);
    candidates
        .into_iter()
        .take(MAX_CANDIDATES)
        .map(|candidate| (candidate, letters(candidate)))
        .filter(|(_, other)| other.len() <= LONGEST_NAME)
        .filter(|(_, other)| other.len().abs_diff(name.len()) <= tolerance)
        .map(|(candidate, other)| (candidate, edit_distance(&name, &other)))
        .filter(|&(_, distance)| distance <= tolerance)
        .min_by_key(|&(_, distance)| distance)
        .map(|(candidate, _)| candidate)
}

/// How many insertions, deletions, substitutions and swaps of neighbours turn `from` into `to`.
fn edit_distance(from: &[char], to: &[char]) -> usize {
    let mut rows: Vec<Vec<usize>> = vec![(0..=to.len()).collect()];
    for (i, &letter) in from.iter().enumerate() {
        let mut row = vec![i + 1];
        for (j, &other) in to.iter().enumerate() {
            let substitution = rows[i][j] + usize::from(letter != other);
            let mut best = substitution.min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && letter == to[j - 1] && other == from[i - 1] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[from.len()][to.len()]
}
