//! The default syntax: the `regex` crate's, with Perl's constructs where that crate has errors.

mod class;
mod escape;
mod group;
mod quantifier;

use super::parser::Parser;
use super::{Result, perl};

/// Reads to the end of the text.
pub fn read(parser: &mut Parser<'_>) -> Result<()> {
    loop {
        skip_space(parser);
        let start = parser.cursor.at;
        if parser.cursor.peek() == Some('(') && perl::comment(parser)? {
            continue;
        }
        let Some(next) = parser.cursor.bump() else { return Ok(()) };
        match next {
            '(' => group::open(parser, start),
            ')' => parser.close(start),
            '|' => parser.alternate(start),
            '[' => parser.class(start, class::read),
            '?' | '*' | '+' | '{' => quantifier::read(parser, next, start),
            '\\' => escape::push(parser, start),
            '.' => {
                parser.reads_line_ends(!parser.flags.dot_matches_new_line);
                parser.push_set(parser.dot(parser.flags.dot_matches_new_line), start)
            }
            '^' | '$' => {
                parser.reads_line_ends(parser.flags.multi_line);
                parser
                    .push_anchor(if next == '^' { parser.caret() } else { parser.dollar() }, start)
            }
            _ => parser.push_literal(next, start),
        }?;
    }
}

/// Steps over white space and `#` comments, under the `x` flag.
fn skip_space(parser: &mut Parser<'_>) {
    while parser.flags.ignore_whitespace {
        while parser.cursor.eat_if(char::is_whitespace).is_some() {}
        if parser.cursor.peek() != Some('#') {
            break;
        }
        parser.cursor.eat_while(|next| next != '\n');
    }
}

/// Reads characters while they pass `test`. Under the `x` flag they may be spaced out.
fn spaced_while(parser: &mut Parser<'_>, test: impl Fn(char) -> bool) -> String {
    let mut text = String::new();
    loop {
        skip_space(parser);
        match parser.cursor.eat_if(&test) {
            Some(next) => text.push(next),
            None => return text,
        }
    }
}
