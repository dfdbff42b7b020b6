//! Turns a group into the value of a field.

use core::ops::Range;
use core::str::FromStr;

use static_regex_runtime::engine::UNSET;
use static_regex_runtime::string::Captures;

use super::ParseError;
use crate::text::Text;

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
