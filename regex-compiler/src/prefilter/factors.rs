//! Picks the pieces that are worth a scan.

use static_regex_format::prefilter::{MAX_FACTORS, Method};

use super::frequency::Frequencies;
use super::lead::Lead;
use super::scan::ScanPlan;
use super::survey::{Piece, Shape};

/// The cycles of a failed attempt, and of a hit besides.
const ATTEMPT_COST: f32 = 30.0;
const HIT_COST: f32 = 20.0;
/// The cycles of walking back over a lead whose length varies.
const WALK_COST: f32 = 40.0;
/// How many of the rarest pieces have their scans priced.
const FINALISTS: usize = 3;
/// The greatest hit rate of a second factor, and of any after that.
const MAX_LATER_RATE: [f32; 2] = [0.08, 0.0005];
/// The greatest hit rate of a factor of an anchored pattern, whose one attempt may cost little more
/// than the scan.
const MAX_ANCHORED_RATE: f32 = 0.004;

/// The greatest rate that the frequencies alone may give a factor that goes ahead of a streak.
const MAX_UNPROVEN_RATE: f32 = 0.001;

/// A piece of every match, with its scan.
#[derive(Clone, Debug)]
pub struct Factor {
    /// How it is found.
    pub scan: ScanPlan,
    /// How many of its bytes lie inside the text for certain.
    pub certain: usize,
    /// How many lie before the match.
    pub behind: usize,
    /// What a match holds before it.
    pub lead: Lead,
    /// The share of offsets where its scan is expected to hit.
    pub rate: f32,
    place: usize,
}

impl Factor {
    fn of(piece: &Piece, frequencies: &Frequencies) -> Option<Self> {
        let certain = match &piece.shape {
            Shape::Paths(paths) => paths.iter().map(|path| path.certain).min()?,
            Shape::Streak { len, .. } => *len,
            Shape::End(path) => path.certain,
        };
        let scan = ScanPlan::of(piece, frequencies, hit_cost(&piece.lead))?;
        Some(Self {
            rate: scan.hit_rate.max(piece.rate),
            scan,
            certain,
            behind: piece.behind,
            lead: piece.lead.clone(),
            place: piece.place,
        })
    }

    fn cost(&self) -> f32 {
        self.scan.cost + self.rate * hit_cost(&self.lead) + doubt(&self.lead)
    }
}

fn hit_cost(lead: &Lead) -> f32 {
    let attempts = match lead.far() {
        _ if lead.is_fixed() => 1.0,
        _ if lead.has_gap => 10.0,
        Some(..=4) => 1.2,
        _ => 3.0,
    };
    HIT_COST + ATTEMPT_COST * attempts + if lead.is_fixed() { 0.0 } else { WALK_COST }
}

/// What a pattern spells out is commoner in its texts than its letters suggest, and a lead makes each
/// such hit dearer.
fn doubt(lead: &Lead) -> f32 {
    1e-3 * hit_cost(lead)
}

/// The factor that a search scans for, unless trying the `first_rate` of offsets that can start a
/// match is cheaper.
pub fn first(pieces: &[Piece], frequencies: &Frequencies, first_rate: f32) -> Option<Factor> {
    let is_end = |piece: &&Piece| matches!(piece.shape, Shape::End(_));
    // The end of the text rules out nearly all of it, unless the lead can span lines without bound.
    if let Some(end) =
        pieces.iter().find(is_end).filter(|end| !end.lead.spans_lines() || end.rate < 1e-3)
    {
        return Factor::of(end, frequencies);
    }
    let guess = |piece: &Piece| {
        let forks = match &piece.shape {
            Shape::Paths(paths) => 0.01 * paths.len().saturating_sub(1).min(8) as f32,
            _ => 0.2,
        };
        piece.rate * hit_cost(&piece.lead) + doubt(&piece.lead) + forks
    };
    let mut ranked: Vec<(f32, &Piece)> =
        pieces.iter().filter(|piece| !is_end(piece)).map(|piece| (guess(piece), piece)).collect();
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut best, mut least) = (None, 0.3 + first_rate * (ATTEMPT_COST + HIT_COST) * 1.2);
    for (guess, piece) in ranked.into_iter().take(FINALISTS) {
        if guess + 0.045 > least {
            break;
        }
        if let Some(factor) = Factor::of(piece, frequencies)
            .filter(|factor| factor.rate < 0.9 && factor.cost() < least)
        {
            (least, best) = (factor.cost(), Some(factor));
        }
    }
    best
}

/// A factor to scan for ahead of `first`, if that is a streak: one that is quick to find and may well
/// be rare, as the `|` of `[0-9]{15}\|` is. If it is common after all, its first false hit hands the search
/// on to `first`.
pub fn ahead_of(first: &Factor, pieces: &[Piece], frequencies: &Frequencies) -> Option<Factor> {
    let is_slow = matches!(first.scan.method, Method::Streak | Method::CharStreak)
        && first.rate <= MAX_LATER_RATE[1];
    let others = by_rarity(pieces).into_iter().filter(|piece| {
        is_slow
            && !piece.lead.has_gap
            && matches!(&piece.shape, Shape::Paths(paths) if paths.len() == 1)
    });
    let is_quick = |factor: &Factor| {
        2.5 * factor.scan.cost <= first.scan.cost && factor.scan.leading_rate <= MAX_UNPROVEN_RATE
    };
    let quick =
        others.take(FINALISTS).filter_map(|it| Factor::of(it, frequencies)).find(is_quick)?;
    Some(Factor { rate: first.rate, ..quick })
}

/// Adds to `factors` those that can rule out what the first lets through, until there are `most`.
pub fn add_later(
    factors: &mut Vec<Factor>,
    pieces: &[Piece],
    frequencies: &Frequencies,
    most: usize,
) {
    for piece in by_rarity(pieces) {
        let max_rate = MAX_LATER_RATE[usize::from(factors.len() > 1)];
        if factors.len() >= most.min(MAX_FACTORS) || piece.rate > max_rate {
            break;
        } else if piece.behind == 0 && factors.iter().all(|factor| factor.place != piece.place) {
            let factor = Factor::of(piece, frequencies)
                .filter(|factor| factor.rate <= max_rate && factor.scan.cost < 0.5);
            factors.extend(factor.map(|mut factor| {
                factor.lead.coarsen(3);
                factor
            }));
        }
    }
}

/// The factors of an anchored pattern: those that its attempt would reach only across a gap.
pub fn anchored(pieces: &[Piece], frequencies: &Frequencies, most: usize) -> Vec<Factor> {
    let mut factors: Vec<Factor> = Vec::new();
    for piece in by_rarity(pieces).into_iter().take_while(|piece| piece.rate <= MAX_ANCHORED_RATE) {
        if factors.len() < most.min(2)
            && piece.lead.has_gap
            && factors.iter().all(|factor| factor.place != piece.place)
        {
            factors.extend(
                Factor::of(piece, frequencies)
                    .filter(|factor| factor.rate <= 10.0 * MAX_ANCHORED_RATE),
            );
        }
    }
    factors
}

fn by_rarity(pieces: &[Piece]) -> Vec<&Piece> {
    let mut ranked: Vec<&Piece> = pieces.iter().collect();
    ranked.sort_by(|a, b| a.rate.total_cmp(&b.rate));
    ranked
}
