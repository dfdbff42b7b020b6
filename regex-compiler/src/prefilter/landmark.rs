//! Looks for the piece of a pattern that is cheapest to scan for, wherever it stands.

use super::edges::{self, sequence};
use super::frequency::Frequencies;
use super::pricing::{Appraiser, Quote, STREAK_COST, cheapest};
use super::spelling::{Path, Speller, WINDOW, bounded};
use crate::byte_set::ByteSet;
use crate::tree::{Assertion, Direction, Kind, Length, Node, Unit};

/// How many pieces are priced, which bounds the time that this takes.
const MAX_PIECES: usize = 32;
/// An alternation with more branches is only searched for by its beginning.
const MAX_BRANCHES: usize = 16;
/// A shorter streak is no better than probes.
const MIN_STREAK: usize = 4;
/// The cycles that leaving the scan for one attempt costs.
const ATTEMPT_COST: f64 = 40.0;
/// The cycles that each byte before a landmark costs, read backwards and then forwards.
const LEAD_BYTE_COST: f64 = 3.0;
/// However rare a piece looks, the user expects to find it: at this share of offsets.
const TRUE_HIT_RATE: f64 = 0.002;
/// A commoner piece is not worth walking back from.
const MAX_INNER_HIT_RATE: f64 = 0.03;
/// What it costs that a piece lies within a loop, where a long run makes every offset a hit.
const IN_LOOP_COST: f64 = 0.2;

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
    /// How far before the end of the text it may stand although its paths do not fit there.
    pub before_end: Option<usize>,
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
        let window = root.length().min.min(WINDOW);
        let mut paths = self.speller.paths_within(&[root], window);
        paths.iter_mut().for_each(|path| _ = path.bytes.splice(..0, context.iter().copied()));
        Some(Piece { behind: context.len(), ..self.piece(paths, context.len() + window, lead)? })
    }

    fn best(&mut self, node: &Node, mut lead: Lead) -> Option<Piece> {
        let items = sequence(node);
        let lengths: Vec<Length> = items.iter().map(|item| item.length()).collect();
        let mut rest_len: usize = lengths.iter().map(|length| length.min).sum();
        let (mut pieces, mut is_fresh, mut last_tried) = (Vec::new(), true, 0);
        for (index, length) in lengths.into_iter().enumerate() {
            if self.pieces_left == 0 {
                break;
            }
            let (before, rest, item) = (&items[..index], &items[index..], items[index]);
            if length.max == Some(0) {
                pieces.extend(self.ahead(before, item, lead));
                continue;
            }
            // Within a stretch of fixed widths, one piece's window covers the next few.
            if is_fresh || lead.length.min >= last_tried + WINDOW / 2 {
                (is_fresh, last_tried) = (false, lead.length.min);
                pieces.extend(self.between(before, rest, rest_len, lead));
            }
            pieces.extend(self.inside(item, lead));
            is_fresh |= length.exact().is_none() && !is_letter(item);
            rest_len -= length.min;
            let bytes = lead.bytes | self.speller.bytes(item);
            lead = Lead { length: lead.length.then(length), bytes };
        }
        cheapest_piece(pieces.into_iter())
    }

    /// The piece where `rest` begins, which spans `min_len` bytes at least, or a byte earlier if
    /// `before` says what stands there.
    fn between(
        &mut self,
        before: &[&Node],
        rest: &[&Node],
        min_len: usize,
        lead: Lead,
    ) -> Option<Piece> {
        self.pieces_left = self.pieces_left.checked_sub(1)?;
        let window = Some(min_len.min(WINDOW)).filter(|&window| window > 0)?;
        let paths = self.speller.paths_within(rest, window);
        let mut piece = match edges::last_bytes(before) {
            None => self.piece(paths.clone(), window, lead),
            Some(previous) => {
                let mut paths = paths.clone();
                paths.iter_mut().for_each(|path| path.bytes.insert(0, previous));
                let Length { min, max } = lead.length;
                let length = Length { min: min - 1, max: max.map(|max| max - 1) };
                self.piece(paths, window + 1, Lead { length, ..lead })
            }
        };
        if piece.as_ref().is_none_or(|piece| piece.quote.cost > STREAK_COST) {
            let streak =
                self.streak(rest, lead).and_then(|quote| self.priced(quote, paths, window, lead));
            piece = cheapest_piece(piece.into_iter().chain(streak));
        }
        let mut piece = piece?;
        if rest[0].length().max.is_none() {
            let others = self.speller.bytes(rest[0]).complement();
            let is_within = |path: &Path| path.bytes.iter().all(|&it| it & others == ByteSet::NONE);
            if piece.paths.iter().any(is_within) {
                piece.quote.cost += IN_LOOP_COST;
            }
        }
        Some(piece)
    }

    /// The piece that a lookahead or a line's end asks for.
    fn ahead(&mut self, before: &[&Node], test: &Node, lead: Lead) -> Option<Piece> {
        match &test.kind {
            Kind::Lookaround(look) if look.direction == Direction::Forward && !look.negated => {
                let start = self.between(before, &[&look.body], look.body.length().min, lead);
                cheapest_piece(start.into_iter().chain(self.best(&look.body, lead)))
            }
            Kind::Look(look) if matches!(look.assertion, Assertion::Next | Assertion::LineEnd) => {
                let next = Node::new(Kind::Set(look.set.clone()), test.span);
                let piece = self.between(before, &[&next], 1, lead)?;
                let before_end = (look.assertion == Assertion::LineEnd).then_some(piece.window - 1);
                Some(Piece { before_end, ..piece })
            }
            _ => None,
        }
    }

    /// The best piece within a loop's first iteration, or one from each branch of an alternation.
    fn inside(&mut self, item: &Node, lead: Lead) -> Option<Piece> {
        match &item.kind {
            Kind::Repeat(repeat) if repeat.min > 0 && !matches!(repeat.body.kind, Kind::Set(_)) => {
                let mut piece = self.best(&repeat.body, lead)?;
                piece.quote.cost += if repeat.max.is_none() { IN_LOOP_COST } else { 0.0 };
                Some(piece)
            }
            Kind::Alternation(branches)
                if branches.len() <= MAX_BRANCHES && item.length().max.is_none() =>
            {
                let pieces = branches.iter().map(|branch| {
                    self.best(branch, lead).filter(|piece| piece.before_end.is_none())
                });
                let Piece { paths, window, lead, .. } =
                    pieces.collect::<Option<Vec<Piece>>>()?.into_iter().reduce(either)?;
                self.piece(paths, window, lead)
            }
            _ => None,
        }
    }

    fn piece(&self, paths: Vec<Path>, window: usize, lead: Lead) -> Option<Piece> {
        self.priced(self.appraiser(lead).probes(&paths, window)?, paths, window, lead)
    }

    /// Adds to a scan's price what walking back from its true hits costs.
    fn priced(
        &self,
        mut quote: Quote,
        paths: Vec<Path>,
        window: usize,
        lead: Lead,
    ) -> Option<Piece> {
        quote.cost += TRUE_HIT_RATE * (self.appraiser(lead).hit_cost - ATTEMPT_COST);
        (lead.length.exact().is_some() || quote.hit_rate <= MAX_INNER_HIT_RATE).then_some(Piece {
            lead,
            behind: 0,
            before_end: None,
            quote,
            paths,
            window,
        })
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
            if len >= MIN_STREAK {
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
