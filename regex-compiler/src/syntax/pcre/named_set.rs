//! What `\w`, `[:alpha:]` and `\p{…}` hold in PCRE2. None of them is case-folded.
//!
//! [`sets`] says how to read the definitions.

use crate::syntax::parser::Parser;
use crate::syntax::{Result, ascii, mistakes, property, sets};
use crate::tree::{Set, Unit};

const ALPHANUMERIC: &str = "l n";
const WORD: &str = "l n mn pc";
const SPACE: &str = "z U+9..D U+85 U+180E";
const HORIZONTAL_SPACE: &str = "zs U+9 U+180E";
const VERTICAL_SPACE: &str = "U+A..D U+85 U+2028..2029";
const CASED_LETTER: &str = "casedletter";

/// The properties that PCRE2 has and our tables lack, or for `Bidi_Mirrored` give other members.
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
        "alpha" => "l",
        "blank" => HORIZONTAL_SPACE,
        "cntrl" => "cc",
        "digit" => "nd",
        "graph" => "any -z -c cf -U+61C -U+180E -U+2066..2069",
        "lower" => "ll",
        "print" => "any -zl -zp -c cf -U+61C -U+2066..2069",
        "punct" => "p U+21..2F U+3A..40 U+5B..60 U+7B..7E",
        "space" => SPACE,
        "upper" => "lu",
        "word" => WORD,
        "xdigit" => "hexdigit",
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
    let extended = |script: &str| format!("sc={script} scx={script}");
    let (kind, value) = name.split_once([':', '=']).unwrap_or(("", name));
    let special = match (kind, value) {
        ("", "l&") => CASED_LETTER,
        ("", "lu" | "ll" | "lt") if is_caseless => CASED_LETTER,
        ("", "cs") => sets::NOTHING,
        ("", "xan") => ALPHANUMERIC,
        ("", "xps" | "xsp") => SPACE,
        ("", "xuc") => "U+24 U+40 U+60 U+A0..10FFFF",
        ("", "xwd") => WORD,
        (_, "unknown" | "zzzz") => "cn co",
        ("", _) => return vec![extended(value), value.to_owned()],
        ("sc" | "script", _) => return vec![name.to_owned()],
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
