//! Extracts the required factors of a pattern from its tree, as *pieces* that are yet to be ranked.
//!
//! A pattern is taken as a sequence of items. `\w+@(?:com|org)[0-9]{6}$` has pieces that begin at
//! the `@` and at the alternation, a streak of six digits, and the end of the text.

use std::cell::Cell;
use std::slice;

use static_regex_format::prefilter::MAX_STREAK;

use super::edges::{all_bytes, context, last_bytes, sequence};
use super::frequency::Frequencies;
use super::lead::Lead;
use super::plain::{plain_path, plain_set};
use super::rarity::{self, RAREST_NUMBER};
use super::spelling::{Path, WINDOW, spell};
use crate::byte_set::ByteSet;
use crate::tree::{Assertion, Direction, Kind, Node};

/// A piece this rare costs next to nothing in attempts, so no better one is sought.
const RARE_ENOUGH: f32 = 2e-5;
/// The same inside a branch or a loop, of which a pattern may have thousands.
const RARE_ENOUGH_INSIDE: f32 = rarity::floor_of_literals(3);
/// The most plain pieces that are taken from one sequence. This bounds the work on a long pattern.
const MAX_PIECES: usize = 32;
/// The fewest members of a class that make a streak. Fewer are found as quickly by a probe for
/// each.
const MIN_STREAK: u32 = 4;
/// Times, sizes and ports have fewer digits than this, so only a longer streak of them may be rare.
const LONG_NUMBER: usize = 7;
/// A scan for more paths than this is slow enough that a streak may beat it.
const FEW_PATHS: usize = 16;
/// A path of this many bytes needs no help from those before it.
const LONG_PATH: usize = 6;
/// A byte that passes this often is not worth adding to a path.
const VAGUE: f32 = 0.8;
/// How many paths are spelled for one pattern, besides those of the first piece of each sequence.
const FUEL: usize = 3000;
/// The most fuel that one piece takes, so that a long list leaves some for what follows it.
const MAX_FUEL_PER_PIECE: usize = 100;

/// A few bytes that every match has.
#[derive(Clone, Debug)]
pub struct Piece {
    /// What a match holds before them.
    pub lead: Lead,
    /// How many of them lie before the match, as those of a lookbehind do.
    pub behind: usize,
    /// What they are.
    pub shape: Shape,
    /// The share of offsets where they are expected.
    pub rate: f32,
    /// How many repeats of varying length come before them. Pieces of one segment lie close
    /// together, so a scan for a second rules out little.
    pub segment: usize,
}

/// What a piece is.
#[derive(Clone, Debug)]
pub enum Shape {
    /// Any one of these.
    Paths(Vec<Path>),
    /// `len` of `bytes` in a row, or with `counts_chars` so many characters that begin with those.
    Streak { bytes: ByteSet, len: usize, counts_chars: bool },
    /// This, and then the end of the text.
    End(Path),
}

/// The search for pieces.
#[derive(Debug)]
pub struct PieceFinder<'a> {
    frequencies: &'a Frequencies,
    fuel: Cell<usize>,
}

/// An item of a sequence where a piece may begin.
struct Site<'a> {
    items: &'a [&'a Node],
    index: usize,
    /// What the items before it match.
    lead: Lead,
    segment: usize,
    is_root: bool,
}

impl<'a> PieceFinder<'a> {
    /// A finder for text with these `frequencies`.
    pub fn new(frequencies: &'a Frequencies) -> Self {
        Self { frequencies, fuel: Cell::new(FUEL) }
    }

    /// The pieces of the sequence `items`, which is a whole pattern if `is_root`.
    pub fn pieces(&self, items: &[&Node], is_root: bool) -> Vec<Piece> {
        let (mut pieces, sites) = self.plain_pieces(items, is_root);
        for site in &sites {
            if has_enough(&pieces, site) {
                break;
            }
            self.add_forked(site, &mut pieces);
        }
        if is_root {
            if let Some(first) = sites.first().filter(|_| !beats_whole_streak(&pieces, items)) {
                pieces.extend(self.whole_streak(first));
            }
            pieces.extend(self.end(items));
        }
        pieces
    }

    /// The pieces that are cheap to find, which are rows of plain items and streaks, and the sites
    /// where others may begin.
    fn plain_pieces<'n>(
        &self,
        items: &'n [&'n Node],
        is_root: bool,
    ) -> (Vec<Piece>, Vec<Site<'n>>) {
        let (mut pieces, mut sites) = (Vec::new(), Vec::new());
        let (mut lead, mut lead_end, mut segment, mut row_end) = (Lead::default(), 0, 0, 0);
        for (index, item) in items.iter().enumerate() {
            let is_plain = plain_set(item).is_some_and(|(_, count)| count < MIN_STREAK);
            let starts_row = index >= row_end && (is_plain || is_look(item, Assertion::LineEnd));
            if !starts_row && (is_plain || matches!(item.kind, Kind::Look(_) | Kind::Keep)) {
                continue;
            } else if pieces.len() >= MAX_PIECES || sites.len() >= 2 * MAX_PIECES {
                break;
            }
            items[lead_end..index].iter().for_each(|item| lead.push(item));
            lead_end = index;
            let site = Site { items, index, lead: lead.clone(), segment, is_root };
            if starts_row {
                let (path, taken) = plain_path(&items[index..]);
                pieces.push(self.piece(&site, vec![path]));
                row_end = index + taken.max(1);
            }
            pieces.extend(self.streak(&site));
            if matches!(&item.kind, Kind::Repeat(repeat) if repeat.max != Some(repeat.min)) {
                segment += 1;
            }
            sites.push(site);
        }
        (pieces, sites)
    }

    /// Adds the piece at `site` with a path for each way to go on, and the pieces inside its item.
    fn add_forked(&self, site: &Site<'_>, pieces: &mut Vec<Piece>) {
        if self.fuel.get() == 0 && !pieces.is_empty() {
            return;
        }
        let items = &site.items[site.index..];
        let paths = spell(items);
        let spent = paths.as_ref().map_or(usize::MAX, Vec::len).min(MAX_FUEL_PER_PIECE);
        self.fuel.set(self.fuel.get().saturating_sub(spent));
        if let Some(paths) = paths {
            // The piece of ` *=` is found wherever that of `=` is, so it takes that one's segment.
            let is_optional = |item: &&&Node| matches!(&item.kind, Kind::Repeat(it) if it.min == 0);
            let segment = site.segment + items.iter().take_while(is_optional).count();
            let piece = Piece { segment, ..self.piece(site, paths) };
            let is_rare = piece.rate <= RARE_ENOUGH;
            pieces.push(piece);
            if is_rare {
                return;
            }
        }
        let inner = match &items[0].kind {
            Kind::Repeat(repeat) if repeat.min > 0 && !matches!(repeat.body.kind, Kind::Set(_)) => {
                self.pieces(&sequence(&repeat.body), false)
            }
            Kind::Lookaround(look) if look.direction == Direction::Forward && !look.negated => {
                self.pieces(&sequence(&look.body), false)
            }
            Kind::Alternation(branches) => self.union_of_branches(branches).into_iter().collect(),
            _ => return,
        };
        pieces.extend(inner.into_iter().map(|piece| Piece {
            lead: site.lead.then(&piece.lead),
            segment: site.segment,
            ..piece
        }));
    }

    /// The rarest piece of each branch, as one: `@` or `://` for `\w+@\w+|\w+://\w+`.
    fn union_of_branches(&self, branches: &[Node]) -> Option<Piece> {
        // Among very rare pieces the lead decides, since a gap in it means many attempts for a hit.
        let price = |piece: &Piece| {
            piece.rate.max(RARE_ENOUGH / 10.0) * if piece.lead.has_gap { 8.0 } else { 1.0 }
        };
        let (mut lead, mut all, mut rate) = (None::<Lead>, Vec::new(), 0.0);
        for branch in branches {
            let pieces = self.pieces(&sequence(branch), false).into_iter();
            let usable = pieces.filter(|piece| matches!(piece.shape, Shape::Paths(_)));
            let best = usable.min_by(|a, b| price(a).total_cmp(&price(b)))?;
            let Shape::Paths(paths) = best.shape else { return None };
            all.extend(paths);
            rate += best.rate;
            lead = Some(lead.map_or_else(|| best.lead.clone(), |lead| lead.or(&best.lead)));
        }
        Some(Piece { lead: lead?, behind: 0, shape: Shape::Paths(all), rate, segment: 0 })
    }

    /// The piece that has `paths` at `site`. Weak paths take in what is known to stand before them,
    /// as the `|` of `[0-9]{15,16}\|` does a digit.
    fn piece(&self, site: &Site<'_>, mut paths: Vec<Path>) -> Piece {
        let (mut lead, mut before, mut behind) = (site.lead.clone(), Vec::new(), 0);
        let literals = |path: &Path| {
            path.bytes.iter().take(LONG_PATH).filter(|&&bytes| rarity::is_literal(bytes)).count()
        };
        // One common branch spoils a union, so there a path is made up to about three literal
        // bytes.
        let is_common = !site.is_root && paths.iter().any(|path| literals(path) < 3);
        let is_short = paths.iter().any(|path| path.certain < LONG_PATH);
        if site.is_root && lead.stretches.is_empty() {
            before = context(site.items);
            behind = before.len();
        } else if lead.near > 0 && (is_common || is_short) {
            let most = if is_common { lead.near.min(3) } else { 1 };
            before = last_bytes(&site.items[..site.index], most);
            let is_vague = |bytes: &&ByteSet| self.frequencies.of(**bytes) >= VAGUE;
            before.drain(..before.iter().take_while(is_vague).count());
            lead.near -= before.len();
        }
        // What is rare anyway gains nothing from a byte that only says where a word begins.
        if behind == 1 && self.frequencies.of(before[0]) > 0.1 && self.rate(&paths) < 1e-5 {
            (behind, before) = (0, Vec::new());
        }
        for path in paths.iter_mut().filter(|_| !before.is_empty()) {
            path.bytes.splice(..0, before.iter().copied());
            path.certain += before.len();
        }
        let rate = self.rate(&paths);
        Piece { lead, behind, shape: Shape::Paths(paths), rate, segment: site.segment }
    }

    /// The streak of the item at `site`, if that is a run such as `[0-9]{6,}`.
    fn streak(&self, site: &Site<'_>) -> Option<Piece> {
        let Kind::Repeat(repeat) = &site.items[site.index].kind else { return None };
        let Kind::Set(set) = &repeat.body.kind else { return None };
        self.streak_of(site, set.first_bytes(), repeat.min as usize, set.wide().is_some())
    }

    /// All items from `site` on as one streak: a list of long words is at least so many letters in
    /// a row. With a space among its bytes, any sentence would be such a streak.
    fn whole_streak(&self, site: &Site<'_>) -> Option<Piece> {
        let items = &site.items[site.index..];
        let bytes = items.iter().fold(ByteSet::NONE, |bytes, item| bytes | all_bytes(item));
        let len = items.iter().fold(0_usize, |len, item| len.saturating_add(item.length().min));
        let piece = self.streak_of(site, bytes, len, false).filter(|_| !bytes.contains(b' '))?;
        // Most such streaks are no match, so each of their overlapping hits costs an attempt.
        let rate = self.frequencies.of(bytes).powi(len.min(MAX_STREAK) as i32);
        Some(Piece { rate: piece.rate.max(rate), ..piece })
    }

    fn streak_of(
        &self,
        site: &Site<'_>,
        bytes: ByteSet,
        len: usize,
        counts_chars: bool,
    ) -> Option<Piece> {
        if len < MIN_STREAK as usize {
            return None;
        }
        let (len, frequency) = (len.min(MAX_STREAK), self.frequencies.of(bytes));
        // A long run has overlapping hits, and the attempt at the first tends to take in the
        // others.
        let rate = frequency.powi(len as i32) * (1.0 - frequency).max(frequency / 4.0);
        let is_number = bytes.contains(b'0') && len < LONG_NUMBER;
        // A streak is slow to scan for, so it never counts as rare enough to end the search.
        let floor = if is_number { RAREST_NUMBER } else { 2.0 * RARE_ENOUGH };
        Some(Piece {
            lead: site.lead.clone(),
            behind: 0,
            shape: Shape::Streak { bytes, len, counts_chars },
            rate: rate.max(floor),
            segment: site.segment,
        })
    }

    /// The piece that ends the text, if every match of `items` does.
    fn end(&self, items: &[&Node]) -> Option<Piece> {
        let end = match items.iter().rposition(|item| is_look(item, Assertion::TextEnd)) {
            Some(anchor) => anchor,
            None => items.last()?.is_anchored(Assertion::TextEnd).then_some(items.len())?,
        };
        let is_single = |item: &&&Node| plain_set(item).is_some_and(|(_, count)| count == 1);
        // Each takes up to four bytes.
        let start = end - items[..end].iter().rev().take(WINDOW / 4).take_while(is_single).count();
        let (mut lead, mut path) = (Lead::default(), Path::default());
        items[..start].iter().for_each(|item| lead.push(item));
        for (set, _) in items[start..end].iter().filter_map(|item| plain_set(item)) {
            path.push_members(set, set.byte_lengths().0).then_some(())?;
        }
        let rate = self.rate(slice::from_ref(&path));
        Some(Piece { lead, behind: 0, shape: Shape::End(path), rate, segment: usize::MAX })
    }

    fn rate(&self, paths: &[Path]) -> f32 {
        rarity::rate(paths, self.frequencies)
    }
}

/// Whether one of `pieces` is so good that `site` need not be spelled: it is rare, and its lead is
/// fixed if that of `site` is.
fn has_enough(pieces: &[Piece], site: &Site<'_>) -> bool {
    let enough = if site.is_root { RARE_ENOUGH } else { RARE_ENOUGH_INSIDE };
    pieces.iter().any(|piece| {
        // Only paths can stand for a branch in a union.
        let is_usable = site.is_root || matches!(piece.shape, Shape::Paths(_));
        is_usable && piece.rate <= enough && (piece.lead.is_fixed() || !site.lead.is_fixed())
    })
}

/// Whether one of `pieces` is rare and quick to find, or spells all of `items` and so says more
/// than their streak would.
fn beats_whole_streak(pieces: &[Piece], items: &[&Node]) -> bool {
    pieces.iter().any(|piece| {
        let Shape::Paths(paths) = &piece.shape else { return false };
        let is_all = matches!(&paths[..], [only] if only.certain >= items.len())
            && items.iter().all(|item| matches!(item.kind, Kind::Set(_)));
        is_all || piece.rate <= RARE_ENOUGH && paths.len() <= FEW_PATHS
    })
}

fn is_look(item: &Node, assertion: Assertion) -> bool {
    matches!(&item.kind, Kind::Look(look) if look.assertion == assertion)
}
