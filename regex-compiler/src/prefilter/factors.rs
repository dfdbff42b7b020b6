//! Picks the pieces that are worth a scan, by a model of their cost in cycles per byte of text.
//!
//! The first factor finds the candidates. Later ones rule some of those out before an attempt is
//! made: `error.*disk` needs none at an `error` after the last `disk`.

use static_regex_format::prefilter::{MAX_FACTORS, Method};

use super::frequency::Frequencies;
use super::lead::Lead;
use super::pieces::{Piece, Shape};
use super::scan::ScanPlan;

/// The cycles of a failed attempt.
const ATTEMPT_COST: f32 = 30.0;
/// The cycles of leaving a scan at a hit and starting it again.
const HIT_COST: f32 = 20.0;
/// The cycles of walking back over a lead whose length varies.
const WALK_COST: f32 = 40.0;
/// The cost of the search for a match's first byte, which is what goes without a factor.
const FIRST_BYTE_COST: f32 = 0.3;
/// About the cost of the quickest scan.
const MIN_SCAN_COST: f32 = 0.045;
/// A scan that costs this much is too slow to run beside the first.
const MAX_LATER_COST: f32 = 0.5;
/// How many of the most promising pieces have their scans planned, which takes the build some time.
const FINALISTS: usize = 3;
/// The rate of hits that is added to every guess, because a pattern's own texts tend to have its
/// pieces.
const UNFORESEEN_RATE: f32 = 1e-3;
/// A scan that hits this often rules out nothing.
const USELESS_RATE: f32 = 0.9;
/// The greatest hit rate of a second factor, and of any after that.
const MAX_LATER_RATE: [f32; 2] = [0.08, 0.0005];
/// The most stretches in the lead of a later factor, which only rules out and so may be rough.
const MAX_LATER_STRETCHES: usize = 3;
/// The greatest rate of a piece of an anchored pattern, whose one attempt may cost little more than
/// the scan. That scan, which tests only some of the piece, may hit ten times as often.
const MAX_ANCHORED_RATE: f32 = 0.004;
/// The greatest rate of the leading probes of a factor that goes ahead of a streak.
const MAX_AHEAD_RATE: f32 = 0.001;
/// How many times as fast as the streak's its scan must be.
const MIN_AHEAD_SPEEDUP: f32 = 2.5;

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
    /// [`Piece::segment`].
    segment: usize,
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
            segment: piece.segment,
        })
    }

    fn cost(&self) -> f32 {
        self.scan.cost + self.rate * hit_cost(&self.lead) + unforeseen_cost(&self.lead)
    }
}

/// The cycles that a hit costs. Each offset where its `lead` may begin takes an attempt.
fn hit_cost(lead: &Lead) -> f32 {
    let attempts = match lead.far() {
        _ if lead.is_fixed() => 1.0,
        _ if lead.has_gap => 10.0,
        Some(..=4) => 1.2,
        _ => 3.0,
    };
    HIT_COST + ATTEMPT_COST * attempts + if lead.is_fixed() { 0.0 } else { WALK_COST }
}

/// The cost of the hits that no guess foresees. Among rare pieces it favours the simplest lead.
fn unforeseen_cost(lead: &Lead) -> f32 {
    UNFORESEEN_RATE * hit_cost(lead)
}

/// The factor that a search scans for, unless trying the `first_rate` of offsets that can start a
/// match is cheaper.
pub fn first(pieces: &[Piece], frequencies: &Frequencies, first_rate: f32) -> Option<Factor> {
    let is_end = |piece: &&Piece| matches!(piece.shape, Shape::End(_));
    // The end of the text rules out nearly all of it, unless the lead can span any number of lines
    // and the last bytes are common.
    let is_telling = |end: &&Piece| !end.lead.spans_lines() || end.rate < UNFORESEEN_RATE;
    if let Some(end) = pieces.iter().find(is_end).filter(is_telling) {
        return Factor::of(end, frequencies);
    }
    let guess = |piece: &Piece| {
        // About what its scan costs beyond the quickest: a little for each path, or that of a
        // streak.
        let scan = match &piece.shape {
            Shape::Paths(paths) => 0.01 * paths.len().saturating_sub(1).min(8) as f32,
            _ => 0.2,
        };
        piece.rate * hit_cost(&piece.lead) + unforeseen_cost(&piece.lead) + scan
    };
    let mut ranked: Vec<(f32, &Piece)> =
        pieces.iter().filter(|piece| !is_end(piece)).map(|piece| (guess(piece), piece)).collect();
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    // The margin of a fifth settles a near tie for the factor.
    let without_factor = FIRST_BYTE_COST + first_rate * (ATTEMPT_COST + HIT_COST) * 1.2;
    let (mut best, mut least) = (None, without_factor);
    for (guess, piece) in ranked.into_iter().take(FINALISTS) {
        if guess + MIN_SCAN_COST > least {
            break;
        }
        let Some(factor) = Factor::of(piece, frequencies) else { continue };
        if factor.rate < USELESS_RATE && factor.cost() < least {
            (least, best) = (factor.cost(), Some(factor));
        }
    }
    best
}

/// A factor to scan for ahead of `first`, if that is a streak: one that is quick to find and may
/// well be rare, as the `|` of `[0-9]{15}\|` is. If it is common after all, its first false hit
/// hands the search on to `first`.
pub fn ahead_of(first: &Factor, pieces: &[Piece], frequencies: &Frequencies) -> Option<Factor> {
    let is_streak = matches!(first.scan.method, Method::Streak | Method::CharStreak);
    if !is_streak || first.rate > MAX_LATER_RATE[1] {
        return None;
    }
    let others = by_rarity(pieces).into_iter().filter(|piece| {
        !piece.lead.has_gap && matches!(&piece.shape, Shape::Paths(paths) if paths.len() == 1)
    });
    let is_quick = |Factor { scan, .. }: &Factor| {
        MIN_AHEAD_SPEEDUP * scan.cost <= first.scan.cost && scan.leading_rate <= MAX_AHEAD_RATE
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
        } else if piece.behind == 0 && factors.iter().all(|factor| factor.segment != piece.segment)
        {
            let Some(mut factor) = Factor::of(piece, frequencies) else { continue };
            if factor.rate <= max_rate && factor.scan.cost < MAX_LATER_COST {
                factor.lead.coarsen(MAX_LATER_STRETCHES);
                factors.push(factor);
            }
        }
    }
}

/// The factors of an anchored pattern: those that its attempt would reach only across a gap.
pub fn anchored(pieces: &[Piece], frequencies: &Frequencies, most: usize) -> Vec<Factor> {
    let mut factors: Vec<Factor> = Vec::new();
    for piece in by_rarity(pieces).into_iter().take_while(|piece| piece.rate <= MAX_ANCHORED_RATE) {
        if factors.len() < most.min(2)
            && piece.lead.has_gap
            && factors.iter().all(|factor| factor.segment != piece.segment)
        {
            let factor = Factor::of(piece, frequencies);
            factors.extend(factor.filter(|factor| factor.rate <= 10.0 * MAX_ANCHORED_RATE));
        }
    }
    factors
}

fn by_rarity(pieces: &[Piece]) -> Vec<&Piece> {
    let mut ranked: Vec<&Piece> = pieces.iter().collect();
    ranked.sort_by(|a, b| a.rate.total_cmp(&b.rate));
    ranked
}
