//! One interface over every engine, each driven through the quickest calls that its API has.

/// The searches that the models are made of. `None` means that the engine gave up.
pub trait Searcher {
    fn is_match(&mut self, text: &str) -> Option<bool>;

    /// The sum of one more than the length of every match.
    fn spans(&mut self, text: &str) -> Option<usize>;

    /// How many groups the first match sets.
    fn first_groups(&mut self, _text: &str) -> Option<usize> {
        None
    }

    /// How many groups are set, over all matches.
    fn all_groups(&mut self, _text: &str) -> Option<usize> {
        None
    }
}

/// A regex, and the place where it reports groups without allocating.
struct Located<Regex, Locations>(Regex, Locations);

/// Implements [`Searcher`] for a type with the `regex` crate's API.
macro_rules! regex_api {
    ($regex:ty, $locations:ty) => {
        impl Searcher for Located<$regex, $locations> {
            fn is_match(&mut self, text: &str) -> Option<bool> {
                Some(self.0.is_match(text.as_ref()))
            }

            fn spans(&mut self, text: &str) -> Option<usize> {
                Some(self.0.find_iter(text.as_ref()).map(|found| found.len() + 1).sum())
            }

            fn first_groups(&mut self, text: &str) -> Option<usize> {
                let Self(regex, locations) = self;
                let found = regex.captures_read(locations, text.as_ref());
                Some(found.map_or(0, |_| count_set(locations.len(), |group| locations.get(group))))
            }

            fn all_groups(&mut self, text: &str) -> Option<usize> {
                let matches = self.0.captures_iter(text.as_ref());
                Some(matches.map(|groups| groups.iter().flatten().count()).sum())
            }
        }
    };
}

regex_api!(&static_regex::Regex, static_regex::CaptureLocations);
regex_api!(&static_regex::bytes::Regex, static_regex::bytes::CaptureLocations);
regex_api!(regex::Regex, regex::CaptureLocations);
regex_api!(regex::bytes::Regex, regex::bytes::CaptureLocations);

fn count_set<T>(groups: usize, get: impl Fn(usize) -> Option<T>) -> usize {
    (0..groups).filter_map(get).count()
}

pub fn static_regex(regex: &'static static_regex::Regex) -> impl Searcher {
    Located(regex, regex.capture_locations())
}

pub fn static_regex_ascii(regex: &'static static_regex::bytes::Regex) -> impl Searcher {
    Located(regex, regex.capture_locations())
}

pub fn regex(pattern: &'static str) -> Option<impl Searcher> {
    let regex = regex::Regex::new(pattern).ok()?;
    let locations = regex.capture_locations();
    Some(Located(regex, locations))
}

pub fn regex_ascii(pattern: &'static str) -> Option<impl Searcher> {
    let regex = regex::bytes::RegexBuilder::new(pattern).unicode(false).build().ok()?;
    let locations = regex.capture_locations();
    Some(Located(regex, locations))
}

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
