//! Groups as typed values: the `FromRegex` trait, and what its derive and `captures!` call.

pub(crate) mod group;
pub(crate) mod search;

use core::ops::Range;
use core::{error, fmt};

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
/// - `#[regex(…)]` takes a pattern and the options of [`regex!`](crate::regex), but no operators. It goes
///   on a struct, or on each variant of an enum.
/// - A named field takes the group with its name. The fields of a tuple take groups 1, 2 and so on.
/// - A field is a `&str`, a type that implements [`FromStr`](core::str::FromStr), or an `Option` of either.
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
