//! The prefilter in words.

use super::masks::passing_bytes;
use super::{Landmark, Scan, Starts};
use crate::tree::Length;

impl Starts {
    /// What the prefilter does, in one line.
    pub fn describe(&self) -> String {
        let landmark = match &self.landmark {
            _ if self.required.is_some() => {
                return "a vector scan rules out lines that lack a rare piece".into();
            }
            _ if self.anchored => return "none: a match starts at offset 0".into(),
            Some(landmark) => landmark,
            None if self.first.is_some() => return "the bytes that a match can start with".into(),
            None => return "none".into(),
        };
        let place = match landmark.distance {
            Length::ZERO => "at the start of".into(),
            Length { min, max: Some(max) } if min == max => format!("{min} bytes into"),
            Length { min, max: Some(max) } => format!("{min} to {max} bytes into"),
            Length { min, max: None } => format!("{min} or more bytes into"),
        };
        format!("{}, {place} a match", landmark.describe())
    }
}

impl Landmark {
    fn describe(&self) -> String {
        let sought = match &self.scan {
            None => return "the end of the text".into(),
            Some(Scan::Bytes(probes, leading)) => {
                let probes = probes[..usize::from(*leading)].iter().map(|probe| {
                    let offset = isize::from(probe.offset) - self.behind as isize;
                    let bytes =
                        passing_bytes(*probe).iter().map(|it| it.escape_ascii().to_string());
                    let bytes: String = bytes.collect();
                    let (open, close) = if probe.ignore == 0 { ('\'', '\'') } else { ('[', ']') };
                    format!("{open}{bytes}{close} at {offset:+}")
                });
                probes.collect::<Vec<String>>().join(" and ")
            }
            Some(Scan::Classes(probes, _)) if probes.len() == 1 => "a class".into(),
            Some(Scan::Classes(probes, _)) => format!("classes at {} offsets", probes.len()),
            Some(Scan::Buckets(probes, _)) => {
                format!("a set of literals, by {} of their bytes", probes.len())
            }
            Some(Scan::Streak(streak)) => format!("{} of a class in a row", streak.len),
        };
        format!("a vector scan for {sought}")
    }
}
