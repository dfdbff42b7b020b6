//! Reads a short text off the tree, by the shortest branches and the fewest iterations. It takes no
//! notice of assertions, so only the engine can tell whether the text matches.

use std::slice;

use static_regex_compiler::alphabet::Alphabet;
use static_regex_compiler::hash::Map;
use static_regex_compiler::language::Example;
use static_regex_compiler::options::Haystack;
use static_regex_compiler::tree::{GroupId, Kind, Node, Pattern, Set, SubroutineId};

/// The most characters or bytes of a sample. Backreferences can square its length again and again.
const MAX_SYMBOLS: usize = 200_000;
/// How deep calls are followed.
const MAX_CALLS: usize = 8;

/// A text, as its characters or bytes.
type Text = Vec<Vec<u8>>;

/// Which constructs add text to a sample. Each level includes those before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Classes,
    /// Backreferences and calls.
    References,
    /// The bodies of positive lookarounds, which suits those at the ends of a pattern.
    Lookarounds,
}

pub struct Sampler<'a> {
    pattern: &'a Pattern,
    level: Level,
    groups: Map<GroupId, Text>,
    /// What each call stands for; nothing while it is under way.
    calls: Map<SubroutineId, Option<Text>>,
    depth: usize,
    members: Map<&'a Set, Option<Vec<u8>>>,
}

impl<'a> Sampler<'a> {
    /// No match has fewer characters or bytes. There is no such number if nothing can match.
    pub fn least(pattern: &'a Pattern) -> Option<usize> {
        Some(Self::sample(pattern, Level::Classes)?.len())
    }

    /// Texts that may well match, the shortest first.
    pub fn guesses(pattern: &'a Pattern) -> Vec<Text> {
        let levels = [Level::References, Level::Lookarounds];
        levels.into_iter().filter_map(|level| Self::sample(pattern, level)).collect()
    }

    fn sample(pattern: &'a Pattern, level: Level) -> Option<Text> {
        let (groups, calls, members) = Default::default();
        Self { pattern, level, groups, calls, depth: 0, members }.node(&pattern.root)
    }

    fn node(&mut self, node: &'a Node) -> Option<Text> {
        match &node.kind {
            Kind::Set(set) => {
                Some(vec![self.members.entry(set).or_insert_with(|| member(set)).clone()?])
            }
            Kind::Concat(parts) => parts.iter().try_fold(Text::new(), |mut text, part| {
                text.extend(self.node(part)?);
                (text.len() <= MAX_SYMBOLS).then_some(text)
            }),
            Kind::Alternation(branches) => self.shortest(branches),
            Kind::Conditional(_, branches) => self.shortest(&branches[..]),
            Kind::Repeat(repeat) if repeat.min == 0 => Some(Text::new()),
            Kind::Repeat(repeat) => {
                let once = self.node(&repeat.body)?;
                let length = once.len().saturating_mul(repeat.min as usize);
                (length <= MAX_SYMBOLS).then(|| once.into_iter().cycle().take(length).collect())
            }
            Kind::Group(group, body) => {
                let text = self.node(body)?;
                self.groups.insert(*group, text.clone());
                Some(text)
            }
            Kind::Atomic(body) => self.node(body),
            Kind::Backref(backref) if self.level >= Level::References => {
                let text = backref.groups.iter().find_map(|group| self.groups.get(group));
                Some(text.cloned().unwrap_or_default())
            }
            Kind::Call(callee) if self.level >= Level::References => self.call(*callee),
            Kind::Lookaround(look) if look.negated => {
                (!matches!(look.body.kind, Kind::Empty)).then(Text::new)
            }
            Kind::Lookaround(look) if self.level == Level::Lookarounds => self.node(&look.body),
            _ => Some(Text::new()),
        }
    }

    fn shortest(&mut self, branches: &'a [Node]) -> Option<Text> {
        branches.iter().filter_map(|branch| self.node(branch)).min_by_key(Vec::len)
    }

    fn call(&mut self, callee: SubroutineId) -> Option<Text> {
        if self.depth < MAX_CALLS && !self.calls.contains_key(&callee) {
            self.calls.insert(callee, None);
            self.depth += 1;
            let text = self.node(&self.pattern.subroutines[callee.0 as usize].body);
            self.depth -= 1;
            self.calls.insert(callee, text);
        }
        self.calls.get(&callee)?.clone()
    }
}

/// The most readable member of `set`.
fn member(set: &Set) -> Option<Vec<u8>> {
    let alphabet = Alphabet::of_sets(slice::from_ref(set), Haystack::Str)?;
    Some(Example::all(&alphabet).into_iter().find(|example| set.contains(example.code))?.bytes)
}
