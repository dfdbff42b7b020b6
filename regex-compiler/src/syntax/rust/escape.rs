//! What follows a backslash.

use super::{skip_space, spaced_while};
use crate::Error;
use crate::error::{excerpt, nearest};
use crate::syntax::groups::Target;
use crate::syntax::parser::Parser;
use crate::syntax::{Result, ascii, mistakes, pcre, perl, property, sets};
use crate::tree::{Assertion, Kind, Look, Set};

/// An escape that means the same inside a class and outside.
pub enum Escape {
    Char(char),
    /// `\x80` to `\xFF` without Unicode.
    Byte(u8),
    Class(Set),
}

const BOUNDARIES: [(&str, Assertion); 4] = [
    ("start", Assertion::WordStart),
    ("end", Assertion::WordEnd),
    ("start-half", Assertion::WordStartHalf),
    ("end-half", Assertion::WordEndHalf),
];

/// Appends the escape whose backslash is at `start`, outside a class.
pub fn push(parser: &mut Parser<'_>, start: usize) -> Result<()> {
    let letter = parser.escaped(start)?;
    let assertion = match letter {
        'b' => boundary(parser, start)?,
        'B' => Assertion::NotWordBoundary,
        '<' => Assertion::WordStart,
        '>' => Assertion::WordEnd,
        'A' => return parser.push_anchor(Assertion::TextStart, start),
        'z' => return parser.push_anchor(Assertion::TextEnd, start),
        'Z' => return perl::push_final_line_end(parser, start),
        'K' => return perl::push_keep(parser, start),
        'N' if !parser.cursor.sees("{U+") => {
            let set = Set::char('\n').complement(parser.flags.unit());
            return parser.push_set(set, start);
        }
        'R' => return pcre::push_line_break(parser, start),
        'g' => return perl::g_escape(parser, start),
        'k' => return perl::k_escape(parser, start),
        '1'..='9' => {
            parser.cursor.at -= 1;
            let number = parser.cursor.decimal().unwrap_or_default();
            return parser.push_backref(Target::Number(number), start);
        }
        _ => {
            return match read(parser, letter, start)? {
                Escape::Char(character) => parser.push_literal(character, start),
                Escape::Byte(byte) => parser.push_set(Set::bytes([(byte, byte)]), start),
                Escape::Class(set) => parser.push_set(set, start),
            };
        }
    };
    let set = shorthand(parser, 'w');
    parser.push(Kind::Look(Look { assertion, set }), start)
}

/// Reads the rest of the escape that starts with `letter`.
pub fn read(parser: &mut Parser<'_>, letter: char, start: usize) -> Result<Escape> {
    Ok(match letter {
        'a' => Escape::Char('\x07'),
        'e' => Escape::Char('\x1B'),
        'f' => Escape::Char('\x0C'),
        'n' => Escape::Char('\n'),
        'r' => Escape::Char('\r'),
        't' => Escape::Char('\t'),
        'v' => Escape::Char('\x0B'),
        'x' => hexadecimal(parser, 2, start)?,
        'u' => hexadecimal(parser, 4, start)?,
        'U' => hexadecimal(parser, 8, start)?,
        'd' | 's' | 'w' | 'D' | 'S' | 'W' => Escape::Class(shorthand(parser, letter)),
        'p' | 'P' => Escape::Class(unicode_class(parser, letter == 'P', start)?),
        _ if letter.is_ascii() && !letter.is_ascii_alphanumeric() && !"<>".contains(letter) => {
            Escape::Char(letter)
        }
        _ => return Err(unknown(parser, letter, start)),
    })
}

fn shorthand(parser: &mut Parser<'_>, letter: char) -> Set {
    let negated = letter.is_ascii_uppercase();
    let (definition, name) = match letter.to_ascii_lowercase() {
        'd' => ("nd", "digit"),
        's' => ("whitespace", "space"),
        _ => (sets::WORD, "word"),
    };
    if parser.flags.unicode {
        parser.sets.known(definition, negated)
    } else {
        parser.negate_if(negated, ascii::known(name))
    }
}

/// Reads what follows `\b`. In `\b{2}` the braces are a quantifier.
fn boundary(parser: &mut Parser<'_>, start: usize) -> Result<Assertion> {
    let plain = parser.cursor;
    if !parser.cursor.eat("{") {
        return Ok(Assertion::WordBoundary);
    }
    let name = spaced_while(parser, |next| next.is_ascii_alphabetic() || next == '-');
    if name.is_empty() {
        parser.cursor = plain;
        return Ok(Assertion::WordBoundary);
    }
    if !parser.cursor.eat("}") {
        return Err(parser.error(start, "unclosed word boundary", "add `}`"));
    }
    let known = BOUNDARIES.iter().find(|(known, _)| *known == name);
    known.map(|&(_, assertion)| assertion).ok_or_else(|| {
        let names = BOUNDARIES.map(|(known, _)| known);
        let help = match nearest(&name, names) {
            Some(known) => format!(r"did you mean `\b{{{known}}}`?"),
            None => format!("the kinds are {}", names.join(", ")),
        };
        parser.error(start, format!("unknown kind of word boundary `{}`", excerpt(&name)), help)
    })
}

/// Reads `length` digits, or any number in braces.
fn hexadecimal(parser: &mut Parser<'_>, length: usize, start: usize) -> Result<Escape> {
    let escape = parser.cursor.text_from(start);
    skip_space(parser);
    let is_braced = parser.cursor.eat("{");
    let mut digits = String::new();
    while is_braced || digits.len() < length {
        skip_space(parser);
        match parser.cursor.bump() {
            Some(digit) if digit.is_ascii_hexdigit() => digits.push(digit),
            Some('}') if is_braced && !digits.is_empty() => break,
            _ => {
                let help = format!(
                    "`{escape}` takes {length} hexadecimal digits, or any number in braces"
                );
                return Err(parser.error(start, "malformed hexadecimal escape", help));
            }
        }
    }
    let character = u32::from_str_radix(&digits, 16).ok().and_then(char::from_u32);
    match character.ok_or_else(|| mistakes::not_a_character(parser.cursor.span_from(start)))? {
        byte @ '\u{80}'..='\u{FF}' if length == 2 && !is_braced && !parser.flags.unicode => {
            Ok(Escape::Byte(byte as u8))
        }
        character => Ok(Escape::Char(character)),
    }
}

/// Reads what follows `\p` or `\P`.
fn unicode_class(parser: &mut Parser<'_>, negated: bool, start: usize) -> Result<Set> {
    skip_space(parser);
    let name = match parser.cursor.bump() {
        Some('{') => {
            Some(spaced_while(parser, |next| next != '}')).filter(|_| parser.cursor.eat("}"))
        }
        letter => letter.map(String::from),
    };
    let name = name.ok_or_else(|| property::unclosed(parser.cursor.span_from(start)))?;
    if !parser.flags.unicode {
        let help = "turn Unicode on here, as in `(?u:\\pL)`";
        return Err(parser.error(start, "a Unicode property is used without Unicode", help));
    }
    let positive = name.strip_prefix('^').unwrap_or(&name);
    let negated = negated ^ name.starts_with('^') ^ name.contains("!=");
    let normalized = property::normalize(&positive.replacen("!=", "=", 1));
    let definition = match normalized.as_str() {
        // The names of POSIX's classes that Unicode's tables lack, as UTS #18 defines them.
        "alnum" => "alphabetic nd",
        "blank" => "zs U+9",
        "word" => sets::WORD,
        "cs" => sets::NOTHING,
        other => other,
    };
    let set = parser.sets.unicode(definition, parser.flags.case_insensitive, negated);
    set.ok_or_else(|| property::unknown(&name, parser.cursor.span_from(start)))
}

fn unknown(parser: &Parser<'_>, letter: char, start: usize) -> Error {
    let escape = parser.quote(start);
    let instead = match letter {
        'b' | 'B' | 'A' | 'z' | 'Z' | 'K' | 'R' | 'g' | 'k' | '<' | '>' | '1'..='9' => {
            return mistakes::not_in_class(&escape, parser.cursor.span_from(start));
        }
        'Q' | 'E' => "escape each special character",
        'h' => concat!(
            "write `[[:xdigit:]]` for `fancy-regex`'s hexadecimal digit; ",
            r"for PCRE's space write `[\t\p{Zs}]`"
        ),
        'H' => r"write `[[:^xdigit:]]` for `fancy-regex`'s meaning; for PCRE's write `[^\t\p{Zs}]`",
        'V' => r"write `[^\n-\r\x85\u2028\u2029]`",
        'N' => r"write `[^\n]` for any other character, or `\x{41}` for `\N{U+41}`",
        'X' => r"write `\PM\pM*` for a character with its marks",
        '0' | 'o' | 'c' => r"write the code in hexadecimal, as in `\x00`",
        'O' => return parser.error(start, r"`\O` is Oniguruma's syntax", "write `(?s:.)`"),
        'G' => return mistakes::search_start(parser.cursor.span_from(start)),
        _ => return mistakes::unknown_escape(&escape, parser.cursor.span_from(start)),
    };
    let help = format!("{instead}, or set `syntax = pcre`");
    parser.error(start, format!("`{escape}` is PCRE's syntax"), help)
}
