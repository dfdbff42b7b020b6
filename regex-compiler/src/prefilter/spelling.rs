//! Prefix extraction: *spells* how the matches of some nodes begin, as a few *paths* of byte sets.
//!
//! `(?:ab|c)[0-9]` has the paths `a b [0-9]` and `c [0-9]`. A path may be cut anywhere, since it
//! need only be a prefix, so where they grow too many they are made shorter.

use crate::byte_set::ByteSet;
use crate::tree::{Assertion, Kind, Node, Repeat, Set, Unit, utf8};

/// How many bytes of a match are described.
pub const WINDOW: usize = 24;
/// The same once a path has forked. These are tried in turn until the paths are few enough.
const FORKED_WINDOWS: [usize; 4] = [8, 5, 3, 1];
/// How many paths there may be, besides two for each word of the first alternation.
const SPARE_PATHS: usize = 24;
/// A set of up to this many characters is spelled exactly.
const SMALL_SET: usize = 128;
/// A larger set is spelled by two bytes if it has up to this many first bytes.
const SCRIPT_LEADS: usize = 4;
/// Paths are cut at this depth of recursion, which only nodes that read nothing can reach.
const MAX_DEPTH: usize = 120;
/// How often the walk may end at an empty set. Such an end makes no path, so the limit on paths
/// does not bound it, and `(?:\b|\B)(?:\b|\B)…[a&&b]` has exponentially many.
const MAX_DEAD_ENDS: usize = 1000;

/// The first bytes of some matches, a set for each offset.
#[derive(Clone, Debug, Default)]
pub struct Path {
    /// The sets.
    pub bytes: Vec<ByteSet>,
    /// How many of them lie inside the text. One more may be a zero that stands for its end.
    pub certain: usize,
}

impl Path {
    /// The bytes that can stand at `offset`.
    pub fn at(&self, offset: usize) -> ByteSet {
        if offset < self.bytes.len() { self.bytes[offset] } else { ByteSet::ALL }
    }

    /// Adds a byte that lies inside the text.
    pub fn push(&mut self, bytes: ByteSet) {
        self.bytes.push(bytes);
        self.certain += 1;
    }

    /// Adds the members of `set` that are `len` bytes long, and says whether there are any.
    pub fn push_members(&mut self, set: &Set, len: usize) -> bool {
        let mut bytes = [ByteSet::NONE; 4];
        match set.wide().filter(|_| len > 1) {
            None => bytes[0] = set.single_bytes(),
            Some(wide) if is_small(wide) => {
                let members =
                    wide.ranges().iter().flat_map(|&(first, last)| first..=last).map(utf8);
                for (member, _) in members.filter(|member| member.1 == len) {
                    (0..len).for_each(|index| bytes[index] |= ByteSet::of(member[index]));
                }
            }
            Some(wide) => {
                bytes = [ByteSet::CONTINUATIONS; 4];
                bytes[0] = wide.first_bytes();
            }
        }
        if !bytes[0].is_empty() {
            self.bytes.extend_from_slice(&bytes[..len]);
            self.certain += len;
        }
        !bytes[0].is_empty()
    }

    /// Keeps only `len` bytes, which lie inside the text.
    pub fn truncate(&mut self, len: usize) {
        self.bytes.truncate(len);
        self.certain = len;
    }
}

fn is_small(set: &Set) -> bool {
    set.ranges().len() <= SMALL_SET / 2 && set.len() <= SMALL_SET
}

/// What stands at an anchor for the end of a line or of the text, where a zero is the latter.
pub fn end_bytes(node: &Node) -> Option<ByteSet> {
    match &node.kind {
        Kind::Look(look) if matches!(look.assertion, Assertion::LineEnd | Assertion::TextEnd) => {
            Some(look.set.first_bytes() | ByteSet::of(0))
        }
        _ => None,
    }
}

/// Paths such that every match of the sequence `items` begins with one, unless they are too many.
pub fn spell(items: &[&Node]) -> Option<Vec<Path>> {
    FORKED_WINDOWS.into_iter().find_map(|forked_window| {
        let mut speller = Speller {
            paths: Vec::new(),
            path: Path::default(),
            forked_window,
            limit: SPARE_PATHS,
            has_met_alternation: false,
            dead_ends: 0,
        };
        speller.resume(Some(&Rest { next: Next::Items(items), outer: None }), WINDOW, 0)?;
        Some(speller.paths)
    })
}

/// What is left to spell, as a stack.
struct Rest<'a> {
    next: Next<'a>,
    outer: Option<&'a Rest<'a>>,
}

#[derive(Clone, Copy)]
enum Next<'a> {
    Items(&'a [&'a Node]),
    Parts(&'a [Node]),
    /// The rest of a repeat that has had so many turns.
    Turns(&'a Repeat, u32),
}

/// A depth-first walk. Its methods give `None` once there are too many paths.
struct Speller {
    /// The finished paths.
    paths: Vec<Path>,
    /// The one that is being spelled.
    path: Path,
    forked_window: usize,
    /// How many paths there may be. The first alternation raises this.
    limit: usize,
    has_met_alternation: bool,
    dead_ends: usize,
}

impl Speller {
    /// Finishes the path here.
    fn cut(&mut self) -> Option<()> {
        self.paths.push(self.path.clone());
        (self.paths.len() <= self.limit).then_some(())
    }

    /// Spells `rest`, up to `window` bytes of the path.
    fn resume(&mut self, rest: Option<&Rest<'_>>, window: usize, depth: usize) -> Option<()> {
        let Some(&Rest { next, outer }) =
            rest.filter(|_| self.path.certain < window && depth < MAX_DEPTH)
        else {
            return self.cut();
        };
        let (node, next) = match next {
            Next::Items([]) | Next::Parts([]) => return self.resume(outer, window, depth + 1),
            Next::Items([node, more @ ..]) => (*node, Next::Items(more)),
            Next::Parts([node, more @ ..]) => (node, Next::Parts(more)),
            Next::Turns(repeat, turns) if Some(turns) == repeat.max => {
                return self.resume(outer, window, depth + 1);
            }
            Next::Turns(repeat, turns) if turns < repeat.min => {
                (&repeat.body, Next::Turns(repeat, turns + 1))
            }
            Next::Turns(..) if self.path.certain >= self.forked_window => return self.cut(),
            Next::Turns(repeat, turns) => {
                self.resume(outer, self.forked_window, depth + 1)?;
                let rest = Rest { next: Next::Turns(repeat, turns + 1), outer };
                // The path is cut after a third optional turn.
                let rest = (turns < repeat.min + 2).then_some(&rest);
                return self.enter(&repeat.body, rest, self.forked_window, depth + 1);
            }
        };
        self.enter(node, Some(&Rest { next, outer }), window, depth + 1)
    }

    /// Spells `node` and then `outer`.
    fn enter(
        &mut self,
        node: &Node,
        outer: Option<&Rest<'_>>,
        window: usize,
        depth: usize,
    ) -> Option<()> {
        let next = match &node.kind {
            Kind::Set(set) if set.is_empty() => {
                self.dead_ends += 1;
                return (self.dead_ends <= MAX_DEAD_ENDS).then_some(());
            }
            Kind::Set(set) => return self.members(set, outer, window, depth),
            Kind::Concat(parts) => Next::Parts(parts),
            Kind::Group(_, body) | Kind::Atomic(body) => Next::Parts(std::slice::from_ref(body)),
            Kind::Repeat(repeat) => Next::Turns(repeat, 0),
            Kind::Alternation(branches) => return self.branches(node, branches, outer, depth),
            Kind::Conditional(_, branches) => {
                return self.branches(node, &branches[..], outer, depth);
            }
            Kind::Backref(_) | Kind::Call(_) => return self.cut(),
            Kind::Empty | Kind::Look(_) | Kind::Lookaround(_) | Kind::Keep => {
                let Some(end) = end_bytes(node) else { return self.resume(outer, window, depth) };
                self.path.bytes.push(end);
                let outcome = self.cut();
                self.path.bytes.pop();
                return outcome;
            }
        };
        self.resume(Some(&Rest { next, outer }), window, depth)
    }

    fn branches(
        &mut self,
        node: &Node,
        branches: &[Node],
        rest: Option<&Rest<'_>>,
        depth: usize,
    ) -> Option<()> {
        if self.path.certain >= self.forked_window {
            return self.cut();
        } else if !std::mem::replace(&mut self.has_met_alternation, true) {
            self.limit += 2 * words(node);
        }
        branches
            .iter()
            .try_for_each(|branch| self.enter(branch, rest, self.forked_window, depth + 1))
    }

    /// Spells a member of `set`, with a path for each length in bytes, and then `rest`.
    fn members(
        &mut self,
        set: &Set,
        rest: Option<&Rest<'_>>,
        mut window: usize,
        depth: usize,
    ) -> Option<()> {
        let (start, (shortest, mut longest)) = (self.path.certain, set.byte_lengths());
        let is_vague = shortest < longest && set.wide().is_some_and(|wide| !is_small(wide));
        if shortest < longest {
            window = self.forked_window;
        }
        if start < window && is_script(set) {
            return self.script(set, rest, depth);
        } else if is_vague || start >= window {
            // In a class such as `\w` only the ASCII members go on. The others end at their first
            // byte.
            let ascii_goes_on =
                start < window && !set.has_all_wide() && set.unit() == Unit::Char && shortest == 1;
            self.path.push(if ascii_goes_on {
                set.first_bytes() & !ByteSet::ASCII
            } else {
                set.first_bytes()
            });
            self.cut()?;
            self.path.truncate(start);
            longest = usize::from(ascii_goes_on);
        }
        for len in shortest..=longest {
            if self.path.push_members(set, len) {
                self.resume(rest, window, depth)?;
                self.path.truncate(start);
            }
        }
        Some(())
    }

    /// Spells the members of one script by their first two bytes, which tell katakana from
    /// hiragana.
    fn script(&mut self, set: &Set, rest: Option<&Rest<'_>>, depth: usize) -> Option<()> {
        let start = self.path.certain;
        for lead in set.first_bytes().iter() {
            self.path.push(ByteSet::of(lead));
            self.path.push(second_bytes(set, lead));
            (2..lead.leading_ones()).for_each(|_| self.path.push(ByteSet::CONTINUATIONS));
            self.resume(rest, self.forked_window, depth)?;
            self.path.truncate(start);
        }
        Some(())
    }
}

/// Whether `set` is large, and all beyond ASCII with few first bytes.
fn is_script(set: &Set) -> bool {
    set.unit() == Unit::Char
        && !is_small(set)
        && set.single_bytes().is_empty()
        && set.first_bytes().len() <= SCRIPT_LEADS
}

/// The bytes that follow `lead` in the members of `set`.
fn second_bytes(set: &Set, lead: u8) -> ByteSet {
    let mut bytes = ByteSet::NONE;
    for &(first, last) in set.ranges() {
        let (first, last) = (utf8(first).0, utf8(last).0);
        if (first[0]..=last[0]).contains(&lead) {
            let low = if first[0] == lead { first[1] } else { 0x80 };
            bytes |= ByteSet::range(low, if last[0] == lead { last[1] } else { 0xBF });
        }
    }
    bytes
}

/// About how many ways there are through the alternations in `node`, were they not combined.
fn words(node: &Node) -> usize {
    match &node.kind {
        Kind::Set(_) => 1,
        Kind::Alternation(branches) => branches.iter().map(words).sum(),
        _ => node.children().take(WINDOW).map(words).max().unwrap_or(1),
    }
}
