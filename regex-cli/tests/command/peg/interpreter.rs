//! Reads a PEG in Ford's notation, and runs it.

use std::collections::HashMap;
use std::iter::Peekable;
use std::str::Chars;

enum Expression {
    Class(Vec<(char, char)>),
    Rule(String),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Ahead(bool, Box<Expression>),
}

pub struct Peg(HashMap<String, Expression>);

type Input<'a> = Peekable<Chars<'a>>;

impl Peg {
    pub fn read(grammar: &str) -> Self {
        let rules = grammar.lines().map(|line| {
            let (name, body) = line.split_once(" <- ").unwrap();
            (name.to_owned(), choice(&mut body.chars().peekable()))
        });
        Self(rules.collect())
    }

    /// How many bytes of `text` the start rule takes.
    pub fn end(&self, text: &str) -> Option<usize> {
        self.rest(&self.0["A"], text).map(|rest| text.len() - rest.len())
    }

    fn rest<'t>(&self, expression: &Expression, text: &'t str) -> Option<&'t str> {
        match expression {
            Expression::Class(ranges) => {
                text.strip_prefix(|it| ranges.iter().any(|&(low, high)| (low..=high).contains(&it)))
            }
            Expression::Rule(name) => self.rest(&self.0[name], text),
            Expression::Sequence(parts) => {
                parts.iter().try_fold(text, |text, it| self.rest(it, text))
            }
            Expression::Choice(branches) => branches.iter().find_map(|it| self.rest(it, text)),
            Expression::Ahead(wanted, inner) => {
                (self.rest(inner, text).is_some() == *wanted).then_some(text)
            }
        }
    }
}

/// Reads up to and past a `)`, or to the end.
fn choice(input: &mut Input<'_>) -> Expression {
    let (mut branches, mut parts) = (Vec::new(), Vec::new());
    while let Some(next) = input.next().filter(|&next| next != ')') {
        match next {
            ' ' => {}
            '/' => branches.push(Expression::Sequence(std::mem::take(&mut parts))),
            first => parts.push(primary(first, input)),
        }
    }
    branches.push(Expression::Sequence(parts));
    Expression::Choice(branches)
}

fn primary(first: char, input: &mut Input<'_>) -> Expression {
    match first {
        '(' => choice(input),
        '.' => Expression::Class(vec![('\0', char::MAX)]),
        '&' | '!' => Expression::Ahead(first == '&', primary(input.next().unwrap(), input).into()),
        '\'' => {
            let characters = ranges(input, '\'').into_iter();
            Expression::Sequence(characters.map(|it| Expression::Class(vec![it])).collect())
        }
        '[' => Expression::Class(ranges(input, ']')),
        _ => {
            let rest = std::iter::from_fn(|| input.next_if(char::is_ascii_alphanumeric));
            Expression::Rule([first].into_iter().chain(rest).collect())
        }
    }
}

fn ranges(input: &mut Input<'_>, closer: char) -> Vec<(char, char)> {
    let mut ranges = Vec::new();
    while input.next_if_eq(&closer).is_none() {
        let low = character(input);
        ranges.push((low, input.next_if_eq(&'-').map_or(low, |_| character(input))));
    }
    ranges
}

fn character(input: &mut Input<'_>) -> char {
    let is_escaped = input.next_if_eq(&'\\').is_some();
    match (is_escaped, input.next().unwrap()) {
        (true, 'n') => '\n',
        (true, 'r') => '\r',
        (true, 't') => '\t',
        (true, 'u') => {
            let digits: String = input.skip(1).take_while(|&digit| digit != '}').collect();
            char::from_u32(u32::from_str_radix(&digits, 16).unwrap()).unwrap()
        }
        (_, other) => other,
    }
}
