//! Finds the pieces that every match of a pattern has, and guesses how rare each is.

use std::cell::Cell;

use static_regex_format::prefilter::MAX_STREAK;

use super::edges::{all_bytes, context, first_bytes, last_bytes, sequence};
use super::frequency::Frequencies;
use super::lead::Lead;
use super::spelling::{Path, WINDOW, end_bytes, spell};
use crate::byte_set::ByteSet;
use crate::tree::{Assertion, Direction, Kind, Node, Set};

/// No piece is trusted to be rarer than this.
pub const RAREST: f32 = 1e-7;
/// A plain piece that is this rare makes it needless to look at the others.
const RARE_ENOUGH: f32 = 2e-5;
/// Neighbouring bytes are far from independent, so each after the first counts for this power of its
/// frequency.
pub const NEIGHBOR_POWER: f32 = 0.7;
/// Numbers are common wherever a pattern looks for them, and so are the marks between them.
const RAREST_NUMBER: f32 = 0.01;
/// What a pattern spells out is commoner in its texts than elsewhere. So nothing is trusted to be rarer
/// than this that has one, two or three bytes to go by.
pub const RAREST_SHORT: [f32; 4] = [0.0, 0.01, 0.003, 0.0003];
/// The most bytes of a class that is narrow enough to tell something.
const NARROW_CLASS: usize = 24;
/// Those bounds are halved by each byte past this many. A UUID is rarer than a time of day.
const LONG_FORMAT: usize = 10;
/// The most pieces of each kind that are taken from one sequence.
const MAX_PIECES: usize = 32;
/// The fewest turns of a class that make a streak.
const MIN_STREAK: u32 = 4;
/// How many paths are spelled for one pattern, besides those of its first piece.
const FUEL: usize = 3000;

/// A few bytes that every match has.
#[derive(Clone, Debug)]
pub struct Piece {
    /// What a match holds before them.
    pub lead: Lead,
    /// How many of them lie before the match.
    pub behind: usize,
    /// What they are.
    pub shape: Shape,
    /// The share of offsets where they are expected.
    pub rate: f32,
    /// Pieces with the same place have no run between them.
    pub place: usize,
}

/// What a piece is.
#[derive(Clone, Debug)]
pub enum Shape {
    /// One of these.
    Paths(Vec<Path>),
    /// So many of some bytes in a row, or so many characters that begin with those.
    Streak { bytes: ByteSet, len: usize, counts_chars: bool },
    /// This, and then the end of the text.
    End(Path),
}

/// The search for pieces.
#[derive(Debug)]
pub struct Survey<'a> {
    frequencies: &'a Frequencies,
    fuel: Cell<usize>,
}

impl<'a> Survey<'a> {
    /// A survey of a pattern for text with these `frequencies`.
    pub fn new(frequencies: &'a Frequencies) -> Self {
        Self { frequencies, fuel: Cell::new(FUEL) }
    }

    /// The pieces of `items` in turn, which are a whole pattern if `is_root`.
    pub fn pieces(&self, items: &[&Node], is_root: bool) -> Vec<Piece> {
        let (mut pieces, mut places) = (Vec::new(), Vec::new());
        let (mut lead, mut led, mut place, mut stretch_end) = (Lead::default(), 0, 0, 0);
        for (index, item) in items.iter().enumerate() {
            let is_plain = plain_set(item).is_some_and(|(_, turns)| turns < MIN_STREAK);
            let starts_stretch = index >= stretch_end
                && (is_plain
                    || matches!(&item.kind, Kind::Look(look) if look.assertion == Assertion::LineEnd));
            if !starts_stretch && (is_plain || matches!(item.kind, Kind::Look(_) | Kind::Keep)) {
                continue;
            } else if pieces.len() >= MAX_PIECES || places.len() >= 2 * MAX_PIECES {
                break;
            }
            items[led..index].iter().for_each(|item| lead.push(item));
            led = index;
            let site = Site { items, index, lead: lead.clone(), place, is_root };
            if starts_stretch {
                let (path, taken) = plain_path(&items[index..]);
                pieces.push(self.piece(&site, vec![path]));
                stretch_end = index + taken.max(1);
            }
            pieces.extend(self.streak(&site));
            place += usize::from(
                matches!(&item.kind, Kind::Repeat(repeat) if repeat.max != Some(repeat.min)),
            );
            places.push(site);
        }
        for site in &places {
            let enough = if is_root { RARE_ENOUGH } else { RAREST_SHORT[3] };
            // A branch of a union is only found by paths.
            let mut usable =
                pieces.iter().filter(|piece| is_root || matches!(piece.shape, Shape::Paths(_)));
            if usable
                .any(|piece| piece.rate <= enough && piece.lead.is_fixed() | !site.lead.is_fixed())
            {
                break;
            }
            self.add_forked(site, &mut pieces);
        }
        if let [first, ..] = &places[..] {
            let has_rare = pieces.iter().any(|piece| {
                let Shape::Paths(paths) = &piece.shape else { return false };
                // A streak says no more than a literal that is the whole pattern.
                let is_all = matches!(&paths[..], [only] if only.certain >= items.len())
                    && items.iter().all(|item| matches!(item.kind, Kind::Set(_)));
                is_all || piece.rate <= RARE_ENOUGH && paths.len() <= 16
            });
            pieces.extend((is_root && !has_rare).then(|| self.whole_streak(first)).flatten());
        }
        pieces.extend(is_root.then(|| self.end(items)).flatten());
        pieces
    }

    /// Adds the pieces at `site` that can be spelled in several ways, and those inside its item.
    fn add_forked(&self, site: &Site<'_>, pieces: &mut Vec<Piece>) {
        if self.fuel.get() == 0 && !pieces.is_empty() {
            return;
        }
        let paths = spell(&site.items[site.index..]);
        self.fuel.set(
            self.fuel
                .get()
                .saturating_sub(paths.as_ref().map_or(100, |paths| paths.len().min(100))),
        );
        // What can be spelled without the runs at its start stands or falls with what follows them.
        let optional = site.items[site.index..]
            .iter()
            .take_while(|item| matches!(&item.kind, Kind::Repeat(repeat) if repeat.min == 0));
        let own = paths
            .map(|paths| Piece { place: site.place + optional.count(), ..self.piece(site, paths) });
        let is_rare = own.as_ref().is_some_and(|piece| piece.rate <= RARE_ENOUGH);
        pieces.extend(own);
        let inner = match &site.items[site.index].kind {
            _ if is_rare => return,
            Kind::Repeat(repeat) if repeat.min > 0 && !matches!(repeat.body.kind, Kind::Set(_)) => {
                self.pieces(&sequence(&repeat.body), false)
            }
            Kind::Lookaround(look) if look.direction == Direction::Forward && !look.negated => {
                self.pieces(&sequence(&look.body), false)
            }
            Kind::Alternation(branches) => self.cores(branches).into_iter().collect(),
            _ => return,
        };
        pieces.extend(inner.into_iter().map(|piece| Piece {
            lead: site.lead.then(&piece.lead),
            place: site.place,
            ..piece
        }));
    }

    /// The rarest piece of each branch, as one.
    fn cores(&self, branches: &[Node]) -> Option<Piece> {
        let (mut lead, mut all, mut rate) = (None::<Lead>, Vec::new(), 0.0);
        for branch in branches {
            let cores = self
                .pieces(&sequence(branch), false)
                .into_iter()
                .filter(|piece| matches!(piece.shape, Shape::Paths(_)));
            let price = |piece: &Piece| {
                piece.rate.max(RARE_ENOUGH / 10.0) * if piece.lead.has_gap { 8.0 } else { 1.0 }
            };
            let core = cores.min_by(|a, b| price(a).total_cmp(&price(b)))?;
            let Shape::Paths(paths) = core.shape else { return None };
            all.extend(paths);
            rate += core.rate;
            lead = Some(lead.map_or_else(|| core.lead.clone(), |lead| lead.or(&core.lead)));
        }
        Some(Piece { lead: lead?, behind: 0, shape: Shape::Paths(all), rate, place: 0 })
    }

    /// The piece that has `paths` at `site`, and what is known to stand just before them.
    fn piece(&self, site: &Site<'_>, mut paths: Vec<Path>) -> Piece {
        let (mut lead, mut behind) = (site.lead.clone(), 0);
        let mut before = Vec::new();
        // The `|` of `[0-9]{15,16}\|` is told by the digits before it.
        let literals =
            |path: &Path| path.bytes.iter().take(6).filter(|bytes| bytes.len() <= 4).count();
        let is_common = !site.is_root && paths.iter().any(|path| literals(path) < 3);
        if is_common || paths.iter().any(|path| path.certain < 6) || lead.stretches.is_empty() {
            if lead.near > 0 {
                before = last_bytes(
                    &site.items[..site.index],
                    if is_common { lead.near.min(3) } else { 1 },
                );
                let vague =
                    before.iter().take_while(|&&bytes| self.frequencies.of(bytes) >= 0.8).count();
                before.drain(..vague);
            }
            lead.near -= before.len();
            if site.is_root && lead.stretches.is_empty() {
                before = context(site.items);
                behind = before.len();
            }
        }
        // What is rare anyway gains nothing from a byte that only says where a word begins.
        if behind == 1 && self.frequencies.of(before[0]) > 0.1 && self.rate(&paths) < 1e-5 {
            (behind, before) = (0, Vec::new());
        }
        for path in paths.iter_mut().filter(|_| !before.is_empty()) {
            path.bytes.splice(..0, before.iter().copied());
            path.certain += before.len();
        }
        Piece {
            lead,
            behind,
            rate: self.rate(&paths),
            shape: Shape::Paths(paths),
            place: site.place,
        }
    }

    fn streak(&self, site: &Site<'_>) -> Option<Piece> {
        let Kind::Repeat(repeat) = &site.items[site.index].kind else { return None };
        let Kind::Set(set) = &repeat.body.kind else { return None };
        self.streak_of(site, set.first_bytes(), repeat.min as usize, set.wide().is_some())
    }

    /// The streak that the shortest match from `site` on is, as in a list of long words or an address.
    fn whole_streak(&self, site: &Site<'_>) -> Option<Piece> {
        let items = &site.items[site.index..];
        let bytes = items.iter().fold(ByteSet::NONE, |bytes, item| bytes | all_bytes(item));
        let len = items.iter().fold(0_usize, |len, item| len.saturating_add(item.length().min));
        let piece = self.streak_of(site, bytes, len, false).filter(|_| !bytes.contains(b' '))?;
        // Most such streaks are no match, so an attempt is made at each hit of a cluster.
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
        let (len, frequency) = (
            Some(len.min(MAX_STREAK)).filter(|&len| len >= MIN_STREAK as usize)?,
            self.frequencies.of(bytes),
        );
        // Hits come in clusters, and the attempt at a cluster's first tends to take in the others.
        let rate = frequency.powi(len as i32) * (1.0 - frequency).max(frequency / 4.0);
        let floor = if bytes.contains(b'0') && len < 7 { RAREST_NUMBER } else { 2.0 * RARE_ENOUGH };
        Some(Piece {
            lead: site.lead.clone(),
            behind: 0,
            shape: Shape::Streak { bytes, len, counts_chars },
            rate: rate.max(floor),
            place: site.place,
        })
    }

    /// The piece that ends the text, if every match of `items` does.
    fn end(&self, items: &[&Node]) -> Option<Piece> {
        let anchor = items.iter().rposition(
            |item| matches!(&item.kind, Kind::Look(look) if look.assertion == Assertion::TextEnd),
        );
        let end = match anchor {
            Some(anchor) => anchor,
            None => items.last()?.is_anchored(Assertion::TextEnd).then_some(items.len())?,
        };
        let is_single = |item: &&&Node| plain_set(item).is_some_and(|(_, turns)| turns == 1);
        let start = end - items[..end].iter().rev().take(WINDOW / 4).take_while(is_single).count();
        let (mut lead, mut path) = (Lead::default(), Path::default());
        items[..start].iter().for_each(|item| lead.push(item));
        for (set, _) in items[start..end].iter().filter_map(|item| plain_set(item)) {
            path.push_members(set, set.byte_lengths().0).then_some(())?;
        }
        Some(Piece {
            lead,
            behind: 0,
            rate: self.rate(std::slice::from_ref(&path)),
            shape: Shape::End(path),
            place: usize::MAX,
        })
    }

    fn rate(&self, paths: &[Path]) -> f32 {
        let mut sum = 0.0;
        for path in paths {
            let (mut product, mut least) = (1.0, 1.0);
            for &bytes in &path.bytes {
                let chance = self.frequencies.of(bytes);
                (product, least) = (product * chance, f32::min(least, chance));
                if product < 1e-12 {
                    break;
                }
            }
            sum += (least * (product / least).powf(NEIGHBOR_POWER)).max(RAREST);
        }
        f32::clamp(sum, paths.iter().map(floor).fold(0.0, f32::max), 1.0)
    }
}

/// A place in a sequence.
struct Site<'a> {
    items: &'a [&'a Node],
    index: usize,
    /// The lead of the item there.
    lead: Lead,
    place: usize,
    is_root: bool,
}

/// The least rate that a filter is trusted to have that tests a byte against each of `sets`. A narrow class
/// such as the digits counts for half a literal byte, and a broad one for nothing.
pub fn trusted_rate(sets: &[ByteSet]) -> f32 {
    let halves = |bytes: &ByteSet| match bytes.len() {
        0..=4 => 2,
        5..=NARROW_CLASS => 1,
        _ => 0,
    };
    let halves = sets.iter().map(halves).sum::<usize>().max(2);
    let rate = |literals: usize| *RAREST_SHORT.get(literals).unwrap_or(&RAREST);
    (rate(halves / 2) * rate(halves.div_ceil(2))).sqrt()
}

/// The least rate that `path` is trusted to have.
fn floor(path: &Path) -> f32 {
    let (digits, marks) = (
        ByteSet::range(b'0', b'9'),
        ByteSet::range(b',', b'/') | ByteSet::of(b':') | ByteSet::of(b' '),
    );
    let (mut is_number, mut has_marks) = (true, false);
    for &bytes in &path.bytes {
        if !bytes.meets(ByteSet::ASCII) {
            return 0.0;
        }
        is_number &= bytes & digits == digits || !(bytes & ByteSet::ASCII).meets(!(digits | marks));
        has_marks |= !bytes.meets(!marks);
    }
    let short = match is_number && path.bytes.iter().any(|&bytes| bytes & digits == digits) {
        true => RAREST_NUMBER * if has_marks { 1.0 } else { 2.0 },
        false if path.bytes.iter().any(|bytes| bytes.len() <= 4) => trusted_rate(&path.bytes),
        false => 0.0,
    };
    short * 0.5_f32.powi(path.bytes.len().saturating_sub(LONG_FORMAT) as i32)
}

/// The set of `item` and its turns, if they always take the same number of bytes.
fn plain_set(item: &Node) -> Option<(&Set, u32)> {
    let (kind, turns) = match &item.kind {
        Kind::Repeat(repeat) if repeat.max == Some(repeat.min) => (&repeat.body.kind, repeat.min),
        kind => (kind, 1),
    };
    match kind {
        Kind::Set(set) if set.byte_lengths().0 == set.byte_lengths().1 && !set.is_empty() => {
            Some((set, turns))
        }
        _ => None,
    }
}

/// The one path that `items` begin with, and how many of them it spells whole.
fn plain_path(items: &[&Node]) -> (Path, usize) {
    let (mut path, mut taken) = (Path::default(), 0);
    while taken < items.len() && path.certain < WINDOW {
        if let Some((set, turns)) = plain_set(items[taken]) {
            (0..turns.min(WINDOW as u32))
                .for_each(|_| _ = path.push_members(set, set.byte_lengths().0));
            path.truncate(path.certain.min(WINDOW + 3));
        } else if let Some(end) = end_bytes(items[taken]) {
            path.bytes.push(end);
            return (path, taken + 1);
        } else if !matches!(items[taken].kind, Kind::Look(_)) {
            let (next, turns) = match &items[taken].kind {
                Kind::Repeat(repeat) if matches!(&repeat.body.kind, Kind::Set(set) if set.wide().is_none()) => {
                    (first_bytes(&items[taken..]), repeat.min.clamp(1, 8))
                }
                _ => (first_bytes(&items[taken..]), 1),
            };
            next.into_iter()
                .flat_map(|bytes| (0..turns).map(move |_| bytes))
                .for_each(|bytes: ByteSet| path.push(bytes));
            break;
        }
        taken += 1;
    }
    (path, taken)
}
