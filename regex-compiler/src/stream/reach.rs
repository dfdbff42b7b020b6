//! A bound on what one attempt can read, in a form that is quick to follow backwards.
//!
//! An attempt of `\w+=\d{1,5}` reads some word characters and then up to six more bytes. So one that
//! comes to the end of `id=7 size=12` starts no earlier than `size`.

use static_regex_format::prefilter::Measure;

use crate::byte_set::ByteSet;
use crate::tree::{Backref, Case, Direction, FOLDING_GROWTH, Kind, Node, Pattern};

/// The most stretches of a reach. Each costs a scan backwards, and a step in the table.
const MAX_STRETCHES: usize = 10;

/// Neighbouring stretches of up to this many bytes are joined. So few bytes are cheap to search again.
const SHORT: usize = 256;

/// A gap has more ASCII members than this, so `[ a-z]*` is one and `[ \d]*` is not.
const LETTERS: usize = 26;

/// A repeat of one class of bytes, which may be empty: `class{0,max}`.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    class: ByteSet,
    /// How many they are at most, where `usize::MAX` is no bound.
    max: usize,
}

impl Stretch {
    const EMPTY: Self = Self { class: ByteSet::NONE, max: 0 };
    const ANY: Self = Self { class: ByteSet::ALL, max: usize::MAX };

    fn then(self, next: Self) -> Self {
        Self { class: self.class | next.class, max: self.max.saturating_add(next.max) }
    }

    fn or(self, other: Self) -> Self {
        Self { class: self.class | other.class, max: self.max.max(other.max) }
    }

    fn is_short(self) -> bool {
        self.max <= SHORT
    }

    /// Whether it can run on over many words, as `.*` can and `\w*` cannot.
    fn is_gap(self) -> bool {
        !self.is_short()
            && self.class.contains(b' ')
            && (self.class & ByteSet::ASCII).len() > LETTERS
    }

    /// What a backreference to this text can read.
    fn recalled(self, case: Case) -> Self {
        let letters = ByteSet::range(b'A', b'Z') | ByteSet::range(b'a', b'z');
        match case {
            Case::Exact => self,
            Case::Ascii => Self { class: self.class | letters, ..self },
            Case::Unicode => Self {
                class: self.class | letters | !ByteSet::ASCII,
                max: self.max.saturating_mul(FOLDING_GROWTH),
            },
        }
    }
}

/// A sequence of stretches that matches whatever an attempt has read so far, as `a*b?c?d?` does for
/// `a+(?:b|cd)`. Each may be empty, so the branches of a choice can simply follow each other, as can a
/// lookahead and the rest.
#[derive(Clone, Debug, Default)]
pub struct Reach(Vec<Stretch>);

impl Reach {
    /// That of the attempts of `pattern`.
    pub fn of(pattern: &Pattern) -> Self {
        let mut groups = vec![Stretch::EMPTY; pattern.group_count()];
        let recalls = |node: &Node| matches!(node.kind, Kind::Backref(_));
        if pattern.root.descendants().any(recalls) {
            for node in pattern.root.descendants() {
                if let Kind::Group(group, body) = &node.kind {
                    let known = &mut groups[group.0 as usize];
                    *known = known.or(Self::of_node(body, &[]).joined());
                }
            }
        }
        Self::of_node(&pattern.root, &groups)
    }

    /// That of `node`, given what `groups` can hold. A group that is not listed can hold anything.
    fn of_node(node: &Node, groups: &[Stretch]) -> Self {
        let mut reach = Self::default();
        reach.add(node, groups);
        reach
    }

    /// Whether `node` can run on over many words.
    pub(super) fn is_gap(node: &Node) -> bool {
        Self::of_node(node, &[]).has_gap()
    }

    /// Whether it may take in most of an ordinary text.
    pub fn has_gap(&self) -> bool {
        self.0.iter().any(|stretch| stretch.is_gap())
    }

    /// The stretches in the format of `static_regex_format::prefilter`, last first.
    pub fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for &Stretch { class, max } in self.0.iter().rev() {
            // A scan backwards over a class with all of ASCII would seldom stop, so the runtime steps
            // back by the whole length instead.
            let measure =
                if (!class).meets(ByteSet::ASCII) { Measure::Bytes } else { Measure::Exact };
            bytes.extend_from_slice(&class.encode());
            bytes.extend(u32::try_from(max).unwrap_or(u32::MAX).to_le_bytes());
            bytes.push(measure as u8);
        }
        bytes
    }

    /// One stretch that covers them all.
    fn joined(&self) -> Stretch {
        self.0.iter().copied().fold(Stretch::EMPTY, Stretch::then)
    }

    fn add(&mut self, node: &Node, groups: &[Stretch]) {
        match &node.kind {
            Kind::Set(set) => {
                self.push(Stretch { class: set.all_bytes(), max: set.byte_lengths().1 })
            }
            Kind::Alternation(branches) => {
                let mut short = Stretch::EMPTY;
                for branch in branches.iter().map(|branch| Self::of_node(branch, groups)) {
                    match branch.joined() {
                        whole if whole.is_short() => short = short.or(whole),
                        _ => branch.0.into_iter().for_each(|stretch| self.push(stretch)),
                    }
                }
                self.push(short);
            }
            Kind::Repeat(repeat) if repeat.max != Some(1) => {
                let once = Self::of_node(&repeat.body, groups).joined();
                let times = repeat.max.map_or(usize::MAX, |max| max as usize);
                self.push(Stretch { max: once.max.saturating_mul(times), ..once });
            }
            Kind::Backref(Backref { groups: read, case, .. }) => {
                let values =
                    read.iter().map(|it| *groups.get(it.0 as usize).unwrap_or(&Stretch::ANY));
                self.push(values.fold(Stretch::EMPTY, Stretch::or).recalled(*case));
            }
            Kind::Call(_) => self.push(Stretch::ANY),
            // A lookbehind depends on later text only through a lookahead or an atomic group.
            Kind::Lookaround(look)
                if look.direction == Direction::Backward
                    && look.body.first_irregular().is_none() => {}
            _ => node.children().for_each(|child| self.add(child, groups)),
        }
    }

    /// Appends `stretch`, or lets the last one cover it. If that makes too many, the two neighbours
    /// whose classes have the smallest union are joined.
    fn push(&mut self, stretch: Stretch) {
        match self.0.last_mut() {
            _ if stretch.max == 0 => {}
            Some(last) if last.is_short() && stretch.is_short() => *last = last.then(stretch),
            Some(last) if last.max == usize::MAX && !stretch.class.meets(!last.class) => {}
            _ => self.0.push(stretch),
        }
        if self.0.len() > MAX_STRETCHES {
            let width = |&index: &usize| (self.0[index].class | self.0[index + 1].class).len();
            let narrowest = (0..MAX_STRETCHES).min_by_key(width).unwrap_or(0);
            let next = self.0.remove(narrowest + 1);
            self.0[narrowest] = self.0[narrowest].then(next);
        }
    }
}
