//! A grammar, and its text in Ford's notation.

use static_regex_compiler::hash::Interner;
use static_regex_compiler::tree::{Set, Unit};

use crate::terminal::is_printable;

/// How many rules deep others are written in place.
const MAX_INLINED: usize = 200;
/// A class of more ranges, such as Unicode's `\w`, gets a rule of its own.
const MAX_RANGES: usize = 12;

pub type Sequence = Vec<Item>;

#[derive(Clone)]
pub enum Item {
    Class(Set),
    Rule(usize),
    /// An ordered choice in parentheses.
    Choice(Vec<Sequence>),
    /// `&` if the flag is set, otherwise `!`.
    Ahead(bool, Box<Item>),
}

impl Item {
    pub fn ahead(is_positive: bool, item: Self) -> Self {
        Self::Ahead(is_positive, Box::new(item))
    }

    fn rules(&self) -> Vec<usize> {
        match self {
            Self::Class(_) => Vec::new(),
            Self::Rule(rule) => vec![*rule],
            Self::Choice(alternatives) => {
                alternatives.iter().flatten().flat_map(Self::rules).collect()
            }
            Self::Ahead(_, item) => item.rules(),
        }
    }
}

pub struct Grammar {
    rules: Vec<Vec<Sequence>>,
    start: usize,
    /// How often each rule is referred to, the start once more.
    uses: Vec<usize>,
    unit: Unit,
    /// The rules and the classes that have names, in the order in which they are printed.
    named_rules: Interner<usize>,
    named_classes: Interner<Set>,
}

/// Alternatives, each as its words.
type Text = Vec<Vec<String>>;

impl Grammar {
    /// The grammar that matches `start`, if there is such a thing.
    pub fn new(start: Option<Sequence>, mut rules: Vec<Vec<Sequence>>, unit: Unit) -> Self {
        let start = match start.as_deref() {
            Some(&[Item::Rule(rule)]) => rule,
            _ => {
                rules.push(start.into_iter().collect());
                rules.len() - 1
            }
        };
        let mut uses = vec![0; rules.len()];
        let references = rules.iter().flatten().flatten().flat_map(Item::rules);
        references.chain([start]).for_each(|rule| uses[rule] += 1);
        let (named_rules, named_classes) = Default::default();
        Self { rules, start, uses, unit, named_rules, named_classes }
    }

    /// A line for each rule, the start first.
    pub fn print(mut self) -> String {
        let (mut printed, mut done) = (String::new(), 0);
        self.named_rules.intern(&self.start);
        while let Some(&rule) = self.named_rules.values.get(done) {
            let text = self.choice(&self.rules[rule].clone(), 0);
            printed += &format!("{} <- {}\n", rule_name(done), joined(&text));
            done += 1;
        }
        for (index, class) in self.named_classes.values.iter().enumerate() {
            printed += &format!("Class{} <- {}\n", index + 1, bracketed(class));
        }
        printed
    }

    fn choice(&mut self, alternatives: &[Sequence], depth: usize) -> Text {
        let mut text = Text::new();
        for sequence in alternatives {
            let parts: Vec<Text> = sequence.iter().map(|item| self.item(item, depth)).collect();
            match <[Text; 1]>::try_from(parts) {
                Ok([only]) => text.extend(only),
                Err(parts) if parts.iter().any(Vec::is_empty) => {}
                Err(parts) => text.push(parts.into_iter().flat_map(words).collect()),
            }
            // What follows an empty alternative is never tried.
            if text.last().is_some_and(Vec::is_empty) {
                break;
            }
        }
        text.dedup();
        text
    }

    fn item(&mut self, item: &Item, depth: usize) -> Text {
        match *item {
            Item::Class(ref set) if set.is_empty() => Text::new(),
            Item::Class(ref set) => vec![self.class(set)],
            Item::Choice(ref alternatives) => self.choice(alternatives, depth),
            Item::Rule(rule)
                if self.is_tiny(rule) || self.uses[rule] == 1 && depth < MAX_INLINED =>
            {
                self.choice(&self.rules[rule].clone(), depth + 1)
            }
            Item::Rule(rule) => vec![vec![rule_name(self.named_rules.intern(&rule) as usize)]],
            Item::Ahead(is_positive, ref item) => {
                let operand = match &words(self.item(item, depth))[..] {
                    [word] if !word.starts_with(['&', '!']) => word.clone(),
                    words => format!("({})", joined(&vec![words.to_vec()])),
                };
                vec![vec![format!("{}{operand}", if is_positive { '&' } else { '!' })]]
            }
        }
    }

    /// Whether a rule is no longer than its name.
    fn is_tiny(&self, rule: usize) -> bool {
        let items = self.rules[rule].iter().flatten();
        self.rules[rule].len() <= 1
            && items.clone().count() <= 1
            && items.flat_map(Item::rules).count() == 0
    }

    /// The notation has no negated classes, so they are a predicate and a dot.
    fn class(&mut self, set: &Set) -> Vec<String> {
        let last = self.unit.last();
        if !set.contains(last) || set.len() <= last as usize / 2 {
            return vec![self.members(set)];
        }
        let rest = set.complement(self.unit);
        let unless = (!rest.is_empty()).then(|| format!("!{}", self.members(&rest)));
        unless.into_iter().chain([".".into()]).collect()
    }

    fn members(&mut self, set: &Set) -> String {
        match set.only() {
            Some(code) => format!("'{}'", character(code, set.unit(), "'")),
            None if set.ranges().len() <= MAX_RANGES => bracketed(set),
            None => format!("Class{}", self.named_classes.intern(set) + 1),
        }
    }
}

/// `text` as part of a sequence.
fn words(text: Text) -> Vec<String> {
    match <[Vec<String>; 1]>::try_from(text) {
        Ok([only]) => only,
        Err(text) => vec![format!("({})", joined(&text))],
    }
}

fn joined(text: &Text) -> String {
    let sequence =
        |words: &Vec<String>| if words.is_empty() { "''".into() } else { words.join(" ") };
    if text.is_empty() {
        "!''".into()
    } else {
        text.iter().map(sequence).collect::<Vec<String>>().join(" / ")
    }
}

/// `A` to `Z`, then `A1` and so on.
fn rule_name(index: usize) -> String {
    let letter = char::from(b'A' + (index % 26) as u8);
    if index < 26 { letter.into() } else { format!("{letter}{}", index / 26) }
}

fn bracketed(set: &Set) -> String {
    let end = |code: u32| character(code, set.unit(), "[]-");
    let ranges = set.ranges().iter().map(|&(first, last)| match last - first {
        0 => end(first),
        1 => end(first) + &end(last),
        _ => format!("{}-{}", end(first), end(last)),
    });
    format!("[{}]", ranges.collect::<String>())
}

fn character(code: u32, unit: Unit, special: &str) -> String {
    match char::from_u32(code).filter(|it| unit == Unit::Char || it.is_ascii()) {
        Some(it) if it == '\\' || special.contains(it) => format!("\\{it}"),
        Some(it) if is_printable(it) => it.into(),
        Some(it @ ('\n' | '\r' | '\t')) => it.escape_debug().to_string(),
        Some(it) => it.escape_unicode().to_string(),
        None => format!("\\x{code:02X}"),
    }
}
