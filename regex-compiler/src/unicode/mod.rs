//! The properties and the case folding of Unicode 16.
//!
//! The tables are binary files, which cost a build nothing. As Rust source they take seconds to compile.
//! The data is the Unicode Consortium's, by way of `regex-syntax`: the test `unicode` checks the files
//! against that crate, and writes them anew.

use static_regex_format::word;

use crate::tree::{Set, Unit};

/// A line for each set: the short name of its property, and then each name of its value.
pub const NAMES: &str = include_str!("names.txt");

/// For each line of [`NAMES`], and for the end, a word that says where in this table its ranges start.
/// The bounds of the ranges follow in LEB128, each as its distance from the one before.
static RANGES: &[u8] = include_bytes!("ranges.bin");

/// Two words for each character that has other cases, in order: the character, and the next case.
/// Following these leads through all its cases and back to it.
static CASES: &[u8] = include_bytes!("cases.bin");

/// The members of the property `name`, such as `greek` or `gc=lu`, which is in lower case and without
/// spaces, hyphens and underscores.
pub fn property(name: &str) -> Option<Set> {
    let Some((property, value)) = name.split_once([':', '=']) else {
        return find(&["gc", "binary", "sc"], without_is(name));
    };
    let property = match without_is(property) {
        "age" => "age",
        "gc" | "generalcategory" => "gc",
        "gcb" | "graphemeclusterbreak" => "gcb",
        "sb" | "sentencebreak" => "sb",
        "sc" | "script" => "sc",
        "scx" | "scriptextensions" => "scx",
        "wb" | "wordbreak" => "wb",
        _ => return None,
    };
    find(&[property], without_is(value))
}

/// The members of `\w`.
pub fn word_characters() -> Set {
    find(&["perl"], "word").expect("the table has them")
}

/// Any name may have the prefix `Is`, but `isc` is a name itself, that of `ISO_Comment`.
fn without_is(name: &str) -> &str {
    name.strip_prefix("is").filter(|&rest| rest != "c").unwrap_or(name)
}

fn find(properties: &[&str], value: &str) -> Option<Set> {
    for (index, line) in NAMES.lines().enumerate() {
        let (property, values) = line.split_once(' ')?;
        if properties.contains(&property) && values.split(' ').any(|name| name == value) {
            return Some(decode(index));
        }
    }
    None
}

fn decode(index: usize) -> Set {
    let (start, end) = (word(RANGES, 4 * index), word(RANGES, 4 * index + 4));
    let mut rest = &RANGES[start as usize..end as usize];
    let (mut ranges, mut first) = (Vec::new(), None);
    let (mut code, mut shift) = (0, 0);
    while let [byte, more @ ..] = rest {
        code += (*byte as u32 & 0x7F) << shift;
        (rest, shift) = (more, if *byte < 0x80 { 0 } else { shift + 7 });
        match (shift, first) {
            (0, None) => first = Some(code),
            (0, Some(start)) => {
                ranges.push((start, code));
                first = None;
            }
            _ => {}
        }
    }
    Set::new(Unit::Char, ranges)
}

/// `set` with every other case of its members, by simple case folding.
pub fn with_other_cases(set: &Set) -> Set {
    let mut ranges = set.ranges().to_vec();
    for &(first, last) in set.ranges() {
        let mut entry = first_entry_from(first);
        while entry < CASES.len() && word(CASES, entry) <= last {
            // A case within the range has an entry of its own to go on from.
            let mut case = word(CASES, entry + 4);
            while case < first || case > last {
                ranges.push((case, case));
                case = word(CASES, first_entry_from(case) + 4);
            }
            entry += 8;
        }
    }
    Set::new(Unit::Char, ranges)
}

/// The offset in [`CASES`] of the first character from `code` on.
fn first_entry_from(code: u32) -> usize {
    let (mut low, mut high) = (0, CASES.len() / 8);
    while low < high {
        let middle = (low + high) / 2;
        (low, high) =
            if word(CASES, 8 * middle) < code { (middle + 1, high) } else { (low, middle) };
    }
    8 * low
}
