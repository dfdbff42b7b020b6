//! Makes the sets that patterns name: literals, Unicode properties and their case folds.
//!
//! The data comes from `regex-syntax`. The macro runs unoptimised, so each answer is computed once
//! and then shared.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::flags::Flags;
use crate::hash::Map;
use crate::tree::{Case, Set, Unit};

/// The only ASCII letters with a case outside ASCII: the Kelvin sign and the long s.
const OTHER_CASES: [(char, char); 2] = [('k', '\u{212A}'), ('s', '\u{17F}')];

/// The sets made so far.
#[derive(Default)]
pub struct Sets {
    /// Indexed by case, then by character.
    ascii_literals: [Vec<Option<Set>>; 3],
    folded_literals: Map<char, Set>,
    /// By expression, folding and negation.
    unicode: Map<String, [[Option<Set>; 2]; 2]>,
    /// Bracketed classes with their whole text, by the start of that text.
    pub classes: Map<(Vec<u8>, Flags), (Vec<u8>, Set)>,
    /// How many ranges have been handled, which stands for the time taken.
    pub work: usize,
}

impl Sets {
    /// `character` in each of its cases.
    pub fn literal(&mut self, character: char, case: Case) -> Set {
        if character.is_ascii() {
            let known = &mut self.ascii_literals[case as usize];
            if known.is_empty() {
                known.resize(128, None);
            }
            let fold = || fold_ascii(&Set::char(character), case);
            known[character as usize].get_or_insert_with(fold).clone()
        } else if case == Case::Unicode {
            let fold = || fold_unicode(&Set::char(character));
            self.folded_literals.entry(character).or_insert_with(fold).clone()
        } else {
            Set::char(character)
        }
    }

    /// The class that the `regex` crate's syntax spells `expression`: folded, then negated.
    pub fn unicode(&mut self, expression: &str, folded: bool, negated: bool) -> Option<Set> {
        let (row, column) = (usize::from(folded), usize::from(negated));
        if let Some(set) = self.unicode.get(expression).and_then(|sets| sets[row][column].clone()) {
            return Some(set);
        }
        let set = match (folded, negated) {
            (_, true) => self.unicode(expression, folded, false)?.complement(Unit::Char),
            (true, _) => {
                let exact = self.unicode(expression, false, false)?;
                self.fold(&exact, Case::Unicode)
            }
            _ => look_up(expression)?,
        };
        self.work += set.ranges().len();
        self.unicode.entry(expression.to_owned()).or_default()[row][column] = Some(set.clone());
        Some(set)
    }

    /// Like [`Self::unicode`], for an expression that this crate wrote.
    pub fn known(&mut self, expression: &str, negated: bool) -> Set {
        self.unicode(expression, false, negated).expect("the expression is a valid class")
    }

    /// `set` with every other case of its members.
    pub fn fold(&mut self, set: &Set, case: Case) -> Set {
        if case != Case::Unicode || set.is_ascii() {
            return fold_ascii(set, case);
        }
        // Folding visits every member, so leave out the million that have no case.
        let cased = self.known(r"\p{Changes_When_Casemapped}", false);
        let members = intersection(set, &cased, Unit::Char);
        if members == cased {
            return set.clone();
        }
        self.work += members.len() + cased.ranges().len();
        union(set, &fold_unicode(&members), Unit::Char)
    }
}

fn look_up(expression: &str) -> Option<Set> {
    Some(match regex_syntax::parse(expression).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => from_class(&class),
        HirKind::Literal(literal) => {
            Set::char(std::str::from_utf8(&literal.0).ok()?.chars().next()?)
        }
        _ => Set::bytes([]),
    })
}

fn from_class(class: &ClassUnicode) -> Set {
    Set::chars(class.iter().map(|range| (range.start(), range.end())))
}

fn fold_unicode(set: &Set) -> Set {
    let mut class = ClassUnicode::new(set.ranges().iter().filter_map(|&(first, last)| {
        Some(ClassUnicodeRange::new(char::from_u32(first)?, char::from_u32(last)?))
    }));
    class.case_fold_simple();
    from_class(&class)
}

/// Whether `character` is ASCII or has a case that is.
pub fn folds_with_ascii(character: char) -> bool {
    character.is_ascii() || OTHER_CASES.iter().any(|&(_, other)| other == character)
}

/// Adds the other cases of the ASCII letters in `set`.
fn fold_ascii(set: &Set, case: Case) -> Set {
    if case == Case::Exact {
        return set.clone();
    }
    let mut ranges = set.ranges().to_vec();
    for &(first, last) in set.ranges().iter().take_while(|range| range.0 < 0x80) {
        for (a, z) in [(b'A', b'Z'), (b'a', b'z')] {
            let (first, last) = (first.max(a.into()), last.min(z.into()));
            if first <= last {
                ranges.push((first ^ 0x20, last ^ 0x20));
            }
        }
    }
    if case == Case::Ascii {
        return Set::new(set.unit(), ranges);
    }
    for (letter, other) in OTHER_CASES {
        if set.contains(letter.into()) || set.contains(letter.to_ascii_uppercase().into()) {
            ranges.push((other.into(), other.into()));
        }
    }
    Set::new(Unit::Char, ranges)
}

/// A way to combine two sets of one unit.
pub type Operator = fn(&Set, &Set, Unit) -> Set;

pub fn union(left: &Set, right: &Set, unit: Unit) -> Set {
    Set::new(unit, [left.ranges(), right.ranges()].concat())
}

pub fn intersection(left: &Set, right: &Set, unit: Unit) -> Set {
    let mut common = Vec::new();
    let (mut left, mut right) = (left.ranges(), right.ranges());
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
        if a.0 <= b.1 && b.0 <= a.1 {
            common.push((a.0.max(b.0), a.1.min(b.1)));
        }
        if a.1 < b.1 {
            left = left_rest;
        } else {
            right = right_rest;
        }
    }
    Set::new(unit, common)
}

pub fn difference(left: &Set, right: &Set, unit: Unit) -> Set {
    intersection(left, &right.complement(unit), unit)
}

pub fn symmetric_difference(left: &Set, right: &Set, unit: Unit) -> Set {
    difference(&union(left, right, unit), &intersection(left, right, unit), unit)
}
