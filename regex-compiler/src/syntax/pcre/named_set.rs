//! What `\w`, `[:alpha:]` and `\p{…}` hold in PCRE2. None of them is case-folded.
//!
//! The definitions are written in the `regex` crate's class syntax.

use crate::syntax::parser::Parser;
use crate::syntax::{Result, ascii, mistakes, property, sets};
use crate::tree::{Set, Unit};

const ALPHANUMERIC: &str = r"[\pL\pN]";
const WORD: &str = r"[\pL\pN\p{Mn}\p{Pc}]";
const SPACE: &str = r"[\pZ\t-\r\x85\u180E]";
const HORIZONTAL_SPACE: &str = r"[\p{Zs}\t\u180E]";
const VERTICAL_SPACE: &str = r"[\n-\r\x85\u2028\u2029]";
const CASED_LETTER: &str = r"\p{LC}";

/// The properties for which `regex-syntax` lacks PCRE2's data. Its `Bidi_Mirrored` is wider.
const MISSING: [(&str, &str); 3] =
    [("bc", "Bidi_Class"), ("bidim", "Bidi_Mirrored"), ("incb", "Indic_Conjunct_Break")];

/// The class `\letter`, where a capital stands for the complement.
pub fn shorthand(parser: &mut Parser<'_>, letter: char) -> Set {
    let (negated, ascii) = (letter.is_ascii_uppercase(), parser.flags.pcre.ascii_only);
    let (name, is_ascii) = match letter.to_ascii_lowercase() {
        'd' => ("digit", ascii.digit),
        's' => ("space", ascii.space),
        'w' => ("word", ascii.word),
        'h' => return known(parser, HORIZONTAL_SPACE, negated),
        _ => return known(parser, VERTICAL_SPACE, negated),
    };
    match unicode_definition(name).filter(|_| parser.flags.unicode && !is_ascii) {
        Some(definition) => known(parser, definition, negated),
        None => parser.negate_if(negated, ascii::known(name)),
    }
}

/// The class `[:name:]`, if there is one.
pub fn named(parser: &mut Parser<'_>, name: &str, negated: bool) -> Option<Set> {
    let ascii = parser.flags.pcre.ascii_only;
    let is_ascii = ascii.named || ascii.named_digit && name.ends_with("digit");
    if let Some(definition) = unicode_definition(name).filter(|_| parser.flags.unicode && !is_ascii)
    {
        return Some(known(parser, definition, negated));
    }
    let is_either_case = parser.flags.case_insensitive && matches!(name, "lower" | "upper");
    let set = ascii::class(if is_either_case { "alpha" } else { name })?;
    Some(parser.negate_if(negated, set))
}

fn unicode_definition(name: &str) -> Option<&'static str> {
    Some(match name {
        "alnum" => ALPHANUMERIC,
        "alpha" => r"\pL",
        "blank" => HORIZONTAL_SPACE,
        "cntrl" => r"\p{Cc}",
        "digit" => r"\p{Nd}",
        "graph" => r"[[^\pZ\pC]\p{Cf}--\u061C\u180E\u2066-\u2069]",
        "lower" => r"\p{Ll}",
        "print" => r"[[^\p{Zl}\p{Zp}\pC]\p{Cf}--\u061C\u2066-\u2069]",
        "punct" => r"[\pP[:punct:]]",
        "space" => SPACE,
        "upper" => r"\p{Lu}",
        "word" => WORD,
        "xdigit" => r"\p{Hex_Digit}",
        _ => return None,
    })
}

/// Reads what follows `\p` or `\P`.
pub fn property(parser: &mut Parser<'_>, negated: bool, start: usize) -> Result<Set> {
    let name_start = parser.cursor.at;
    let written = match parser.cursor.bump() {
        Some('{') => {
            Some(parser.cursor.eat_while(|next| next != '}')).filter(|_| parser.cursor.eat("}"))
        }
        letter => letter.map(|_| parser.cursor.text_from(name_start)),
    };
    let span = parser.cursor.span_from(start);
    let written = written.ok_or_else(|| property::unclosed(span))?;
    let name = property::normalize(written);
    let (name, negated) = name.strip_prefix('^').map_or((&*name, negated), |name| (name, !negated));
    let kind = name.split([':', '=']).next();
    if let Some((_, missing)) = MISSING.iter().find(|(short, long)| {
        kind.is_some_and(|kind| kind == *short || kind == property::normalize(long))
    }) {
        let (construct, help) =
            (format!("the property `{missing}`"), "list the characters in a class");
        return Err(mistakes::unsupported(span, &construct, help));
    }
    let set = definitions(name, parser.flags.case_insensitive)
        .iter()
        .find_map(|definition| parser.sets.unicode(definition, false, negated))
        .ok_or_else(|| property::unknown(written, span))?;
    Ok(narrow(parser, set))
}

/// What the normalised `name` may stand for, the likeliest first.
fn definitions(name: &str, is_caseless: bool) -> Vec<String> {
    let extended = |script: &str| format!(r"[\p{{sc={script}}}\p{{scx={script}}}]");
    let (kind, value) = name.split_once([':', '=']).unwrap_or(("", name));
    let special = match (kind, value) {
        ("", "l&") => CASED_LETTER,
        ("", "lu" | "ll" | "lt") if is_caseless => CASED_LETTER,
        ("", "cs") => r"\P{Any}",
        ("", "xan") => ALPHANUMERIC,
        ("", "xps" | "xsp") => SPACE,
        ("", "xuc") => r"[$@`\xA0-\x{10FFFF}]",
        ("", "xwd") => WORD,
        (_, "unknown" | "zzzz") => r"[\p{Cn}\p{Co}]",
        ("", _) => return vec![extended(value), property::expression(value)],
        ("sc" | "script", _) => return vec![property::expression(name)],
        ("scx" | "scriptextensions", _) => return vec![extended(value)],
        _ => return Vec::new(),
    };
    vec![special.to_owned()]
}

fn known(parser: &mut Parser<'_>, definition: &str, negated: bool) -> Set {
    let set = parser.sets.known(definition, negated);
    narrow(parser, set)
}

/// Without Unicode a byte has the properties of the Latin-1 character with its value.
fn narrow(parser: &Parser<'_>, set: Set) -> Set {
    if parser.flags.unicode {
        set
    } else {
        sets::intersection(&set, &Set::any(Unit::Byte), Unit::Byte)
    }
}
