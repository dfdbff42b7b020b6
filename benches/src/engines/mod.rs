//! One interface over every engine, each driven through the quickest calls that its API has.

#[cfg(feature = "other-peers")]
pub mod others;

use std::hint::black_box;

use static_regex::Limits;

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

/// A regex that is searched under limits which no workload reaches.
struct Capped<Regex>(Regex, Limits);

/// Implements [`Searcher`] by the `try_` methods.
macro_rules! capped_api {
    ($regex:ty) => {
        impl Searcher for Capped<$regex> {
            fn is_match(&mut self, text: &str) -> Option<bool> {
                self.0.try_is_match(text.as_ref(), self.1).ok()
            }

            fn spans(&mut self, text: &str) -> Option<usize> {
                let matches = self.0.try_find_iter(text.as_ref(), self.1);
                matches.map(|found| Some(found.ok()?.len() + 1)).sum()
            }

            fn first_groups(&mut self, text: &str) -> Option<usize> {
                let groups = self.0.try_captures(text.as_ref(), self.1).ok()?;
                Some(groups.map_or(0, |groups| count_set(groups.len(), |group| groups.get(group))))
            }

            fn all_groups(&mut self, text: &str) -> Option<usize> {
                let matches = self.0.try_captures_iter(text.as_ref(), self.1);
                matches.map(|groups| Some(groups.ok()?.iter().flatten().count())).sum()
            }
        }
    };
}

capped_api!(&static_regex::Regex);
capped_api!(&static_regex::bytes::Regex);

fn ample_limits() -> Limits {
    black_box(Limits::new().steps(1 << 40).bytes(1 << 30))
}

fn count_set<T>(groups: usize, get: impl Fn(usize) -> Option<T>) -> usize {
    (0..groups).filter_map(get).count()
}

pub fn static_regex(regex: &'static static_regex::Regex) -> impl Searcher {
    Located(regex, regex.capture_locations())
}

pub fn static_regex_ascii(regex: &'static static_regex::bytes::Regex) -> impl Searcher {
    Located(regex, regex.capture_locations())
}

pub fn capped(regex: &'static static_regex::Regex) -> impl Searcher {
    Capped(regex, ample_limits())
}

pub fn capped_ascii(regex: &'static static_regex::bytes::Regex) -> impl Searcher {
    Capped(regex, ample_limits())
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
