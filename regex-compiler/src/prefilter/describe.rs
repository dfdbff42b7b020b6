//! The prefilter in words.

use static_regex_format::prefilter::Method;

use super::{Factor, Prefilter};

impl Prefilter {
    /// What it does, in one line.
    pub fn describe(&self) -> String {
        let sought = |factors: &[Factor]| {
            factors.iter().map(Factor::describe).collect::<Vec<String>>().join("; ")
        };
        match (self.factors.split_first(), self.anchored) {
            (None, true) => "none: a match starts at offset 0".into(),
            (None, false) if self.first.len() < 192 => {
                "the bytes that a match can start with".into()
            }
            (None, false) => "none".into(),
            (Some(_), true) => format!("lines are ruled out that lack {}", sought(&self.factors)),
            (Some((first, later)), false) => {
                let place = match (first.lead.near, first.lead.is_fixed()) {
                    (0, true) => "at the start of".into(),
                    (near, true) => format!("{near} bytes into"),
                    (near, false) => format!("{near} or more bytes into"),
                };
                let later = if later.is_empty() {
                    String::new()
                } else {
                    format!("; then for {}", sought(later))
                };
                format!("a scan for {}, {place} a match{later}", first.describe())
            }
        }
    }
}

impl Factor {
    fn describe(&self) -> String {
        let count = self.scan.count;
        match self.scan.method {
            Method::Bytes => format!("\"{}\"", self.spelling()),
            Method::End if count == 0 => "the end of the text".into(),
            Method::End => format!("\"{}\" at the end of the text", self.spelling()),
            Method::Classes if count == 1 => "a class".into(),
            Method::Classes => format!("classes at {count} offsets"),
            Method::Teddy => format!("a set of literals, by {count} of their bytes"),
            Method::Hashed => format!("a set of literals, by a hash of {count} bytes"),
            Method::Streak | Method::CharStreak => format!("{count} of a class in a row"),
        }
    }

    /// The probed bytes, with a dot for one that is not probed or stands for more than its two
    /// cases.
    fn spelling(&self) -> String {
        let mut bytes = vec![b'.'; self.scan.reach + 1];
        for probe in self.scan.probes.chunks(3).filter(|probe| probe[1] & !0x20 == 0) {
            bytes[usize::from(probe[0])] = probe[2];
        }
        bytes.escape_ascii().to_string()
    }
}
