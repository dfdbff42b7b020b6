//! The required literals of a pattern, by which a set tells whether it is worth running.

use static_regex_format::dispatch::KEY_LEN;

use super::edges::sequence;
use super::frequency::Frequencies;
use super::pieces::{PieceFinder, Shape};
use super::rarity::{NEIGHBOR_POWER, RAREST};
use super::spelling::Path;
use crate::byte_set::ByteSet;
use crate::tree::{Kind, Node, Set, Span};

/// Some literals, of which every match of a pattern holds one.
#[derive(Debug)]
pub struct Literals {
    /// Each literal and its mask, as `static_regex_format::dispatch::Entry` has them.
    pub words: Vec<(u64, u64)>,
    /// The share of offsets where one is expected.
    pub rate: f32,
}

impl Literals {
    /// A pattern that matches wherever one of them is: the alternation of their ASCII beginnings,
    /// in either case. There is none if one of those is shorter than a key.
    pub fn to_node(&self) -> Option<Node> {
        let node = |kind: Kind| Node::new(kind, Span::default());
        let branch = |&(literal, mask): &(u64, u64)| {
            let tests = literal.to_le_bytes().into_iter().zip(mask.to_le_bytes());
            let bytes = tests.take_while(|&(byte, mask)| mask == u8::MAX && byte.is_ascii());
            let cases = bytes.map(|(byte, _)| [byte & !0x20, byte].map(|case| (case, case)));
            let sets: Vec<Node> = cases.map(|cases| node(Kind::Set(Set::bytes(cases)))).collect();
            (sets.len() >= KEY_LEN).then(|| node(Kind::Concat(sets)))
        };
        Some(node(Kind::Alternation(self.words.iter().map(branch).collect::<Option<_>>()?)))
    }
}

/// Several choices of literals for `root`, if it has any.
pub fn required_literals(root: &Node) -> Vec<Literals> {
    let (frequencies, mut choices) = (&Frequencies::for_pattern(root), Vec::new());
    for piece in PieceFinder::new(frequencies).pieces(&sequence(root), false) {
        let Shape::Paths(paths) = &piece.shape else { continue };
        if let [only] = &paths[..] {
            choices.extend(
                words(only, frequencies)
                    .into_iter()
                    .map(|(word, rate)| Literals { words: vec![word], rate }),
            );
            continue;
        }
        let rarest =
            |path: &Path| words(path, frequencies).into_iter().min_by(|a, b| a.1.total_cmp(&b.1));
        let all: Option<Vec<((u64, u64), f32)>> = paths.iter().map(rarest).collect();
        choices.extend(all.map(|all| Literals {
            rate: all.iter().map(|it| it.1).sum(),
            words: all.into_iter().map(|it| it.0).collect(),
        }));
    }
    choices
}

/// The literals of up to eight bytes in `path`, with their masks and rates. Each begins with a
/// *key*: [`KEY_LEN`] bytes that are exact but for their case, so that they can be hashed.
fn words(path: &Path, frequencies: &Frequencies) -> Vec<((u64, u64), f32)> {
    let test = |&bytes: &ByteSet| {
        let (ignored, value) = bytes.common_bits();
        let mask = !ignored | 0x20;
        ((value | 0x20) & mask, mask, frequencies.of(bytes))
    };
    let tests: Vec<(u8, u8, f32)> = path.bytes[..path.certain].iter().map(test).collect();
    let has_key = |start: &usize| tests[*start..][..KEY_LEN].iter().all(|test| test.1 == u8::MAX);
    let word = |start: usize| {
        let tests = tests[start..].iter().take(8).rev();
        let (literal, mask, chance) = tests.fold((0, 0, 1.0), |word, test| {
            (word.0 << 8 | u64::from(test.0), word.1 << 8 | u64::from(test.1), word.2 * test.2)
        });
        ((literal, mask), f32::powf(chance, NEIGHBOR_POWER).max(RAREST))
    };
    (0..(tests.len() + 1).saturating_sub(KEY_LEN)).filter(has_key).map(word).collect()
}
