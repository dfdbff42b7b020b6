//! Rules out most lines for a pattern with a backreference, several times faster than bytecode can.
//!
//! No scan can tell whether a line repeats itself, so the engine makes an attempt at every word. But
//! most such patterns begin with a *chain* of classes, runs, assertions and backreferences with no
//! alternatives, as all of `\b(\w+) \1\b` is. Each link is a lookup in a table. A line
//! where the chain cannot match is skipped, and every other is left to the engine.

use std::ops::{ControlFlow, Range};

use static_regex_compiler::tree::{Case, GroupId, Kind, Look, Node, Pattern, Set};
use static_regex_format::Neighbor;

use super::encoder::{EDGE, Encoder};

/// The search recurses once for each link, so a longer chain is cut here.
const MAX_LINKS: usize = 64;
/// After this many steps for each byte, a line is left to the engine and its worst-case bound.
const STEPS_PER_BYTE: usize = 32;

/// Whether each code of the [`Encoder`] is a member.
type Class = [bool; 256];
/// Whether something holds between two codes.
type Pairs = [Class; 256];

enum Link {
    Run {
        class: Box<Class>,
        min: usize,
        max: usize,
        /// Whether shorter runs must be tried too.
        gives_back: bool,
    },
    Look(Box<Pairs>),
    /// The text between where these two links began.
    Recall {
        group: Range<usize>,
        ignores_case: bool,
    },
}

/// What every match of a pattern begins with.
pub struct Chain {
    encoder: Encoder,
    links: Vec<Link>,
    /// Between which codes it can start.
    starts: Box<Pairs>,
    /// How many links at its start are assertions, which `starts` has tested already.
    settled: usize,
}

impl Chain {
    /// The chain at the start of `pattern`, if it reaches a backreference.
    pub fn of(pattern: &Pattern) -> Option<Self> {
        pattern.root.first_irregular()?;
        let (encoder, mut links) = (Encoder::of(pattern), Vec::new());
        _ = extend(&mut links, &mut Vec::new(), &encoder, &pattern.root);
        if !links.iter().any(|link| matches!(link, Link::Recall { .. })) {
            return None;
        }
        // A run need not give back what the next link could not take.
        for index in 1..links.len() {
            if let [Link::Run { class, gives_back, .. }, Link::Run { class: next, min: 1.., .. }] =
                &mut links[index - 1..=index]
            {
                *gives_back = class.iter().zip(&**next).any(|(&ours, &theirs)| ours && theirs);
            }
        }
        let settled = links.iter().take_while(|link| matches!(link, Link::Look(_))).count();
        let starts = pairs(|before, after| {
            links.iter().take(settled + 1).all(|link| match link {
                Link::Look(holds) => holds[before][after],
                Link::Run { class, min: 1.., .. } => class[after],
                _ => true,
            })
        });
        Some(Self { encoder, links, starts, settled })
    }

    /// Whether it is certain that the pattern has no match in `line`.
    pub fn rules_out(&self, line: &[u8]) -> bool {
        let Some(line) = &self.encoder.encode(line) else { return false };
        let steps_left = STEPS_PER_BYTE * (line.len() + 1);
        let mut search = Search { links: &self.links, line, offsets: [0; MAX_LINKS], steps_left };
        // Finding the starts a block at a time spares a mispredicted branch at each.
        for base in (0..=line.len()).step_by(u64::BITS as usize) {
            let (mut before, mut starts) = (code(line, base.wrapping_sub(1)), 0_u64);
            for at in base..(base + u64::BITS as usize).min(line.len() + 1) {
                let after = code(line, at);
                starts |= u64::from(self.starts[before][after]) << (at - base);
                before = after;
            }
            while starts != 0 {
                let start = base + starts.trailing_zeros() as usize;
                search.offsets[..self.settled].iter_mut().for_each(|offset| *offset = start);
                if search.may_match(self.settled, start) {
                    return false;
                }
                starts &= starts - 1;
            }
        }
        true
    }
}

/// Adds the links of `node`, and the groups that close in it. It breaks where the chain must end.
fn extend(
    links: &mut Vec<Link>,
    groups: &mut Vec<(GroupId, Range<usize>)>,
    encoder: &Encoder,
    node: &Node,
) -> ControlFlow<()> {
    let run = |set: &Set, min: u32, max: Option<u32>| Link::Run {
        class: Box::new(std::array::from_fn(|code| encoder.contains(set, code as u8))),
        min: min as usize,
        max: max.map_or(usize::MAX, |max| max as usize),
        gives_back: true,
    };
    let link = match &node.kind {
        _ if links.len() == MAX_LINKS => return ControlFlow::Break(()),
        // Leaving out a demand only lets more lines through.
        Kind::Empty | Kind::Keep | Kind::Lookaround(_) => return ControlFlow::Continue(()),
        Kind::Atomic(body) => return extend(links, groups, encoder, body),
        Kind::Concat(parts) => {
            return parts.iter().try_for_each(|part| extend(links, groups, encoder, part));
        }
        Kind::Group(group, body) => {
            let first = links.len();
            extend(links, groups, encoder, body)?;
            groups.push((*group, first..links.len()));
            return ControlFlow::Continue(());
        }
        Kind::Set(set) => run(set, 1, Some(1)),
        Kind::Repeat(repeat) => match &repeat.body.kind {
            Kind::Set(set) => run(set, repeat.min, repeat.max),
            _ if repeat.min == 0 => return ControlFlow::Break(()),
            _ => {
                extend(links, groups, encoder, &repeat.body)?;
                return ControlFlow::Break(());
            }
        },
        Kind::Look(look) => Link::Look(assertion(look, encoder)),
        Kind::Backref(backref) => match groups.iter().find(|(group, _)| backref.groups == [*group])
        {
            Some((_, group)) => {
                Link::Recall { group: group.clone(), ignores_case: backref.case != Case::Exact }
            }
            None => return ControlFlow::Break(()),
        },
        Kind::Alternation(_) | Kind::Conditional(..) | Kind::Call(_) => {
            return ControlFlow::Break(());
        }
    };
    links.push(link);
    ControlFlow::Continue(())
}

fn assertion(Look { assertion, set }: &Look, encoder: &Encoder) -> Box<Pairs> {
    let neighbors: [Neighbor; 256] = std::array::from_fn(|code| match code as u8 {
        EDGE => Neighbor::Edge,
        code => assertion.neighbor(code.into(), encoder.contains(set, code)),
    });
    pairs(|before, after| assertion.holds(neighbors[before], neighbors[after]))
}

fn pairs(holds: impl Fn(usize, usize) -> bool) -> Box<Pairs> {
    Box::new(std::array::from_fn(|before| std::array::from_fn(|after| holds(before, after))))
}

fn code(line: &[u8], at: usize) -> usize {
    line.get(at).copied().unwrap_or(EDGE).into()
}

/// Backtracking over one line.
struct Search<'a> {
    links: &'a [Link],
    line: &'a [u8],
    /// Where each link began, on the path that is being tried.
    offsets: [usize; MAX_LINKS],
    steps_left: usize,
}

impl Search<'_> {
    /// Whether the links from `first` on match at `at`, or the steps have run out.
    fn may_match(&mut self, first: usize, mut at: usize) -> bool {
        let line = self.line;
        for (index, link) in self.links.iter().enumerate().skip(first) {
            self.offsets[index] = at;
            match link {
                Link::Look(holds) if holds[code(line, at.wrapping_sub(1))][code(line, at)] => {}
                Link::Look(_) => return false,
                &Link::Run { ref class, min, max, gives_back } => {
                    let reach = &line[at..][..max.min(line.len() - at)];
                    let len = reach.iter().take_while(|&&byte| class[usize::from(byte)]).count();
                    if !self.spend(len) {
                        return true;
                    } else if len < min {
                        return false;
                    } else if gives_back
                        && (min..len)
                            .any(|less| !self.spend(1) || self.may_match(index + 1, at + less))
                    {
                        return true;
                    }
                    at += len;
                }
                Link::Recall { group, ignores_case } => {
                    let value = &line[self.offsets[group.start]..self.offsets[group.end]];
                    let is_same = |(ours, theirs): &(&u8, &u8)| {
                        ours == theirs || *ignores_case && ours.eq_ignore_ascii_case(theirs)
                    };
                    let same = value.iter().zip(&line[at..]).take_while(is_same).count();
                    if !self.spend(same) {
                        return true;
                    } else if same < value.len() {
                        return false;
                    }
                    at += same;
                }
            }
        }
        true
    }

    /// Says whether any steps are left after these.
    fn spend(&mut self, steps: usize) -> bool {
        self.steps_left = self.steps_left.saturating_sub(steps);
        self.steps_left > 0
    }
}
