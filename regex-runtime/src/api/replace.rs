//! Replacing matches.

use alloc::borrow::Cow;

use static_regex_format::template::{self, Piece};

use super::{Buffer, Captures, Regex, Text, append, as_bytes};

/// Replacing. The text comes back borrowed if nothing in it matches.
#[cfg_attr(docsrs, doc(cfg(feature = "alloc")))]
impl Regex {
    /// `text` with its first match replaced. See [`Replacer`] for what a replacement can be.
    ///
    /// Needs the feature `alloc`.
    ///
    /// ```
    /// assert_eq!(static_regex::regex!(r"\d+").replace("3 of 12", "#$0"), "#3 of 12");
    /// ```
    #[inline]
    pub fn replace<'h, R: Replacer>(&self, text: &'h Text, replacement: R) -> Cow<'h, Text> {
        self.replacen(text, 1, replacement)
    }

    /// `text` with all its matches replaced.
    ///
    /// Needs the feature `alloc`.
    ///
    /// ```
    /// use static_regex::{Captures, regex};
    ///
    /// let size = regex!(r"(?<width>\d+)x(?<height>\d+)");
    /// assert_eq!(size.replace_all("4x3, 16x9", "${height}x$width"), "3x4, 9x16");
    /// assert_eq!(size.replace_all("4x3", |size: &Captures| size[1].repeat(2)), "44");
    /// ```
    #[inline]
    pub fn replace_all<'h, R: Replacer>(&self, text: &'h Text, replacement: R) -> Cow<'h, Text> {
        self.replacen(text, 0, replacement)
    }

    /// `text` with its first `limit` matches replaced, or all of them if `limit` is 0.
    ///
    /// Needs the feature `alloc`.
    ///
    /// ```
    /// assert_eq!(static_regex::regex!(",").replacen("a,b,c,d", 2, ";"), "a;b;c,d");
    /// ```
    pub fn replacen<'h, R: Replacer>(
        &self,
        text: &'h Text,
        limit: usize,
        mut replacement: R,
    ) -> Cow<'h, Text> {
        let limit = if limit == 0 { usize::MAX } else { limit };
        let mut matches = self.find_iter(text);
        let mut splice = Splice { text, copied: 0, output: None };
        if let Some(fixed) = replacement.no_expansion() {
            for found in matches.take(limit) {
                append(splice.cut(found.start(), found.end()), &fixed);
            }
            return splice.finish();
        }
        let mut captures = Captures::blank(&self.compiled, text);
        for _ in 0..limit {
            let Some(span) = matches.read_next(&mut captures.slots) else { break };
            replacement.replace_append(&captures, splice.cut(span.start, span.end));
        }
        splice.finish()
    }
}

/// A copy of `text` in the making, which allocates at the first cut.
struct Splice<'h> {
    text: &'h Text,
    /// The offset up to which `output` accounts for `text`.
    copied: usize,
    output: Option<Buffer>,
}

impl<'h> Splice<'h> {
    /// Copies up to `start`, skips to `end`, and lends the output for what goes in between.
    #[inline]
    fn cut(&mut self, start: usize, end: usize) -> &mut Buffer {
        let output = self.output.get_or_insert_with(|| Buffer::with_capacity(self.text.len()));
        append(output, &self.text[self.copied..start]);
        self.copied = end;
        output
    }

    #[inline]
    fn finish(self) -> Cow<'h, Text> {
        let Some(mut output) = self.output else { return Cow::Borrowed(self.text) };
        append(&mut output, &self.text[self.copied..]);
        Cow::Owned(output)
    }
}

#[cfg_attr(docsrs, doc(cfg(feature = "alloc")))]
impl Captures<'_> {
    /// Appends `template` to `output`, with groups in place of the references to them.
    ///
    /// | In the template | Stands for |
    /// |---|---|
    /// | `$1`, `$name` | That group. The reference takes in all ASCII letters, digits and `_` that follow, so `$1st` names a group `1st`. |
    /// | `${1}`, `${name}` | The same, with an explicit end |
    /// | `$$` | `$` |
    ///
    /// A group that is unset or does not exist stands for nothing. Any other `$` stands for itself.
    ///
    /// Needs the feature `alloc`.
    ///
    /// ```
    /// let mut line = String::from("> ");
    /// static_regex::regex!("(a)(b)").captures("ab").unwrap().expand("${2}_$1", &mut line);
    /// assert_eq!(line, "> b_a");
    /// ```
    pub fn expand(&self, template: &Text, output: &mut Buffer) {
        for (piece, range) in template::pieces(as_bytes(template)) {
            let text = match piece {
                Piece::Text => Some(&template[range]),
                Piece::Number(group) => self.get(group).map(Into::into),
                Piece::Name(name) => self.name(name).map(Into::into),
            };
            append(output, text.unwrap_or_default());
        }
    }
}

/// What takes the place of a match: a template as [`Captures::expand`] reads it, a [`NoExpand`],
/// a closure from `&Captures` to text, or a type of your own.
///
/// Needs the feature `alloc`.
///
/// ```
/// use static_regex::{Captures, Replacer, regex};
///
/// struct Numbered(u32);
///
/// impl Replacer for Numbered {
///     fn replace_append(&mut self, captures: &Captures<'_>, output: &mut String) {
///         self.0 += 1;
///         *output += &format!("{}{}", &captures[0], self.0);
///     }
/// }
///
/// assert_eq!(regex!(r"\w+").replace_all("x + y", Numbered(0)), "x1 + y2");
/// ```
#[cfg_attr(docsrs, doc(cfg(feature = "alloc")))]
pub trait Replacer {
    /// Appends the replacement for one match to `output`.
    ///
    /// ```
    /// use static_regex::{Replacer, regex};
    ///
    /// let mut line = String::from("> ");
    /// "$2$1".replace_append(&regex!("(a)(b)").captures("ab").unwrap(), &mut line);
    /// assert_eq!(line, "> ba");
    /// ```
    fn replace_append(&mut self, captures: &Captures<'_>, output: &mut Buffer);

    /// The replacement, if it is the same for every match. The search then skips finding groups.
    ///
    /// ```
    /// use static_regex::Replacer;
    ///
    /// assert_eq!("***".no_expansion().as_deref(), Some("***"));
    /// assert_eq!("<$0>".no_expansion(), None);
    /// ```
    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        None
    }

    /// Lends this replacer to a call that would otherwise consume it.
    ///
    /// ```
    /// use static_regex::{Replacer, regex};
    ///
    /// let mut bracket = String::from("[$0]");
    /// assert_eq!(regex!(r"\d").replace("a1", bracket.by_ref()), "a[1]");
    /// assert_eq!(regex!(r"\D").replace("a1", bracket), "[a]1");
    /// ```
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// Makes replacers of types that hold a template. Each follows its generic parameters in brackets.
macro_rules! template_replacers {
    ($([$($parameters:tt)*] $holder:ty),*) => {$(
        impl<$($parameters)*> Replacer for $holder {
            fn replace_append(&mut self, captures: &Captures<'_>, output: &mut Buffer) {
                captures.expand(&self[..], output);
            }

            fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
                let template = &self[..];
                (!as_bytes(template).contains(&b'$')).then_some(Cow::Borrowed(template))
            }
        }
    )*};
}
pub(crate) use template_replacers;

impl<F, T> Replacer for F
where
    F: FnMut(&Captures<'_>) -> T,
    T: AsRef<Text>,
{
    fn replace_append(&mut self, captures: &Captures<'_>, output: &mut Buffer) {
        append(output, self(captures).as_ref());
    }
}

/// A borrowed replacer, from [`Replacer::by_ref`].
///
/// Needs the feature `alloc`.
#[derive(Debug)]
#[cfg_attr(docsrs, doc(cfg(feature = "alloc")))]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    fn replace_append(&mut self, captures: &Captures<'_>, output: &mut Buffer) {
        self.0.replace_append(captures, output);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        self.0.no_expansion()
    }
}

/// A replacement that is used as it stands, `$` and all.
///
/// Needs the feature `alloc`.
///
/// ```
/// use static_regex::{NoExpand, regex};
///
/// assert_eq!(regex!("PRICE").replace("for PRICE", NoExpand("$5")), "for $5");
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(docsrs, doc(cfg(feature = "alloc")))]
pub struct NoExpand<'s>(pub &'s Text);

impl Replacer for NoExpand<'_> {
    fn replace_append(&mut self, _: &Captures<'_>, output: &mut Buffer) {
        append(output, self.0);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        Some(Cow::Borrowed(self.0))
    }
}
