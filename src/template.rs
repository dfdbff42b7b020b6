//! Replacement templates as `replace!` compiles them, with nothing left to parse or look up.

use alloc::borrow::Cow;
use alloc::string::String;

use static_regex_runtime::string::{Captures, Replacer};

use crate::typed::group::Group;

/// A checked template. No two parts in a row are text.
pub struct Template(pub &'static [Part]);

/// A part of a [`Template`].
pub enum Part {
    /// Text that stands for itself.
    Text(&'static str),
    /// The first of these groups that is set.
    Group(&'static [usize]),
}

impl Replacer for Template {
    #[inline]
    fn replace_append(&mut self, captures: &Captures<'_>, output: &mut String) {
        for part in self.0 {
            output.push_str(match *part {
                Part::Text(text) => text,
                Part::Group(numbers) => Group::of(captures, numbers).optional_text().unwrap_or(""),
            });
        }
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, str>> {
        match *self.0 {
            [] => Some(Cow::Borrowed("")),
            [Part::Text(text)] => Some(Cow::Borrowed(text)),
            _ => None,
        }
    }
}
