//! The named classes of the C locale.

use crate::Error;
use crate::error::{excerpt, nearest};
use crate::tree::{Set, Span};

/// Each name with the first and last member of each of its ranges.
const CLASSES: [(&str, &[u8]); 14] = [
    ("alnum", b"09AZaz"),
    ("alpha", b"AZaz"),
    ("ascii", b"\0\x7F"),
    ("blank", b"\t\t  "),
    ("cntrl", b"\0\x1F\x7F\x7F"),
    ("digit", b"09"),
    ("graph", b"!~"),
    ("lower", b"az"),
    ("print", b" ~"),
    ("punct", b"!/:@[`{~"),
    ("space", b"\t\r  "),
    ("upper", b"AZ"),
    ("word", b"09AZ__az"),
    ("xdigit", b"09AFaf"),
];

/// The class that `[:name:]` stands for.
pub fn class(name: &str) -> Option<Set> {
    let (_, ends) = CLASSES.iter().find(|(known, _)| *known == name)?;
    Some(Set::bytes(ends.chunks(2).map(|range| (range[0], range[1]))))
}

/// The error for a `[:name:]` that is not known.
pub fn unknown_class(name: &str, span: Span) -> Error {
    let names = CLASSES.map(|(known, _)| known);
    let help = match nearest(name, names) {
        Some(known) => format!("did you mean `[:{known}:]`?"),
        None => format!("the classes are {}", names.join(", ")),
    };
    Error::new(span, format!("unknown class `[:{}:]`", excerpt(name)), help)
}

/// Like [`class`], for a name that this crate wrote.
pub fn known(name: &str) -> Set {
    class(name).expect("the name is in the table")
}
