//! Makes the sets that patterns name: literals, Unicode properties and their case folds.
//!
//! The macro runs unoptimised, so each answer is computed once and then shared.
//!
//! A Unicode class is given by a *definition*, such as `zs U+9..D -U+20`: properties and ranges, each
//! added to those before it or, after `-`, taken from them. The name in a `\p{…}` is a definition of one
//! term, since [normalising](super::property::normalize) it removes spaces, hyphens and capitals.

use super::flags::Flags;
use crate::hash::Map;
use crate::tree::{Case, Set, Unit};
use crate::unicode;

/// The definition of `\w`. Its capital keeps it apart from every normalised name.
pub const WORD: &str = "Word";
/// The definition of the empty class.
pub const NOTHING: &str = "any -any";

/// The only ASCII letters with a case outside ASCII: the Kelvin sign and the long s.
const OTHER_CASES: [(char, char); 2] = [('k', '\u{212A}'), ('s', '\u{17F}')];

/// The sets made so far.
#[derive(Default)]
pub struct Sets {
    /// Indexed by case, then by character.
    ascii_literals: [Vec<Option<Set>>; 3],
    folded_literals: Map<char, Set>,
    /// By definition, folding and negation.
    unicode: Map<String, [[Option<Set>; 2]; 2]>,
    /// Each bracketed class and its text, by its flags and that text as far as the first `]`.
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
            let fold = || unicode::with_other_cases(&Set::char(character));
            self.folded_literals.entry(character).or_insert_with(fold).clone()
        } else {
            Set::char(character)
        }
    }

    /// The class that `definition` gives: folded, then negated.
    pub fn unicode(&mut self, definition: &str, folded: bool, negated: bool) -> Option<Set> {
        let (row, column) = (usize::from(folded), usize::from(negated));
        if let Some(set) = self.unicode.get(definition).and_then(|sets| sets[row][column].clone()) {
            return Some(set);
        }
        let set = match (folded, negated) {
            (_, true) => self.unicode(definition, folded, false)?.complement(Unit::Char),
            (true, _) => {
                let exact = self.unicode(definition, false, false)?;
                self.fold(&exact, Case::Unicode)
            }
            _ => evaluate(definition)?,
        };
        self.work += set.ranges().len();
        self.unicode.entry(definition.to_owned()).or_default()[row][column] = Some(set.clone());
        Some(set)
    }

    /// Like [`Self::unicode`], for a definition that this crate wrote.
    pub fn known(&mut self, definition: &str, negated: bool) -> Set {
        self.unicode(definition, false, negated).expect("the definition is a valid class")
    }

    /// `set` with every other case of its members.
    pub fn fold(&mut self, set: &Set, case: Case) -> Set {
        if case != Case::Unicode || set.is_ascii() {
            return fold_ascii(set, case);
        }
        // Large classes such as `\w` and `.` hold every cased character, and need no folding.
        let cased = self.known("changeswhencasemapped", false);
        let members = intersection(set, &cased, Unit::Char);
        if members == cased {
            return set.clone();
        }
        self.work += members.len() + cased.ranges().len();
        union(set, &unicode::with_other_cases(&members), Unit::Char)
    }
}

fn evaluate(definition: &str) -> Option<Set> {
    let mut terms = definition.split(' ');
    let mut set = members(terms.next()?)?;
    for term in terms {
        set = match term.strip_prefix('-') {
            Some(excluded) => difference(&set, &members(excluded)?, Unit::Char),
            None => union(&set, &members(term)?, Unit::Char),
        };
    }
    Some(set)
}

fn members(term: &str) -> Option<Set> {
    let Some(codes) = term.strip_prefix("U+") else {
        return if term == WORD {
            Some(unicode::word_characters())
        } else {
            unicode::property(term)
        };
    };
    let (first, last) = codes.split_once("..").unwrap_or((codes, codes));
    let code = |digits: &str| u32::from_str_radix(digits, 16).ok();
    Some(Set::new(Unit::Char, vec![(code(first)?, code(last)?)]))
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
