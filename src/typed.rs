//! Groups as typed values: the `FromRegex` trait, and what its derive and `captures!` call.

use core::ops::Range;
use core::str::FromStr;
use core::{array, error, fmt, iter};

use static_regex_runtime::engine::UNSET;
use static_regex_runtime::lexer::Found;

use crate::lexer::text::Sealed as Text;
use crate::{Captures, Regex};

/// A type that is read from the groups of a match. `'t` is the lifetime of the text.
///
/// ```
/// use static_regex::FromRegex;
///
/// #[derive(Debug, FromRegex, PartialEq)]
/// #[regex(r"(?<host>[\w.-]+)(?::(?<port>\d+))?")]
/// struct Address<'a> {
///     host: &'a str,
///     port: Option<u16>,
/// }
///
/// let address = Address::parse("example.org:8080")?;
/// assert_eq!(address, Address { host: "example.org", port: Some(8080) });
/// assert_eq!(Address::find_iter("left:1, right").count(), 2);
/// # Ok::<(), static_regex::ParseError>(())
/// ```
///
/// # Deriving
///
/// - `#[regex(…)]` takes the arguments of [`regex!`](crate::regex). It goes on a struct, or on each
///   variant of an enum.
/// - A named field takes the group with its name. The fields of a tuple take groups 1, 2 and so on.
/// - A field is a `&str`, a type that implements [`FromStr`], or an `Option` of either.
/// - It is a compile error if a field has no group, or if its group may be unset and it is not an
///   `Option`.
/// - `#[regex(crate = path)]` on the type says where this crate is, if that is not `static_regex`.
///
/// The [manual](crate::manual::typed_captures) has the details.
pub trait FromRegex<'t>: Sized {
    /// Reads a value from all of `text`. For an enum, the first variant that matches decides.
    ///
    /// ```
    /// use static_regex::{FromRegex, ParseError};
    ///
    /// #[derive(Debug, FromRegex, PartialEq)]
    /// #[regex(r"(\d+)%")]
    /// struct Share(u8);
    ///
    /// assert_eq!(Share::parse("40%"), Ok(Share(40)));
    /// assert_eq!(Share::parse("40% off"), Err(ParseError::NoMatch));
    /// assert!(matches!(Share::parse("400%"), Err(ParseError::Field { name: "0", .. })));
    /// ```
    fn parse(text: &'t str) -> Result<Self, ParseError>;

    /// Reads a value from each match in `text`, left to right and without overlap. For an enum,
    /// the leftmost match of any variant comes next, and the first variant wins a tie.
    ///
    /// ```
    /// use static_regex::FromRegex;
    ///
    /// #[derive(Debug, FromRegex, PartialEq)]
    /// #[regex(r"(\d+)%")]
    /// struct Share(u8);
    ///
    /// assert!(Share::find_iter("40% or 5% off").eq([Ok(Share(40)), Ok(Share(5))]));
    /// ```
    fn find_iter(text: &'t str) -> impl Iterator<Item = Result<Self, ParseError>>;
}

/// Why a text gave no value.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum ParseError {
    /// The text does not match.
    NoMatch,
    /// The text matches, but the type of a field refused the text of its group.
    #[non_exhaustive]
    Field {
        /// The field's name or, in a tuple, its index.
        name: &'static str,
        /// Where the group is in the text, in bytes.
        range: Range<usize>,
    },
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoMatch => f.write_str("the text does not match the pattern"),
            Self::Field { name, range } => {
                write!(f, "invalid value for the field `{name}` at bytes {range:?}")
            }
        }
    }
}

impl error::Error for ParseError {}

/// A group of a match, on its way to becoming a value: its text and where that is.
pub struct Group<'t, T: ?Sized = str>(Option<(&'t T, Range<usize>)>);

impl<'t> Group<'t> {
    /// The first of the groups with these numbers that is set. There are several where a name is
    /// defined more than once.
    #[inline]
    pub fn of(captures: &Captures<'t>, numbers: &[usize]) -> Self {
        let found = numbers.iter().find_map(|&number| captures.get(number));
        Self(found.map(|found| (found.as_str(), found.range())))
    }
}

impl<'t, T: Text + ?Sized> Group<'t, T> {
    /// The same, given the start and the end of each group in `slots`.
    #[inline]
    pub fn within(text: &'t T, slots: &[usize], numbers: &[usize]) -> Self {
        let mut ranges = numbers.iter().map(|&number| slots[2 * number]..slots[2 * number + 1]);
        let found = ranges.find(|range| range.start != UNSET);
        Self(found.map(|range| (text.part(range.clone()), range)))
    }

    /// The group as an `Option<&str>` or an `Option<&[u8]>`.
    #[inline]
    pub fn optional_text(self) -> Option<&'t T> {
        self.0.map(|(text, _)| text)
    }

    /// The group as a `&str` or a `&[u8]`.
    #[inline]
    pub fn text(self) -> &'t T {
        self.optional_text().expect(ALWAYS_SET)
    }

    /// The group as an `Option<&str>`, for the field `name`, although the text is bytes.
    #[inline]
    pub fn optional_utf8(self, name: &'static str) -> Result<Option<&'t str>, ParseError> {
        self.convert(name, Some)
    }

    /// The group as a `&str`, for the field `name`, although the text is bytes.
    #[inline]
    pub fn utf8(self, name: &'static str) -> Result<&'t str, ParseError> {
        Ok(self.optional_utf8(name)?.expect(ALWAYS_SET))
    }

    /// The group as an `Option<V>`, for the field `name`.
    #[inline]
    pub fn optional_value<V: FromStr>(self, name: &'static str) -> Result<Option<V>, ParseError> {
        self.convert(name, |text| text.parse().ok())
    }

    /// The group as a `V`, for the field `name`.
    #[inline]
    pub fn value<V: FromStr>(self, name: &'static str) -> Result<V, ParseError> {
        Ok(self.optional_value(name)?.expect(ALWAYS_SET))
    }

    #[inline]
    fn convert<V>(
        self,
        name: &'static str,
        convert: impl FnOnce(&'t str) -> Option<V>,
    ) -> Result<Option<V>, ParseError> {
        let Some((text, range)) = self.0 else { return Ok(None) };
        text.as_utf8().and_then(convert).map(Some).ok_or(ParseError::Field { name, range })
    }
}

const ALWAYS_SET: &str = "the macro has proved that every match sets this group";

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
pub fn find_scanned<T, S: Default, M: Default>(
    text: &str,
    scan: impl Fn(&[u8], usize, &mut S, &mut M) -> Option<Found>,
    build: impl Fn(Found, &mut M) -> Result<T, ParseError>,
) -> impl Iterator<Item = Result<T, ParseError>> {
    let (mut starts, mut history) = (S::default(), M::default());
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

/// What expansions refer to.
pub(crate) mod support {
    pub use core::option::Option;
    pub use core::primitive::{u8, usize};

    pub use static_regex_runtime::lexer::History;

    pub use super::{Group, find_any, find_each, find_scanned, parse};
    pub use crate::__scanner as scanner;
    pub use crate::lexer::text::bytes_of;
    pub use crate::lexer::tokens::{Item, next_token};
}
