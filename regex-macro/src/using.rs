//! The option `using`, which names tables of subpatterns.
//!
//! A macro cannot look a path up, but it can call one. So a table is a `macro_rules!`, which hands
//! its contents back to the macro that asks:
//!
//! ```text
//! regex!(…, using = Net)              expands to
//! Net! { regex [] …, using = Net }    which expands to
//! regex! { @[{ "Net" "octet" "…" }] …, using = Net }
//! ```
//!
//! Once all have answered, each `using` has the tables themselves put in place of their paths.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use static_regex_compiler::options::{Subpattern, Subpatterns};
use syn::Lit;

use crate::arguments::{Arguments, is_path, is_punct, visible};
use crate::diagnostic::{Diagnostic, Result};

/// Where in its input a macro has its options.
#[derive(Clone, Copy)]
pub enum Place {
    /// Among its arguments.
    Arguments,
    /// In the `#[regex(…)]` and `#[token(…)]` of an item.
    Attributes,
}

/// How far a macro is from having its tables.
pub enum Fetched {
    /// The input, with all tables written out.
    Ready(TokenStream),
    /// The call of the next table.
    Pending(TokenStream),
}

/// Gives the value of a `using` from its paths.
type Rewrite<'a> = &'a mut dyn FnMut(Vec<TokenStream>) -> TokenStream;

/// Asks the next table that has not answered to call the macro `entry` back or, once all have, writes
/// them into `input`.
pub fn fetch(entry: &str, place: Place, input: TokenStream) -> Fetched {
    let (tables, input) = split_answers(input);
    let mut paths: Vec<(String, TokenStream)> = Vec::new();
    rewrite(input.clone(), place, &mut |named| {
        for path in named {
            let key = path.to_string();
            if paths.iter().all(|(known, _)| *known != key) {
                paths.push((key, path));
            }
        }
        TokenStream::new()
    });
    if let Some((_, path)) = paths.get(tables.len()) {
        let entry = Ident::new(entry, Span::call_site());
        return Fetched::Pending(quote!(#path! { #entry [#(#tables)*] #input }));
    } else if paths.is_empty() {
        return Fetched::Ready(input);
    }
    Fetched::Ready(rewrite(input, place, &mut |named| {
        let table = |path: &TokenStream| {
            let key = path.to_string();
            paths.iter().position(|(known, _)| *known == key).map(|index| &tables[index])
        };
        let named = named.iter().filter_map(table);
        quote!({ #(#named)* })
    }))
}

/// The rule of the `macro_rules!` that stands for `table`, where `krate` is the path of `static-regex`.
pub fn rule(table: &Subpatterns, krate: &TokenStream) -> TokenStream {
    let table = write(table);
    quote! {
        ($entry:ident [$($tables:tt)*] $($input:tt)*) => {
            #krate::__private::$entry! { @[$($tables)* #table] $($input)* }
        };
    }
}

/// The tables in `value`, which [`fetch`] has put there unless the `using` at `name` is malformed.
pub fn read(name: &Ident, value: TokenStream) -> Result<Vec<Subpatterns>> {
    match &visible(value.clone())[..] {
        [TokenTree::Group(tables)] if tables.delimiter() == Delimiter::Brace => {
            tables.stream().into_iter().map(read_table).collect()
        }
        _ => None,
    }
    .ok_or_else(|| {
        let help =
            "name what `subpatterns!` defines, as in `using = Net` or `using = [Net, time::Iso]`";
        let culprit = if value.is_empty() { name.to_token_stream() } else { value };
        Diagnostic::new(culprit, "expected the path of a table of subpatterns", help)
    })
}

/// A table as tokens: in braces, its name, the name and text of each subpattern, and its own tables.
fn write(table: &Subpatterns) -> TokenStream {
    let pieces = table.pieces.iter().flat_map(|piece| [&piece.name, &piece.text]);
    let (name, using) = (&table.name, table.using.iter().map(write));
    quote!({ #name #(#pieces)* #(#using)* })
}

fn read_table(table: TokenTree) -> Option<Subpatterns> {
    let TokenTree::Group(table) = table else { return None };
    let (mut strings, mut using) = (Vec::new(), Vec::new());
    for token in table.stream() {
        match token {
            TokenTree::Literal(literal) => match Lit::new(literal) {
                Lit::Str(string) => strings.push(string.value()),
                _ => return None,
            },
            inner => using.push(read_table(inner)?),
        }
    }
    let mut strings = strings.into_iter();
    let name = strings.next()?;
    let piece = || Some(Subpattern { name: strings.next()?, text: strings.next()? });
    Some(Subpatterns { name, pieces: std::iter::from_fn(piece).collect(), using })
}

/// The tables that have answered, and the input as the user wrote it.
fn split_answers(input: TokenStream) -> (Vec<TokenTree>, TokenStream) {
    let mut tokens = input.clone().into_iter();
    match (tokens.next(), tokens.next()) {
        (Some(mark), Some(TokenTree::Group(tables))) if is_punct(&mark, '@') => {
            (tables.stream().into_iter().collect(), tokens.collect())
        }
        _ => (Vec::new(), input),
    }
}

/// `input`, with a new value for each `using` that names paths.
fn rewrite(input: TokenStream, place: Place, value: Rewrite<'_>) -> TokenStream {
    let tokens: Vec<TokenTree> = input.into_iter().collect();
    let regroup = |group: &Group, inside: TokenStream| {
        let mut rewritten = Group::new(group.delimiter(), inside);
        rewritten.set_span(group.span());
        TokenTree::Group(rewritten)
    };
    match (place, &tokens[..]) {
        (Place::Arguments, _) => {
            let arguments = tokens.split_inclusive(|token| is_punct(token, ','));
            let rewritten = arguments.map(|argument| rewrite_argument(argument, value));
            quote!(#(#rewritten)*)
        }
        (Place::Attributes, [TokenTree::Ident(name), TokenTree::Group(arguments)])
            if name == "regex" || name == "token" =>
        {
            let arguments =
                regroup(arguments, rewrite(arguments.stream(), Place::Arguments, value));
            quote!(#name #arguments)
        }
        (Place::Attributes, _) => (tokens.into_iter())
            .map(|token| match &token {
                TokenTree::Group(group) => regroup(group, rewrite(group.stream(), place, value)),
                _ => token,
            })
            .collect(),
    }
}

/// Rewrites one argument, which has its comma.
fn rewrite_argument(argument: &[TokenTree], value: Rewrite<'_>) -> TokenStream {
    let written: TokenStream = argument.iter().cloned().collect();
    let mut tokens = visible(written.clone());
    tokens
        .truncate(tokens.len() - usize::from(argument.last().is_some_and(|it| is_punct(it, ','))));
    let [TokenTree::Ident(name), equals, rest @ ..] = &tokens[..] else { return written };
    if name != "using" || !is_punct(equals, '=') {
        return written;
    }
    let paths: Vec<Vec<TokenTree>> = match rest {
        [TokenTree::Group(list)] if list.delimiter() == Delimiter::Bracket => {
            Arguments::new(list.stream()).map(visible).collect()
        }
        path => vec![path.to_vec()],
    };
    if !paths.iter().all(|path| is_path(path)) {
        return written;
    }
    let value = value(paths.into_iter().map(TokenStream::from_iter).collect());
    quote!(#name #equals #value,)
}
