//! The peers besides the `regex` crate.

use super::{Located, Searcher, count_set};

pub fn pcre2(pattern: &'static str, unicode: bool) -> Option<impl Searcher> {
    let mut builder = pcre2::bytes::RegexBuilder::new();
    builder.jit(true).max_jit_stack_size(Some(64 << 20)).utf(unicode).ucp(unicode);
    let regex = builder.build(pattern).ok()?;
    let locations = regex.capture_locations();
    Some(Located(regex, locations))
}

impl Searcher for Located<pcre2::bytes::Regex, pcre2::bytes::CaptureLocations> {
    fn is_match(&mut self, text: &str) -> Option<bool> {
        self.0.is_match(text.as_bytes()).ok()
    }

    fn spans(&mut self, text: &str) -> Option<usize> {
        let matches = self.0.find_iter(text.as_bytes());
        matches.map(|found| Some(found.ok()?.as_bytes().len() + 1)).sum()
    }

    fn first_groups(&mut self, text: &str) -> Option<usize> {
        let Self(regex, locations) = self;
        let found = regex.captures_read(locations, text.as_bytes()).ok()?;
        Some(found.map_or(0, |_| count_set(locations.len(), |group| locations.get(group))))
    }

    fn all_groups(&mut self, text: &str) -> Option<usize> {
        let Self(regex, locations) = self;
        // `captures_iter` sets up PCRE2's match data afresh for every match.
        let (mut at, mut total) = (0, 0);
        while at <= text.len()
            && let Some(found) = regex.captures_read_at(locations, text.as_bytes(), at).ok()?
        {
            total += count_set(locations.len(), |group| locations.get(group));
            at = found.end().max(found.start() + 1);
        }
        Some(total)
    }
}

pub fn fancy_regex(pattern: &'static str, unicode: bool) -> Option<impl Searcher> {
    use fancy_regex::BytesMode::{Ascii, Unicode};
    let mode = if unicode { Unicode } else { Ascii };
    let mut builder = fancy_regex::RegexBuilder::new(pattern);
    builder.bytes_mode(mode).backtrack_limit(100_000_000).build().ok()
}

impl Searcher for fancy_regex::Regex {
    fn is_match(&mut self, text: &str) -> Option<bool> {
        Self::is_match(self, text).ok()
    }

    fn spans(&mut self, text: &str) -> Option<usize> {
        self.find_iter(text.as_bytes()).map(|found| Some(found.ok()?.range().len() + 1)).sum()
    }

    fn first_groups(&mut self, text: &str) -> Option<usize> {
        let found = self.captures(text.as_bytes()).ok()?;
        Some(found.map_or(0, |groups| count_set(groups.len(), |group| groups.get(group))))
    }

    fn all_groups(&mut self, text: &str) -> Option<usize> {
        let matches = self.captures_iter(text.as_bytes()).map(Result::ok);
        matches
            .map(|found| found.map(|groups| count_set(groups.len(), |group| groups.get(group))))
            .sum()
    }
}

/// Its groups are experimental, so it runs only the models that need none.
pub fn resharp(pattern: &'static str, unicode: bool) -> Option<impl Searcher> {
    use resharp::UnicodeMode::{Ascii, Full};
    let options = resharp::RegexOptions::default().unicode(if unicode { Full } else { Ascii });
    resharp::Regex::with_options(pattern, options).ok()
}

impl Searcher for resharp::Regex {
    fn is_match(&mut self, text: &str) -> Option<bool> {
        Self::is_match(self, text.as_bytes()).ok()
    }

    fn spans(&mut self, text: &str) -> Option<usize> {
        let matches = self.find_all(text.as_bytes()).ok()?;
        Some(matches.iter().map(|found| found.end - found.start + 1).sum())
    }
}
