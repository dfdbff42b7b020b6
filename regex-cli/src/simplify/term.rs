//! Regular expressions that tidy themselves as they are put together.
//!
//! `aa*` becomes `a+`, `ab|ac` becomes `a[bc]`, and `|a|aa` becomes `a{0,2}`.

use std::rc::Rc;

use static_regex_compiler::tree::{Kind, Node, Set};

/// The most parts of a repeated sequence that are looked for beside it, as in `ab(ab)*`.
const LONGEST_PERIOD: usize = 16;
/// Tidying a choice is quadratic in its branches.
const MAX_BRANCHES: usize = 1000;

/// A regular expression, cheap to clone.
#[derive(Clone, Eq, PartialEq)]
pub struct Term(Rc<Measured>);

#[derive(Eq, PartialEq)]
struct Measured {
    size: usize,
    depth: usize,
    form: Form,
}

#[derive(Eq, PartialEq)]
pub enum Form {
    Class(Set),
    /// With no parts, the empty string.
    Sequence(Vec<Term>),
    Choice(Vec<Term>),
    Repeat(Term, u32, Option<u32>),
}

impl Term {
    fn new(form: Form) -> Self {
        let children = match &form {
            Form::Class(_) => &[],
            Form::Sequence(terms) | Form::Choice(terms) => &terms[..],
            Form::Repeat(body, ..) => std::slice::from_ref(body),
        };
        let own = usize::from(!matches!(form, Form::Sequence(_)));
        let size = own + children.iter().map(Self::size).sum::<usize>();
        let depth = 1 + children.iter().map(Self::depth).max().unwrap_or(0);
        Self(Rc::new(Measured { size, depth, form }))
    }

    pub fn form(&self) -> &Form {
        &self.0.form
    }

    /// How many classes and operators it has.
    pub fn size(&self) -> usize {
        self.0.size
    }

    pub fn depth(&self) -> usize {
        self.0.depth
    }

    pub fn class(set: Set) -> Self {
        Self::new(Form::Class(set))
    }

    /// The empty string.
    pub fn empty() -> Self {
        Self::new(Form::Sequence(Vec::new()))
    }

    /// No string at all.
    pub fn nothing() -> Self {
        Self::class(Set::bytes([]))
    }

    /// A pattern's own tree, unless it has more than classes, choices and repeats.
    pub fn of_tree(node: &Node) -> Option<Self> {
        let children: Vec<Self> = node.children().map(Self::of_tree).collect::<Option<_>>()?;
        match &node.kind {
            Kind::Set(set) => Some(Self::class(set.clone())),
            Kind::Empty | Kind::Concat(_) | Kind::Group(..) => Some(Self::sequence(children)),
            Kind::Alternation(_) if children.len() <= MAX_BRANCHES => Some(Self::choice(children)),
            Kind::Repeat(repeat) => Some(Self::sequence(children).repeated(repeat.min, repeat.max)),
            _ => None,
        }
    }

    pub fn repeated(&self, min: u32, max: Option<u32>) -> Self {
        match *self.form() {
            _ if (min, max) == (1, Some(1)) => self.clone(),
            _ if max == Some(0) || self.size() == 0 => Self::empty(),
            // `(a{1,2}){3}` is `a{3,6}`. A greater minimum can leave gaps: `(a{2}){1,2}` lacks `aaa`.
            Form::Repeat(ref body, least @ (0 | 1), most) => {
                body.repeated(least * min, most.zip(max).map(|(most, max)| most * max))
            }
            _ => Self::new(Form::Repeat(self.clone(), min, max)),
        }
    }

    pub fn sequence(terms: impl IntoIterator<Item = Self>) -> Self {
        let mut parts: Vec<Self> = Vec::new();
        for term in terms {
            term.parts().iter().for_each(|part| append(&mut parts, part.clone()));
        }
        match <[Self; 1]>::try_from(parts) {
            Ok([only]) => only,
            Err(parts) => Self::new(Form::Sequence(parts)),
        }
    }

    pub fn choice(terms: impl IntoIterator<Item = Self>) -> Self {
        let (mut branches, mut pending): (Vec<Self>, Vec<Self>) =
            (Vec::new(), terms.into_iter().collect());
        let mut is_optional = false;
        pending.reverse();
        while let Some(term) = pending.pop() {
            match term.form() {
                Form::Choice(inner) => pending.extend(inner.iter().rev().cloned()),
                Form::Sequence(parts) if parts.is_empty() => is_optional = true,
                Form::Repeat(body, 0, Some(1)) => pending.extend([body.clone(), Self::empty()]),
                _ => match branches
                    .iter()
                    .enumerate()
                    .find_map(|(i, it)| Some((i, merge(it, &term)?)))
                {
                    Some((index, merged)) => {
                        branches.remove(index);
                        pending.push(merged);
                    }
                    None => branches.push(term),
                },
            }
        }
        let takes_empty = |it: &&mut Self| matches!(it.form(), Form::Repeat(_, 0 | 1, _));
        if is_optional && let Some(branch) = branches.iter_mut().find(takes_empty) {
            (*branch, is_optional) = (branch.repeated(0, Some(1)), false);
        }
        let choice = match <[Self; 1]>::try_from(branches) {
            Ok([only]) => only,
            Err(none) if none.is_empty() => Self::empty(),
            Err(branches) => Self::new(Form::Choice(branches)),
        };
        choice.repeated(u32::from(!is_optional), Some(1))
    }

    /// The term of the same strings, backwards.
    pub fn reversed(&self) -> Self {
        match self.form() {
            Form::Class(_) => self.clone(),
            Form::Sequence(parts) => Self::sequence(parts.iter().rev().map(Self::reversed)),
            Form::Choice(branches) => Self::choice(branches.iter().map(Self::reversed)),
            Form::Repeat(body, min, max) => body.reversed().repeated(*min, *max),
        }
    }

    fn parts(&self) -> &[Self] {
        match self.form() {
            Form::Sequence(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// The term as a repeat, if only of one iteration.
    fn counted(&self) -> (&Self, u32, Option<u32>) {
        match self.form() {
            Form::Repeat(body, min, max) => (body, *min, *max),
            _ => (self, 1, Some(1)),
        }
    }
}

/// Adds `part` to a sequence, and counts it together with what it repeats: `a+a` becomes `a{2,}`, and
/// both `ab(ab)*` and `(ab)*ab` become `(ab)+`.
fn append(parts: &mut Vec<Term>, part: Term) {
    let (body, min, max) = part.counted();
    let more = |count: u32, most: Option<u32>| {
        body.repeated(min + count, max.zip(most).map(|(max, most)| max + most))
    };
    if let Some((_, count, most)) = parts.last().map(Term::counted).filter(|it| it.0 == body) {
        parts.pop();
        return append(parts, more(count, most));
    }
    if parts.ends_with(body.parts()) {
        parts.truncate(parts.len() - body.parts().len());
        return append(parts, more(1, Some(1)));
    }
    parts.push(part);
    for period in 2..parts.len().min(LONGEST_PERIOD + 1) {
        let (before, last) = parts.split_at(parts.len() - period);
        let (body, min, max) = before[before.len() - 1].counted();
        if body.parts() == last {
            let longer = body.repeated(min + 1, max.map(|max| max + 1));
            parts.truncate(parts.len() - period - 1);
            return append(parts, longer);
        }
    }
}

/// One branch for two, if they have something in common. It tries two classes (`a|b`), counts that meet
/// (`a|a{2,3}`), a common prefix or suffix (`ab|ac`), and then one inside a repeat (`a+b|a*c`).
fn merge(first: &Term, second: &Term) -> Option<Term> {
    if let (Form::Class(ours), Form::Class(theirs)) = (first.form(), second.form()) {
        return ours.union(theirs).map(Term::class);
    }
    let ((body, our_min, our_max), (other, their_min, their_max)) =
        (first.counted(), second.counted());
    let reaches = |max: Option<u32>, min: u32| max.is_none_or(|max| max + 1 >= min);
    if body == other && reaches(our_max, their_min) && reaches(their_max, our_min) {
        let max = our_max.zip(their_max).map(|(ours, theirs)| ours.max(theirs));
        return Some(body.repeated(our_min.min(their_min), max));
    }
    let (ours, theirs) = (first.parts(), second.parts());
    let ends = |index: fn(&[Term]) -> usize| common(&ours[index(ours)], &theirs[index(theirs)]);
    let rest = |parts: &[&[Term]]| Term::sequence(parts.concat());
    let shared = ours.iter().zip(theirs).take_while(|(ours, theirs)| ours == theirs).count();
    if shared > 0 {
        let rests = Term::choice([rest(&[&ours[shared..]]), rest(&[&theirs[shared..]])]);
        return Some(rest(&[&ours[..shared], &[rests]]));
    }
    let shared = ours.iter().rev().zip(theirs.iter().rev()).take_while(|(a, b)| a == b).count();
    if shared > 0 {
        let ((ours, suffix), theirs) =
            (ours.split_at(ours.len() - shared), &theirs[..theirs.len() - shared]);
        return Some(rest(&[&[Term::choice([rest(&[ours]), rest(&[theirs])])], suffix]));
    }
    if let Some([prefix, our_left, their_left]) = ends(|_| 0) {
        let rests = [rest(&[&[our_left], &ours[1..]]), rest(&[&[their_left], &theirs[1..]])];
        return Some(Term::sequence([prefix, Term::choice(rests)]));
    }
    let [suffix, our_left, their_left] = ends(|parts| parts.len() - 1)?;
    let (ours, theirs) = (&ours[..ours.len() - 1], &theirs[..theirs.len() - 1]);
    let rests = [rest(&[ours, &[our_left]]), rest(&[theirs, &[their_left]])];
    Some(Term::sequence([Term::choice(rests), suffix]))
}

/// What two repeats of one body share, and what is left of each: `a+` and `a*` share `a*`.
fn common(first: &Term, second: &Term) -> Option<[Term; 3]> {
    let ((body, our_min, our_max), (other, their_min, their_max)) =
        (first.counted(), second.counted());
    let min = our_min.min(their_min);
    let is_endless = our_max.is_none() && their_max.is_none();
    let left = |count: u32, max: Option<u32>| {
        body.repeated(
            count - min,
            if is_endless { Some(count - min) } else { max.map(|max| max - min) },
        )
    };
    (body == other && (min > 0 || is_endless)).then(|| {
        let shared = body.repeated(min, (!is_endless).then_some(min));
        [shared, left(our_min, our_max), left(their_min, their_max)]
    })
}
