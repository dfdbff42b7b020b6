//! Texts that match a pattern or nearly do. Random ones would rarely get past its first state.

use fastrand::Rng;
use static_regex_compiler::options::Haystack;
use static_regex_compiler::syntax;
use static_regex_compiler::tree::{Kind, Node, Pattern, Set, Unit};
use static_regex_runtime::engine::utf8;

use crate::{Case, Rules, caught};

/// Characters of every length, which PCRE2 and the `regex` crate put in the same classes.
const POOL: &str = "aaabbbcksABKS07_-. \n\r:,<>'éÉßжσΣς中😀\u{17F}\u{212A}\u{663}\u{A0}";
const INVALID: &[&[u8]] = &[b"\xFF", b"\x80", b"\xC3", b"\xE4\xB8", b"\xED\xA0\x80", b"\xC0\xAF"];

/// Texts for `case`: short ones first, then some of a few kilobytes.
pub fn texts(case: &Case, seed: u64) -> Vec<Vec<u8>> {
    let Ok(Ok(pattern)) = caught(|| syntax::parse(&case.pattern, &case.options)) else {
        return Vec::new();
    };
    let mut writer = Writer {
        rng: Rng::with_seed(!seed),
        pattern: &pattern,
        // glibc folds the case of these in a way of its own.
        pool: POOL
            .chars()
            .filter(|&it| case.rules != Rules::Posix || !"\u{17F}\u{212A}".contains(it))
            .collect(),
        pool_only: case.rules != Rules::Regex,
        groups: vec![Vec::new(); pattern.group_count()],
        stretch: 3,
        fuel: 0,
    };
    let mut texts = vec![Vec::new(), writer.noise(6), writer.sample(), writer.sample()];
    texts.extend((0..4).map(|_| writer.near_miss()));
    texts.extend((0..5).map(|_| writer.mixture()));
    // The oracles spend most of a run on the long texts.
    let long_every = std::env::var("DIFFERENTIAL_LONG_EVERY").ok().and_then(|it| it.parse().ok());
    if !seed.is_multiple_of(long_every.unwrap_or(1)) {
        texts.push(writer.haystack(70));
        return texts;
    }

    // glibc and Lua take minutes on more, and so does any engine where the worst case is a polynomial.
    let is_costly = |node: &Node| matches!(node.kind, Kind::Backref(_) | Kind::Call(_));
    let is_slow = matches!(case.rules, Rules::Posix | Rules::Lua)
        || pattern.root.descendants().any(is_costly);
    let long = if is_slow { 300 } else { 3000 };
    texts.extend([70, 140, long].map(|len| writer.haystack(len)));
    writer.stretch = long.min(150) / 2;
    texts.extend([writer.sample(), writer.near_miss(), writer.haystack(long / 4)]);
    texts
}

/// Writes the texts of one pattern.
struct Writer<'p> {
    rng: Rng,
    pattern: &'p Pattern,
    pool: Vec<char>,
    /// Keep to `pool` where a set allows it, since the oracle may classify other characters
    /// differently.
    pool_only: bool,
    /// What each group last wrote.
    groups: Vec<Vec<u8>>,
    /// The most iterations of a loop beyond its minimum.
    stretch: usize,
    /// How many more optional iterations and calls this sample may take.
    fuel: usize,
}

impl Writer<'_> {
    /// A walk through the pattern. It matches unless an assertion gets in the way.
    fn sample(&mut self) -> Vec<u8> {
        let mut text = Vec::new();
        self.fuel = 4 * self.stretch;
        self.walk(&self.pattern.root, &mut text);
        text
    }

    /// A sample that is cut short, or has one character deleted, inserted or replaced.
    fn near_miss(&mut self) -> Vec<u8> {
        let mut text = self.sample();
        let offset = self.rng.usize(..=text.len());
        let start = self.boundary(&text, offset);
        let end = self.boundary(&text, text.len().min(start + 1));
        match self.rng.u8(..5) {
            0 => text.truncate(start),
            1 => _ = text.drain(start..end),
            2 => _ = text.splice(start..start, self.noise(1)),
            _ => _ = text.splice(start..end, self.noise(1)),
        }
        text
    }

    /// Samples, near misses and noise, side by side.
    fn mixture(&mut self) -> Vec<u8> {
        let part = |writer: &mut Self| match writer.rng.u8(..5) {
            0 | 1 => writer.sample(),
            2 => writer.near_miss(),
            _ => writer.noise(1),
        };
        (0..self.rng.u8(2..6)).flat_map(|_| part(self)).collect()
    }

    /// About `len` bytes of filler, with samples that start or end beside multiples of the vector
    /// width. Filler made of near misses gives a prefilter many false candidates.
    fn haystack(&mut self, len: usize) -> Vec<u8> {
        let mut filler = match self.rng.u8(..5) {
            0 | 1 => self.near_miss(),
            2 => self.noise(7),
            _ => self.noise(1),
        };
        if filler.is_empty() {
            filler.push(b'~');
        }
        let mut text = Vec::new();
        while text.len() < len {
            let sample = self.sample();
            let edge = (text.len() + self.rng.usize(1..len)).next_multiple_of(16);
            let overhang = if self.rng.bool() { sample.len() } else { 0 } + self.rng.usize(..3);
            let start = (edge + 1).saturating_sub(overhang).max(text.len());
            while text.len() + filler.len() <= start {
                text.extend(&filler);
            }
            text.resize(start, b' ');
            text.extend(sample);
        }
        let tail = self.rng.usize(..40).saturating_sub(15);
        text.extend(self.noise(tail));
        text
    }

    fn noise(&mut self, count: usize) -> Vec<u8> {
        let mut text = Vec::new();
        for _ in 0..count {
            if self.pattern.haystack == Haystack::Bytes && self.rng.u8(..6) == 0 {
                text.extend(INVALID[self.rng.usize(..INVALID.len())]);
            } else {
                let code = self.pool_member().into();
                push(&mut text, Unit::Char, code);
            }
        }
        text
    }

    /// The first offset from `at` on at which `text` may be cut.
    fn boundary(&self, text: &[u8], at: usize) -> usize {
        if self.pattern.haystack == Haystack::Str { utf8::next_boundary(text, at) } else { at }
    }

    fn walk(&mut self, node: &Node, text: &mut Vec<u8>) {
        match &node.kind {
            Kind::Empty | Kind::Look(_) | Kind::Keep => {}
            Kind::Set(set) => {
                self.member(set).into_iter().for_each(|code| push(text, set.unit(), code))
            }
            Kind::Concat(parts) => parts.iter().for_each(|part| self.walk(part, text)),
            Kind::Alternation(branches) => self.walk_any(branches, text),
            Kind::Conditional(_, branches) => self.walk_any(&branches[..], text),
            Kind::Atomic(body) => self.walk(body, text),
            Kind::Repeat(repeat) => {
                let room = repeat.max.map_or(usize::MAX, |max| (max - repeat.min) as usize);
                let extra = self.rng.usize(..=self.stretch).min(room).min(self.fuel);
                self.fuel -= extra;
                (0..repeat.min as usize + extra).for_each(|_| self.walk(&repeat.body, text));
            }
            Kind::Group(group, body) => {
                let start = text.len();
                self.walk(body, text);
                self.groups[group.0 as usize] = text[start..].to_vec();
            }
            // References in a loop can double the text at each iteration.
            Kind::Backref(backref) if text.len() < 200 => {
                text.extend(&self.groups[backref.groups[0].0 as usize]);
            }
            Kind::Lookaround(look) if self.rng.bool() => self.walk(&look.body, text),
            Kind::Call(target) if self.fuel > 0 => {
                self.fuel /= 2;
                self.walk(&self.pattern.subroutines[target.0 as usize].body, text);
            }
            Kind::Backref(_) | Kind::Lookaround(_) | Kind::Call(_) => {}
        }
    }

    fn walk_any(&mut self, branches: &[Node], text: &mut Vec<u8>) {
        if let Some(branch) = self.rng.choice(branches) {
            self.walk(branch, text);
        }
    }

    /// Mostly a common character, and otherwise the edge of one of the set's ranges.
    fn member(&mut self, set: &Set) -> Option<u32> {
        let tries = if self.pool_only { 200 } else { 6 };
        let from_pool = (0..if set.len() > 4 { tries } else { 0 })
            .map(|_| u32::from(self.pool_member()))
            .find(|&code| set.contains(code));
        from_pool.or_else(|| {
            let &(first, last) = self.rng.choice(set.ranges())?;
            Some(if self.rng.bool() { first } else { last })
        })
    }

    fn pool_member(&mut self) -> char {
        self.pool[self.rng.usize(..self.pool.len())]
    }
}

fn push(text: &mut Vec<u8>, unit: Unit, code: u32) {
    match char::from_u32(code).filter(|_| unit == Unit::Char) {
        Some(character) => text.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        None => text.push(code as u8),
    }
}
