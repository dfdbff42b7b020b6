//! How the matches of a node are spelled in bytes.

use std::rc::Rc;

use crate::byte_set::ByteSet;
use crate::hash::Map;
use crate::tree::{Kind, Node, Set, Unit};

/// How many bytes of a match are described.
pub const WINDOW: usize = 24;
/// Beyond this many paths, those of one length are merged.
const MAX_PATHS: usize = 48;
/// A set of up to this many characters is spelled exactly.
const SMALL_SET: usize = 128;

/// The first bytes of some matches, a set for each offset.
#[derive(Clone, Debug, Default)]
pub struct Path {
    pub bytes: Vec<ByteSet>,
    /// Whether nothing is known of what follows.
    is_cut: bool,
}

impl Path {
    /// The bytes that can stand at `offset`.
    pub fn at(&self, offset: usize) -> ByteSet {
        self.bytes.get(offset).copied().unwrap_or(ByteSet::ALL)
    }
}

/// Spells nodes, remembering each set's spelling.
#[derive(Debug, Default)]
pub struct Speller {
    known: Map<Set, Rc<[Path]>>,
    /// The length at which paths are cut.
    window: usize,
}

impl Speller {
    /// Paths of which every match of `nodes`, in turn, begins with one.
    pub fn paths(&mut self, nodes: &[&Node]) -> Vec<Path> {
        self.paths_within(nodes, WINDOW)
    }

    /// Like [`Speller::paths`], for the first `window` bytes.
    pub fn paths_within(&mut self, nodes: &[&Node], window: usize) -> Vec<Path> {
        self.window = window.min(WINDOW);
        nodes.iter().fold(vec![Path::default()], |paths, node| self.extend(paths, node))
    }

    /// Every byte that `node` can consume.
    pub fn bytes(&mut self, node: &Node) -> ByteSet {
        match &node.kind {
            Kind::Set(set) => {
                let paths = self.spelling(set);
                paths.iter().flat_map(|path| &path.bytes).fold(ByteSet::NONE, |a, &b| a | b)
            }
            Kind::Backref(_) | Kind::Call(_) => ByteSet::ALL,
            Kind::Lookaround(_) => ByteSet::NONE,
            _ => node.children().fold(ByteSet::NONE, |bytes, child| bytes | self.bytes(child)),
        }
    }

    fn extend(&mut self, paths: Vec<Path>, node: &Node) -> Vec<Path> {
        if paths.iter().all(|path| path.is_cut) {
            return paths;
        }
        let (mut done, mut open): (Vec<Path>, Vec<Path>) =
            paths.into_iter().partition(|path| path.is_cut);
        match &node.kind {
            Kind::Set(set) => {
                for tail in self.spelling(set).iter() {
                    done.extend(open.iter().map(|head| {
                        let bytes = [&head.bytes[..], &tail.bytes[..]].concat();
                        Path { is_cut: tail.is_cut || bytes.len() >= self.window, bytes }
                    }));
                }
            }
            Kind::Concat(_) | Kind::Group(..) | Kind::Atomic(_) => {
                done.extend(node.children().fold(open, |open, part| self.extend(open, part)));
            }
            Kind::Alternation(branches) => self.extend_by_any(&mut done, &open, branches),
            Kind::Conditional(_, branches) => self.extend_by_any(&mut done, &open, &branches[..]),
            Kind::Repeat(repeat) => {
                // Past these iterations paths are cut, which also keeps nested repeats cheap.
                let spelled = match repeat.body.kind {
                    Kind::Set(_) => repeat.min.saturating_add(3).min(WINDOW as u32),
                    _ if repeat.body.is_nullable() => 1,
                    _ => repeat.min.clamp(1, 4),
                };
                for count in 0..=spelled {
                    if count >= repeat.min {
                        done.extend(open.iter().cloned());
                    }
                    if Some(count) == repeat.max {
                        open.clear();
                    } else if count < spelled {
                        open = self.extend(open, &repeat.body);
                    }
                }
                done.extend(open.into_iter().map(|path| Path { is_cut: true, ..path }));
            }
            Kind::Backref(_) | Kind::Call(_) => {
                done.extend(open.into_iter().map(|path| Path { is_cut: true, ..path }));
            }
            Kind::Empty | Kind::Look(_) | Kind::Lookaround(_) | Kind::Keep => done.extend(open),
        }
        bounded(done)
    }

    fn extend_by_any(&mut self, done: &mut Vec<Path>, open: &[Path], branches: &[Node]) {
        // Each branch is spelled once for each open path, which a long list cannot afford.
        let open = if branches.len() > MAX_PATHS { merged(open.to_vec()) } else { open.to_vec() };
        for branch in branches {
            done.extend(self.extend(open.clone(), branch));
        }
    }

    /// A path for each length of the set's members.
    fn spelling(&mut self, set: &Set) -> Rc<[Path]> {
        if let Some(known) = self.known.get(set) {
            return known.clone();
        }
        let paths: Rc<[Path]> = spell(set).into();
        self.known.insert(set.clone(), paths.clone());
        paths
    }
}

fn spell(set: &Set) -> Vec<Path> {
    let last_byte = if set.unit() == Unit::Byte { 0xFF } else { 0x7F };
    let mut by_length: [Vec<ByteSet>; 4] = [1, 2, 3, 4].map(|len| vec![ByteSet::NONE; len]);
    let is_small = set.ranges().len() <= SMALL_SET && set.len() <= SMALL_SET;
    for &(first, last) in set.ranges() {
        if first <= last_byte {
            let bytes = ByteSet::range(first as u8, last.min(last_byte) as u8);
            by_length[0][0] = by_length[0][0] | bytes;
        }
        let mut code = first.max(last_byte + 1);
        while let Some(member) = char::from_u32(code).filter(|_| code <= last) {
            let buffer = &mut [0; 4];
            let encoded = member.encode_utf8(buffer).as_bytes();
            let path = &mut by_length[encoded.len() - 1];
            if is_small {
                path.iter_mut().zip(encoded).for_each(|(bytes, &byte)| bytes.insert(byte));
            } else {
                path[0].insert(encoded[0]);
                code |= (1 << (6 * (encoded.len() - 1))) - 1;
            }
            code += 1;
        }
    }
    // The odd non-ASCII member of a class such as `\d` is not worth a path through all that follows.
    let is_mostly_ascii = !is_small && by_length[0][0] != ByteSet::NONE;
    let spelled = by_length.into_iter().filter(|bytes| bytes[0] != ByteSet::NONE);
    let paths = spelled.map(|mut bytes| {
        if !is_small {
            bytes[1..].fill(ByteSet::CONTINUATIONS);
        }
        Path { is_cut: is_mostly_ascii && bytes.len() > 1, bytes }
    });
    paths.collect()
}

/// `paths`, merged if they are too many.
pub fn bounded(paths: Vec<Path>) -> Vec<Path> {
    if paths.len() > MAX_PATHS { merged(paths) } else { paths }
}

/// One path for all those of the same length.
fn merged(paths: Vec<Path>) -> Vec<Path> {
    let mut merged: Vec<Path> = Vec::new();
    let mut places = [[None; 2]; WINDOW + 1];
    for mut path in paths {
        path.is_cut |= path.bytes.len() > WINDOW;
        path.bytes.truncate(WINDOW);
        let place = &mut places[path.bytes.len()][usize::from(path.is_cut)];
        match *place {
            Some(index) => {
                let twin: &mut Path = &mut merged[index];
                twin.bytes.iter_mut().zip(path.bytes).for_each(|(a, b)| *a = *a | b);
            }
            None => {
                *place = Some(merged.len());
                merged.push(path);
            }
        }
    }
    merged
}
