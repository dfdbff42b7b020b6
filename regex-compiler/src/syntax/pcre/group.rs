//! Opening parentheses, flags, and the `(*…)` forms.

use super::class_expression;
use crate::syntax::builder::Enclosure;
use crate::syntax::flags::{AsciiOnly, Flags};
use crate::syntax::groups::Target;
use crate::syntax::parser::Parser;
use crate::syntax::{Result, perl};

/// Settings that tune PCRE2's own search or restate a default, and so change no answer.
const NEUTRAL_OPTIONS: [&str; 6] = [
    "(*NO_AUTO_POSSESS)",
    "(*NO_DOTSTAR_ANCHOR)",
    "(*NO_JIT)",
    "(*NO_START_OPT)",
    "(*LF)",
    "(*BSR_UNICODE)",
];
const UNICODE_OPTIONS: [&str; 3] = ["(*UTF)", "(*UTF8)", "(*UCP)"];

/// Reads the settings that may start a pattern. Those left unread are refused like verbs.
pub fn leading_options(parser: &mut Parser<'_>) {
    let Parser { cursor, flags, .. } = parser;
    loop {
        let mut eat_any = |options: &[&str]| options.iter().any(|option| cursor.eat(option));
        if eat_any(&["(*CASELESS_RESTRICT)"]) {
            flags.pcre.restricts_case = true;
        } else if !(eat_any(&NEUTRAL_OPTIONS) || flags.unicode && eat_any(&UNICODE_OPTIONS)) {
            return;
        }
    }
}

/// Reads what follows the `(` at `start`.
pub fn open(parser: &mut Parser<'_>, start: usize) -> Result<()> {
    if let Some(enclosure) = perl::spelled_out(&mut parser.cursor) {
        return parser.open(enclosure, start);
    }
    perl::refuse_verb(parser, start)?;
    if !parser.cursor.eat("?") {
        if parser.flags.pcre.no_auto_capture {
            return parser.open(Enclosure::Plain, start);
        }
        return parser.open_capture(start);
    }
    if parser.cursor.eat("R)") {
        return parser.push_call(Target::Number(0), start);
    }
    if parser.cursor.eat("[") {
        let set = class_expression::read(parser, start)?;
        return parser.push_set(set, start);
    }
    if perl::extension(parser, start)? {
        return Ok(());
    }
    let flags = flags(parser, start)?;
    perl::apply_flags(parser, flags, start)
}

/// Reads flags up to the `:` or `)` that ends them.
fn flags(parser: &mut Parser<'_>, start: usize) -> Result<Flags> {
    let mut flags = parser.flags;
    let resets = parser.cursor.eat("^");
    if resets {
        (flags.case_insensitive, flags.multi_line) = (false, false);
        (flags.dot_matches_new_line, flags.ignore_whitespace) = (false, false);
        (flags.pcre.no_auto_capture, flags.pcre.restricts_case) = (false, false);
        flags.pcre.ignores_class_blanks = false;
    }
    let (mut value, mut has_double_x) = (true, false);
    loop {
        let at = parser.cursor.at;
        match parser.cursor.eat_if(|next| next != ':' && next != ')') {
            None if parser.cursor.is_done() => {
                return Err(parser.unclosed_group(parser.cursor.span_from(start)));
            }
            None => return Ok(flags),
            Some('-') if value && !resets => value = false,
            Some('i') => flags.case_insensitive = value,
            Some('m') => flags.multi_line = value,
            Some('s') => flags.dot_matches_new_line = value,
            Some('U') => flags.swap_greed = value,
            Some('J') => flags.duplicate_names = value,
            Some('n') => flags.pcre.no_auto_capture = value,
            Some('r') => flags.pcre.restricts_case = value,
            Some('x') => {
                flags.ignore_whitespace = value;
                has_double_x |= parser.cursor.eat("x");
                flags.pcre.ignores_class_blanks = has_double_x && value;
            }
            Some('a') => {
                let letter = parser.cursor.eat_if(|next| "DSWPT".contains(next));
                restrict_to_ascii(&mut flags.pcre.ascii_only, letter, value);
            }
            Some(letter) => {
                let help = match letter {
                    '-' => "`-` may come once, and not after `^`",
                    'u' => "set the option `unicode`; `(?u)` belongs to `syntax = rust`",
                    'R' => "write `(?R)` to call the whole pattern",
                    _ => "the flags are `i`, `m`, `n`, `r`, `s`, `x`, `xx`, `a`, `J` and `U`",
                };
                return Err(parser.error(at, format!("unknown flag `{}`", parser.quote(at)), help));
            }
        }
    }
}

/// Applies `(?a)`, or `(?aD)` and the like.
fn restrict_to_ascii(ascii: &mut AsciiOnly, letter: Option<char>, value: bool) {
    let restrictions = [
        ("D", &mut ascii.digit),
        ("S", &mut ascii.space),
        ("W", &mut ascii.word),
        ("P", &mut ascii.named),
        ("PT", &mut ascii.named_digit),
    ];
    for (letters, restriction) in restrictions {
        if letter.is_none_or(|letter| letters.contains(letter)) {
            *restriction = value;
        }
    }
}
