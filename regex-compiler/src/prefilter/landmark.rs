//! Looks for the piece of a pattern that is cheapest to scan for, wherever it stands.

use super::edges::{self, sequence};
use super::frequency::Frequencies;
use super::probes::{Appraiser, Quote, STREAK_COST, cheapest};
use super::spelling::{Path, Speller, WINDOW, bounded};
use crate::byte_set::ByteSet;
use crate::tree::{Kind, Length, Node, Unit};

/// How many pieces are priced, which bounds the time that this takes.
const MAX_PIECES: usize = 48;
/// An alternation with more branches is only searched for by its beginning.
const MAX_BRANCHES: usize = 16;
/// The cycles that leaving the scan for one attempt costs.
const ATTEMPT_COST: f64 = 40.0;
/// The cycles that each byte before a landmark costs, read backwards and then forwards.
const LEAD_BYTE_COST: f64 = 4.0;

/// What a match holds before a piece.
#[derive(Clone, Copy, Debug)]
pub struct Lead {
    pub length: Length,
    pub bytes: ByteSet,
}

/// Something that every match of a node has.
#[derive(Clone, Debug)]
pub struct Piece {
    pub lead: Lead,
    /// How many bytes before the piece its paths begin.
    pub behind: usize,
    pub quote: Quote,
    paths: Vec<Path>,
    /// How many bytes of its paths every match has.
    window: usize,
}

/// Finds and prices pieces.
pub struct Surveyor<'a> {
    speller: &'a mut Speller,
    frequencies: &'a Frequencies,
    pieces_left: usize,
}

impl<'a> Surveyor<'a> {
    pub fn new(speller: &'a mut Speller, frequencies: &'a Frequencies) -> Self {
        Self { speller, frequencies, pieces_left: MAX_PIECES }
    }

    /// The cheapest piece of a whole pattern.
    pub fn best_of_pattern(&mut self, root: &Node) -> Option<Piece> {
        let nothing = Lead { length: Length::ZERO, bytes: ByteSet::NONE };
        let pieces = [self.best(root, nothing), self.with_context(root, nothing)];
        cheapest_piece(pieces.into_iter().flatten())
    }

    /// The start of the pattern together with what its anchors and lookbehinds put before it.
    fn with_context(&mut self, root: &Node, lead: Lead) -> Option<Piece> {
        let context = edges::context(root, self.speller);
        if context.is_empty() {
            return None;
        }
        let mut paths = self.speller.paths(&[root]);
        paths.iter_mut().for_each(|path| _ = path.bytes.splice(..0, context.iter().copied()));
        let window = context.len() + root.length().min.min(WINDOW);
        Some(Piece { behind: context.len(), ..self.piece(paths, window, lead)? })
    }

    fn best(&mut self, node: &Node, mut lead: Lead) -> Option<Piece> {
        let items = sequence(node);
        let lengths: Vec<Length> = items.iter().map(|item| item.length()).collect();
        let mut rest_len: usize = lengths.iter().map(|length| length.min).sum();
        let (mut pieces, mut is_fresh, mut last_tried) = (Vec::new(), true, 0);
        for (index, (item, length)) in items.iter().zip(lengths).enumerate() {
            if self.pieces_left == 0 || rest_len == 0 {
                break;
            }
            // Within a stretch of fixed widths, one piece's window covers the next few.
            if length.max != Some(0) && (is_fresh || lead.length.min >= last_tried + WINDOW / 2) {
                self.pieces_left -= 1;
                last_tried = lead.length.min;
                pieces.extend(self.piece_at(&items, index, rest_len, lead));
                is_fresh = false;
            }
            pieces.extend(self.inside(item, lead));
            is_fresh |= length.exact().is_none() && !is_letter(item);
            rest_len -= length.min;
            let bytes = lead.bytes | self.speller.bytes(item);
            lead = Lead { length: lead.length.then(length), bytes };
        }
        cheapest_piece(pieces.into_iter())
    }

    /// The piece that begins with the item at `index`, or with the byte before it if that is known.
    /// The items from `index` on span `min_len` bytes at least.
    fn piece_at(
        &mut self,
        items: &[&Node],
        index: usize,
        min_len: usize,
        lead: Lead,
    ) -> Option<Piece> {
        let mut paths = self.speller.paths_within(&items[index..], min_len);
        let (mut window, mut earlier) = (min_len.min(WINDOW), lead);
        if let Some(before) = edges::last_bytes(&items[..index]) {
            paths.iter_mut().for_each(|path| path.bytes.insert(0, before));
            let Length { min, max } = lead.length;
            (window, earlier.length) =
                (window + 1, Length { min: min - 1, max: max.map(|max| max - 1) });
        }
        let piece = self.piece(paths, window, earlier)?;
        let streak = (piece.quote.cost > STREAK_COST).then(|| self.streak(&items[index..], lead));
        Some(match streak.flatten() {
            // Merged with other branches, the paths must keep their own lead.
            Some(quote) if quote.cost < piece.quote.cost => {
                let paths = self.speller.paths_within(&items[index..], min_len);
                Piece { lead, quote, paths, window: min_len.min(WINDOW), behind: 0 }
            }
            _ => piece,
        })
    }

    /// The best piece within a loop's first iteration, or one from each branch of an alternation.
    fn inside(&mut self, item: &Node, lead: Lead) -> Option<Piece> {
        match &item.kind {
            Kind::Repeat(repeat) if repeat.min > 0 && !matches!(repeat.body.kind, Kind::Set(_)) => {
                self.best(&repeat.body, lead)
            }
            Kind::Alternation(branches)
                if branches.len() <= MAX_BRANCHES && item.length().max.is_none() =>
            {
                let pieces = branches.iter().map(|branch| self.best(branch, lead));
                let Piece { paths, window, lead, .. } =
                    pieces.collect::<Option<Vec<Piece>>>()?.into_iter().reduce(either)?;
                self.piece(paths, window, lead)
            }
            _ => None,
        }
    }

    fn piece(&self, paths: Vec<Path>, window: usize, lead: Lead) -> Option<Piece> {
        let quote = self.appraiser(lead).probes(&paths, window)?;
        Some(Piece { lead, behind: 0, quote, paths, window })
    }

    /// The cheapest run of one class that `items` begin with.
    fn streak(&mut self, items: &[&Node], lead: Lead) -> Option<Quote> {
        let (mut bytes, mut len, mut utf8, mut quotes) = (ByteSet::NONE, 0, true, Vec::new());
        for item in items.iter().take(WINDOW) {
            bytes = bytes | self.speller.bytes(item);
            len += fewest_units(item);
            utf8 &= item.descendants().all(|node| match &node.kind {
                Kind::Set(set) => set.is_ascii() || set.unit() == Unit::Char,
                kind => !matches!(kind, Kind::Backref(_) | Kind::Call(_)),
            });
            if len > 1 {
                quotes.push(self.appraiser(lead).streak(bytes, len, utf8));
            }
        }
        cheapest(quotes.into_iter())
    }

    fn appraiser(&self, lead: Lead) -> Appraiser<'a> {
        let slack = lead.length.max.map_or(f64::INFINITY, |max| (max - lead.length.min) as f64);
        let expected_run = 1.0 / (1.0 - self.frequencies.of(lead.bytes)).max(0.02);
        let walk = if slack == 0.0 { 0.0 } else { ATTEMPT_COST / 2.0 };
        let hit_cost = ATTEMPT_COST + walk + LEAD_BYTE_COST * expected_run.min(slack);
        Appraiser { frequencies: self.frequencies, hit_cost }
    }
}

/// Whether `node` is one letter in its cases, whose few lengths paths can follow.
fn is_letter(node: &Node) -> bool {
    matches!(&node.kind, Kind::Set(set) if set.ranges().len() <= 4 && set.len() <= 4)
}

fn cheapest_piece(pieces: impl Iterator<Item = Piece>) -> Option<Piece> {
    pieces.min_by(|a, b| a.quote.cost.total_cmp(&b.quote.cost))
}

/// A piece that every match with one of two pieces has. Its quote is stale.
fn either(mut a: Piece, b: Piece) -> Piece {
    a.paths.extend(b.paths);
    let lead = Lead { length: a.lead.length.or(b.lead.length), bytes: a.lead.bytes | b.lead.bytes };
    Piece { lead, paths: bounded(a.paths), window: a.window.min(b.window), ..a }
}

/// The fewest characters, or bytes, that `node` consumes.
fn fewest_units(node: &Node) -> usize {
    match &node.kind {
        Kind::Set(_) => 1,
        Kind::Repeat(repeat) => fewest_units(&repeat.body).saturating_mul(repeat.min as usize),
        Kind::Concat(_) | Kind::Group(..) | Kind::Atomic(_) => {
            node.children().map(fewest_units).sum()
        }
        Kind::Alternation(branches) => branches.iter().map(fewest_units).min().unwrap_or(0),
        _ => 0,
    }
}
