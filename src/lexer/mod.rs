//! Lexers: an enum with a pattern on each variant cuts a text into tokens.
//!
//! [`Lexer`](trait@Lexer) has the rules, and [`Tokens`] is the iterator that it gives. The
//! [manual](crate::manual::lexers) has more.

mod error;
pub(crate) mod tokens;

pub use error::LexError;
/// Makes a [`Lexer`](trait@Lexer) of an enum with `#[token(…)]` and `#[regex(…)]` attributes.
///
/// ```
/// #[derive(Debug, PartialEq, static_regex::Lexer)]
/// enum Token {
///     #[token("+")]
///     Plus,
///     #[regex("[0-9]+")]
///     Number(u32),
/// }
///
/// assert_eq!(Token::lexer("1+20").last(), Some(Ok((Token::Number(20), 2..4))));
/// ```
///
pub use static_regex_macro::Lexer;
pub use tokens::Tokens;

pub use crate::text::Text;

/// A type of tokens. `'t` is the lifetime of the text.
///
/// ```
/// #[derive(Debug, PartialEq, static_regex::Lexer)]
/// #[regex(skip = r"\s+|--.*")]
/// enum Token<'a> {
///     #[token("if")]
///     If,
///     #[regex(r"\d+\.\d+")]
///     Float(f64),
///     #[regex(r"(?s)\[(=*)\[(.*?)\]\1\]")]
///     Long(&'a str, &'a str),
///     #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
///     Name(&'a str),
/// }
///
/// let mut tokens = Token::lexer("if iffy [=[]]]=] 2.5 -- done");
/// assert_eq!(tokens.next(), Some(Ok((Token::If, 0..2))));
/// assert_eq!(tokens.next(), Some(Ok((Token::Name("iffy"), 3..7))));
/// assert_eq!(tokens.next(), Some(Ok((Token::Long("=", "]]"), 8..16))));
/// assert_eq!(tokens.next(), Some(Ok((Token::Float(2.5), 17..20))));
/// assert_eq!(tokens.next(), None);
/// ```
///
/// Each variant offers its own first match at the current offset. The longest wins, and the first
/// variant wins a tie. Where none matches, a [`LexError`] covers one character, and lexing goes on.
///
/// # Deriving
///
/// - `#[token("…")]` on a variant matches just that text, and `#[regex(r"…")]` a pattern. A variant may
///   have several. Options of [`regex!`](crate::regex) may follow either.
/// - Fields take groups, as in [`FromRegex`](trait@crate::FromRegex). If the pattern has no group, an
///   only field takes the whole token.
/// - `#[regex(…)]` on the enum takes `skip = r"…"` for what lies between tokens, `bytes` to lex a
///   `[u8]`, `crate = path` if this crate has another name, and options for all patterns.
/// - It is a compile error if a pattern can match the empty string, or a regular variant can never win.
///
/// The derive also gives the enum a function `lexer` of its own, so the trait need not be in scope. The
/// [manual](crate::manual::lexers) has the details.
///
/// <a id="associatedtype.History"></a>Only the derive can implement this trait. It also defines the hidden
/// type `History`, the state that [`Tokens`] keeps between tokens, which that type's auto traits mention.
pub trait Lexer<'t>: Sized {
    /// What is lexed: `str` or `[u8]`.
    type Text: Text + ?Sized + 't;

    /// What each scan leaves for the next.
    #[doc(hidden)]
    type History: Clone + Default;

    /// The first item from `at` on, which is moved past it.
    #[doc(hidden)]
    fn next_token(
        text: &'t Self::Text,
        at: &mut usize,
        history: &mut Self::History,
    ) -> Option<tokens::Item<Self>>;

    /// The tokens of `text`, each with its range.
    ///
    /// ```
    /// use static_regex::Lexer;
    ///
    /// fn count_errors<'t, T: Lexer<'t, Text = str>>(text: &'t str) -> usize {
    ///     T::lexer(text).filter(Result::is_err).count()
    /// }
    ///
    /// #[derive(Lexer)]
    /// enum Bit {
    ///     #[regex("[01]")]
    ///     Any,
    /// }
    /// assert_eq!(count_errors::<Bit>("0120"), 1);
    /// ```
    #[inline]
    fn lexer(text: &'t Self::Text) -> Tokens<'t, Self> {
        Tokens::new(text, 0)
    }
}

/// The module of a generated scanner. Only `$crate` can name this crate from inside it, since the
/// user's `crate = path` may be relative.
#[doc(hidden)]
#[macro_export]
macro_rules! __scanner {
    ({ $($code:tt)* } { $($items:tt)* }) => {
        mod __scanner {
            use $crate::__private::engine::prelude::{self as runtime, *};

            mod generated {
                use $crate::__private::engine::prelude::*;
                $($code)*
            }
            $($items)*
        }
    };
}
