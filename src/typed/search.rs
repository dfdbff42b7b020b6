//! The searches behind a derived `FromRegex`. Each is given a generated closure, `build`, that makes
//! the value of a variant from its match.

use core::{array, iter};

use static_regex_runtime::lexer::Found;
use static_regex_runtime::string::{Captures, Regex};

use super::ParseError;

/// What `build` makes of the first of `variants` that matches, given its index.
#[inline]
pub fn parse<'t, T, const N: usize>(
    variants: [&Regex; N],
    text: &'t str,
    build: impl Fn(usize, &Captures<'t>) -> Result<T, ParseError>,
) -> Result<T, ParseError> {
    for (index, regex) in variants.into_iter().enumerate() {
        if let Some(captures) = &regex.captures(text) {
            return build(index, captures);
        }
    }
    Err(ParseError::NoMatch)
}

/// What `build` makes of each match of the only variant.
#[inline]
pub fn find_each<'t, T>(
    [regex]: [&'static Regex; 1],
    text: &'t str,
    build: impl Fn(usize, &Captures<'t>) -> Result<T, ParseError>,
) -> impl Iterator<Item = Result<T, ParseError>> {
    regex.captures_iter(text).map(move |captures| build(0, &captures))
}

/// What `build` makes of each match that the generated `scan` finds from an offset on.
#[inline]
pub fn find_scanned<T, S: Default, H: Default>(
    text: &str,
    scan: impl Fn(&[u8], usize, &mut S, &mut H) -> Option<Found>,
    build: impl Fn(Found, &mut H) -> Result<T, ParseError>,
) -> impl Iterator<Item = Result<T, ParseError>> {
    let (mut starts, mut history) = (S::default(), H::default());
    let (mut at, mut last_end) = (0, None);
    iter::from_fn(move || {
        loop {
            let found = scan(text.as_bytes(), at, &mut starts, &mut history)?;
            // The same offset would give the same empty match for ever.
            at = found.end + usize::from(found.start == found.end);
            // As in `Regex::find_iter`, an empty match that touches the match before is dropped.
            if last_end.replace(found.end) != Some(found.end) {
                return Some(build(found, &mut history));
            }
        }
    })
    .fuse()
}

/// What `build` makes of each match of `variants`, by a search for each. It serves where `\K` lets a
/// match start later than it was sought, so that no one offset decides between the variants.
///
/// Each variant's next match is kept until the iteration passes its start, so a rare variant does
/// not read the rest of the text again for every match of a common one.
pub fn find_any<'t, T, const N: usize>(
    variants: [&'static Regex; N],
    text: &'t str,
    build: impl Fn(usize, &Captures<'t>) -> Result<T, ParseError>,
) -> impl Iterator<Item = Result<T, ParseError>> {
    let mut upcoming: [_; N] = array::from_fn(|index| variants[index].captures(text));
    let mut last_end = None;
    let mut at = 0;
    iter::from_fn(move || {
        loop {
            for (next, regex) in upcoming.iter_mut().zip(variants) {
                if next.as_ref().is_some_and(|next| next.get_match().start() < at) {
                    *next = regex.captures_at(text, at);
                }
            }
            let found = upcoming
                .iter()
                .enumerate()
                .filter_map(|(index, next)| Some((index, next.as_ref()?)));
            let (index, captures) = found.min_by_key(|(_, next)| next.get_match().start())?;
            let end = captures.get_match().end();
            // As in `Regex::find_iter`, an empty match that touches the match before is dropped.
            let value = (last_end != Some(end)).then(|| build(index, captures));
            (at, last_end) = (end + usize::from(value.is_none()), Some(end));
            upcoming[index] = variants[index].captures_at(text, at);
            if value.is_some() {
                return value;
            }
        }
    })
}
