//! Mistakes, and how they reach the user.

use std::any::Any;
use std::fmt::Display;
use std::panic::{self, AssertUnwindSafe};

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

/// The result of a step that can find a mistake.
pub type Result<T> = std::result::Result<T, Diagnostic>;

/// A mistake in a macro's arguments.
#[derive(Debug)]
pub enum Diagnostic {
    /// One or more calls of `compile_error!`, for mistakes that the macro has found.
    New(TokenStream),
    /// A malformed token, which rustc has reported already.
    Reported(Literal),
}

impl Diagnostic {
    /// An error that underlines `tokens`, or the whole call if there are none.
    pub fn new(tokens: impl ToTokens, message: impl Display, help: impl Display) -> Self {
        Self::at(&tokens, format!("{message}\nhelp: {help}"))
    }

    /// The same, for a `text` that has its help already.
    pub fn at(tokens: &dyn ToTokens, text: String) -> Self {
        // rustc underlines a macro call from the place of its first token to that of its last.
        let mut tokens = tokens.to_token_stream().into_iter();
        let start = tokens.next().map_or_else(Span::call_site, |first| first.span());
        let end = tokens.last().map_or(start, |last| last.span());
        let mut text = Literal::string(&text);
        text.set_span(end);
        let arguments = quote_spanned!(end=> { #text });
        Self::New(quote_spanned!(start=> ::core::compile_error! #arguments))
    }
}

impl ToTokens for Diagnostic {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        if let Self::New(error) = self {
            error.to_tokens(tokens);
        }
    }
}

/// All the values, or all the mistakes.
pub fn all<T>(results: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let (mut values, mut mistakes) = (Vec::new(), None);
    for result in results {
        match (result, &mut mistakes) {
            (Ok(value), _) => values.push(value),
            (Err(Diagnostic::New(error)), Some(Diagnostic::New(errors))) => errors.extend(error),
            (Err(diagnostic), _) => _ = mistakes.get_or_insert(diagnostic),
        }
    }
    mistakes.map_or(Ok(values), Err)
}

/// The expression that `expand` gives. A mistake needs no stub here: rustc lets `compile_error!`, or
/// a malformed literal, stand for a value of any type.
pub fn expression(expand: impl FnOnce() -> Result<TokenStream>) -> TokenStream {
    guarded(expand).unwrap_or_else(|diagnostic| match diagnostic {
        Diagnostic::New(error) => error,
        Diagnostic::Reported(literal) => literal.into_token_stream(),
    })
}

/// An expression that reports `diagnostic`, and has the value of `stub`.
pub fn with_stub(diagnostic: Diagnostic, stub: Result<TokenStream>) -> TokenStream {
    let stub = stub.ok();
    quote!({ #diagnostic #stub })
}

/// Runs `step`, and reports a panic in it as the bug that it is.
pub fn guarded<T>(step: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(step)).unwrap_or_else(|payload| Err(bug(&*payload)))
}

fn bug(payload: &(dyn Any + Send)) -> Diagnostic {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let reason = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
    Diagnostic::new(
        TokenStream::new(),
        format!("internal error in static-regex: {reason}"),
        "this is a bug; please report it with the pattern",
    )
}
