//! `stream::regex!` on random patterns: however a text is cut, the matches are those of the whole.

use std::io::{self, Read};
use std::ops::Range;

use fastrand::Rng;
use static_regex::bytes::Captures;
use static_regex::{Partial, stream};
use static_regex_differential::{Case, texts};

#[allow(deprecated, reason = "the macro warns of some random patterns")]
static ROWS: &[(u64, &stream::Regex)] = &include!(concat!(env!("OUT_DIR"), "/streams.rs"));

/// The range of each group of a match.
type Groups = Vec<Option<Range<usize>>>;

fn groups(captures: &Captures<'_>, offset: usize) -> Groups {
    captures.iter().map(|group| group.map(|it| offset + it.start()..offset + it.end())).collect()
}

/// Gives one piece at each read.
struct Pieces<'t>(std::slice::Iter<'t, &'t [u8]>);

impl Read for Pieces<'_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.0.find(|piece| !piece.is_empty()).copied().unwrap_or_default().read(room)
    }
}

fn by_reader(regex: &stream::Regex, pieces: &[&[u8]]) -> Vec<Groups> {
    let (mut matches, mut found) = (regex.matches(Pieces(pieces.iter())), Vec::new());
    while let Some(range) = matches.next().transpose().unwrap() {
        let groups = groups(&matches.captures().unwrap(), matches.buffer_offset() as usize);
        assert_eq!(groups[0], Some(range.start as usize..range.end as usize));
        found.push(groups);
    }
    found
}

/// Searches as a user without `std` would, keeping no more than `context_len` asks for.
fn by_hand(regex: &stream::Regex, pieces: &[&[u8]]) -> Vec<Groups> {
    let (mut kept, mut offset, mut at) = (Vec::<u8>::new(), 0, 0);
    let (mut found, mut last_end) = (Vec::new(), None);
    for piece in pieces.iter().map(Some).chain([None]) {
        kept.extend_from_slice(piece.unwrap_or(&&[][..]));
        while at <= kept.len() {
            let outcome = match piece {
                Some(_) => regex.captures_partial(&kept, at),
                None => regex.captures_final(&kept, at).map_or(Partial::Impossible, Partial::Match),
            };
            match outcome {
                Partial::Match(captures) => {
                    let end = captures.get_match().end();
                    if last_end.replace(offset + end) != Some(offset + end) {
                        found.push(groups(&captures, offset));
                    }
                    at = end.max(at + 1);
                }
                Partial::Pending(pending) => {
                    at = pending;
                    break;
                }
                Partial::Impossible => return found,
            }
        }
        let dropped = at.min(kept.len()).saturating_sub(regex.context_len());
        kept.drain(..dropped);
        (offset, at) = (offset + dropped, at - dropped);
    }
    found
}

/// Every way of cutting a short `text` in two, and then cuts into pieces of up to two sizes.
fn cuts<'t>(text: &'t [u8], rng: &mut Rng) -> Vec<Vec<&'t [u8]>> {
    let halves =
        (0..=text.len()).filter(|_| text.len() <= 24).map(|at| vec![&text[..at], &text[at..]]);
    let sizes = if text.len() <= 100 { [1, 8] } else { [text.len() / 10, text.len()] };
    let pieces = sizes.map(|most| {
        let mut rest = text;
        std::iter::from_fn(|| {
            let len = rng.usize(1..=most).min(rest.len());
            rest.split_off(..len).filter(|piece| !piece.is_empty())
        })
        .collect()
    });
    halves.chain(pieces).collect()
}

#[test]
fn pieces_give_the_matches_of_the_whole_text() {
    let mut matches = 0;
    for &(seed, regex) in ROWS {
        let (case, rng) = (Case::generate(seed), &mut Rng::with_seed(seed));
        for text in texts(&case, seed) {
            let expected: Vec<Groups> =
                regex.whole().captures_iter(&text).map(|it| groups(&it, 0)).collect();
            let replaced = regex.whole().replace_all(&text, b"<$1>");
            for (index, pieces) in cuts(&text, rng).into_iter().rev().enumerate() {
                let place = || {
                    let pieces: Vec<String> =
                        pieces.iter().map(|it| it.escape_ascii().to_string()).collect();
                    format!("seed {seed}: {case} on {pieces:?}")
                };
                assert_eq!(by_reader(regex, &pieces), expected, "a reader, {}", place());
                assert_eq!(by_hand(regex, &pieces), expected, "by hand, {}", place());
                // Replacing searches as the reader does, so one cut into small pieces is enough.
                if index == 1 {
                    let mut output = Vec::new();
                    regex.replace_all(Pieces(pieces.iter()), &mut output, b"<$1>").unwrap();
                    assert_eq!(output, *replaced, "replacing, {}", place());
                }
            }
            matches += expected.len();
        }
    }
    assert!(matches > 10 * ROWS.len(), "only {matches} matches were compared");
}
