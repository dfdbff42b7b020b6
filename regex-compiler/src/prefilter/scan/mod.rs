//! Chooses the scan that finds a piece most cheaply.
//!
//! Most scans are a few *probes*, each a test of the byte at one offset of the piece. The *leading*
//! ones run over all of the text, a vector at a time, and the others only where those pass.
//!
//! | Piece | Scan |
//! |---|---|
//! | `Quixote`, `(?i)error` | Probes that compare a byte under a mask |
//! | `[0-9]:[0-9]` | Probes that look a byte up in a class |
//! | A few words | Teddy, whose probes also tell which words are still possible |
//! | Hundreds of words | Hashes of their q-grams |
//! | `[a-z]{10}` | A count of members in a row |
//!
//! Costs are in cycles per byte of text.

mod hashed;
mod probes;
mod teddy;

use static_regex_format::prefilter::Method;

use super::frequency::Frequencies;
use super::pieces::{Piece, Shape};
use super::spelling::Path;
use crate::byte_set::ByteSet;

/// The cost of the scan for a streak.
const STREAK_COST: f32 = 0.25;
/// How much dearer a hit is for a scan with tables, which it must load again to go on.
const RELOAD_FACTOR: f32 = 1.25;

/// How a factor is found. `static_regex_format::prefilter::Factor` describes the fields.
#[derive(Clone, Debug)]
pub struct ScanPlan {
    /// The kind of scan.
    pub method: Method,
    /// How many probes there are, how long a streak is, or how many bytes are hashed.
    pub count: usize,
    /// How many probes run over all of the text.
    pub leading: usize,
    /// The greatest offset of a probe.
    pub reach: usize,
    /// The encoded probes.
    pub probes: Vec<u8>,
    /// The share of offsets that pass the leading probes.
    pub leading_rate: f32,
    /// The share that pass all probes.
    pub hit_rate: f32,
    /// The cycles that it takes for each byte, hits aside.
    pub cost: f32,
}

impl ScanPlan {
    /// The cheapest scan for `piece`, where a hit costs `hit_cost` cycles.
    pub fn of(piece: &Piece, frequencies: &Frequencies, hit_cost: f32) -> Option<Self> {
        match &piece.shape {
            Shape::Paths(paths) => Self::of_paths(paths, piece, frequencies, hit_cost),
            Shape::End(path) => {
                let bare = Self::without_probes(Method::End, 0, Vec::new(), 1.0, 0.0);
                let scan = probes::bytes(&path.bytes, frequencies).unwrap_or(bare);
                Some(Self { method: Method::End, cost: 0.0, ..scan })
            }
            &Shape::Streak { bytes, len, counts_chars } => {
                let method = if counts_chars { Method::CharStreak } else { Method::Streak };
                let class = bytes.encode().to_vec();
                Some(Self::without_probes(method, len, class, piece.rate, STREAK_COST))
            }
        }
    }

    fn of_paths(
        paths: &[Path],
        piece: &Piece,
        frequencies: &Frequencies,
        hit_cost: f32,
    ) -> Option<Self> {
        let width = paths.iter().map(|path| path.bytes.len()).min()?;
        let union = |offset: usize| {
            paths.iter().fold(ByteSet::NONE, |union, path| union | path.bytes[offset])
        };
        let unions: Vec<ByteSet> = (0..width).map(union).collect();
        let price = |scan: &Self| {
            let reload = if scan.method == Method::Bytes { 1.0 } else { RELOAD_FACTOR };
            scan.cost + scan.hit_rate * hit_cost * reload
        };
        let mut best = probes::bytes(&unions, frequencies);
        // A scan is planned only if the best so far costs more than that would at `least`.
        let mut consider = |least: f32, plan: &dyn Fn() -> Option<Self>| {
            let to_beat = best.as_ref().map_or(f32::INFINITY, price);
            if to_beat > least {
                best = plan().filter(|scan| price(scan) < to_beat).or(best.take());
            }
        };
        consider(probes::CLASSES.cost_of(2), &|| probes::classes(&unions, frequencies));
        // The unions forget which bytes go together, and all that lies beyond the shortest path.
        if width > 1 && paths.len() > 1 || paths.iter().any(|path| path.bytes.len() > width) {
            consider(teddy::TEDDY.cost_of(2), &|| teddy::scan(paths, frequencies));
            consider(hashed::COST, &|| hashed::scan(paths, frequencies, !piece.lead.is_fixed()));
        }
        best.map(|scan| scan.with_scout(&unions, frequencies))
    }

    /// Adds a *scout* to a scan that looks bytes up in tables: one comparison, of the rarest byte
    /// that allows it, which passes over text more quickly than they do.
    fn with_scout(mut self, unions: &[ByteSet], frequencies: &Frequencies) -> Self {
        if !matches!(self.method, Method::Classes | Method::Teddy) {
            return self;
        }
        // Most bytes that pass must be wanted, and they must be few. The mask for the ten digits
        // passes 16 bytes, and just qualifies.
        let is_snug = |bytes: ByteSet| probes::passed_by_mask(bytes) < 2 * bytes.len().min(10);
        let probed = unions.iter().zip(0..).take(self.reach + 1);
        let rarest = probed
            .filter(|(bytes, _)| is_snug(**bytes))
            .min_by(|a, b| frequencies.of(*a.0).total_cmp(&frequencies.of(*b.0)));
        if let Some((bytes, offset)) = rarest {
            let (ignored, value) = bytes.common_bits();
            self.probes.extend([offset, ignored, value]);
        }
        self
    }

    /// A scan that has one `table` in place of probes at offsets.
    fn without_probes(
        method: Method,
        count: usize,
        table: Vec<u8>,
        hit_rate: f32,
        cost: f32,
    ) -> Self {
        let (probes, leading_rate) = (table, hit_rate);
        Self { method, count, leading: 0, reach: 0, probes, leading_rate, hit_rate, cost }
    }
}
