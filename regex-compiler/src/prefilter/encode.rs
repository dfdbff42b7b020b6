//! Writes a prefilter in the format of `static_regex_format::prefilter`.

use static_regex_format::prefilter::{Flag, Method};

use super::{Factor, Prefilter};

impl Prefilter {
    /// The bytes that the runtime reads.
    pub fn encode(&self) -> Vec<u8> {
        let has_fixed_lead = self.factors.first().is_some_and(|first| first.lead.is_fixed());
        let flags = [
            (Flag::Anchored, self.anchored),
            (Flag::Dense, !self.anchored && (self.is_dense || self.factors.is_empty())),
            (Flag::Direct, !self.anchored && has_fixed_lead),
            (Flag::Eager, self.is_eager && self.factors.len() > 1),
            (Flag::SkipsRuns, self.skipped_runs.is_some()),
            (Flag::SkipsRunEnds, matches!(self.skipped_runs, Some((_, true)))),
            (Flag::Pinned, self.is_pinned),
        ];
        let mut bytes =
            vec![flags.iter().map(|&(flag, is_set)| u8::from(is_set) << flag as u8).sum()];
        bytes.extend((self.length.min.min(MAX_LENGTH) as u32).to_le_bytes());
        bytes.extend_from_slice(&(!self.first).encode());
        if let Some((class, _)) = self.skipped_runs {
            bytes.extend_from_slice(&class.encode());
        }
        self.factors.iter().for_each(|factor| factor.encode(&mut bytes, self.anchored));
        bytes
    }
}

/// The greatest length that is written as it is. It leaves room for sums on any target.
pub(super) const MAX_LENGTH: usize = 1 << 30;

impl Factor {
    /// The name of the runtime's function that finds it.
    pub fn scan_name(&self) -> String {
        let leading = self.scan.leading.max(2);
        match self.scan.method {
            Method::Bytes => format!("bytes_{leading}"),
            Method::Classes => format!("classes_{leading}"),
            Method::Teddy => format!("teddy_{leading}"),
            Method::Streak | Method::CharStreak => "streak".into(),
            Method::Hashed => "hashed".into(),
            Method::End => "end".into(),
        }
    }

    fn encode(&self, bytes: &mut Vec<u8>, is_anchored: bool) {
        let Self { scan, certain, behind, lead, .. } = self;
        let steps = if is_anchored || lead.is_fixed() { &[] } else { &lead.stretches[..] };
        bytes.push(scan.method as u8);
        bytes.extend(
            [scan.count, scan.leading, scan.reach, *certain, *behind, steps.len()]
                .map(|field| field as u8),
        );
        bytes.extend((lead.near as u32).to_le_bytes());
        bytes.extend((scan.probes.len() as u32).to_le_bytes());
        bytes.extend_from_slice(&scan.probes);
        for step in steps.iter().rev() {
            bytes.extend_from_slice(&step.class.encode());
            bytes.extend(u32::try_from(step.max).unwrap_or(u32::MAX).to_le_bytes());
            bytes.push(step.measure as u8);
        }
    }
}
