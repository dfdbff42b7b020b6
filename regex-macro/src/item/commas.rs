//! Splits lists at their commas. Angle brackets make no group of tokens as the others do, so the comma
//! in `Map<K, V>` must be told from those around it.

use proc_macro2::TokenTree;

use crate::arguments::{is_punct, is_word};

/// The entries of a list of fields, generic parameters or bounds.
pub fn split(mut tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let mut entries = Vec::new();
    while !tokens.is_empty() {
        let end = find(tokens, ',').unwrap_or(tokens.len());
        entries.push(&tokens[..end]);
        tokens = tokens.get(end + 1..).unwrap_or_default();
    }
    entries
}

/// The index of the first `mark` outside all angle brackets, among `tokens` that hold no expression.
pub fn find(tokens: &[TokenTree], mark: char) -> Option<usize> {
    let mut depth: usize = 0;
    for (index, token) in tokens.iter().enumerate() {
        let is_arrow = is_punct(token, '>') && index > 0 && is_punct(&tokens[index - 1], '-');
        match token {
            _ if is_arrow => {}
            _ if depth == 0 && is_punct(token, mark) => return Some(index),
            _ if is_punct(token, '<') => depth += 1,
            _ if is_punct(token, '>') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}

/// The variants of an enum. In a discriminant `<` may be an operator, as in `1 << 2`.
pub fn split_variants(tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let (mut variants, mut start, mut index) = (Vec::new(), 0, 0);
    while let Some(token) = tokens.get(index) {
        if is_punct(token, ',') {
            variants.push(&tokens[start..index]);
            start = index + 1;
        } else if is_punct(token, '<') && !is_operator_after(&tokens[start..index]) {
            index += find(&tokens[index + 1..], '>').map_or(0, |inside| inside + 1);
        }
        index += 1;
    }
    if start < tokens.len() {
        variants.push(&tokens[start..]);
    }
    variants
}

/// Whether a `<` after `before` compares or shifts: it does after a value, but not in `f::<A, B>()`,
/// `<A as B<C, D>>::E` or `0 as A<B, C>`.
fn is_operator_after(before: &[TokenTree]) -> bool {
    match before {
        // The second `<` of a shift is an operator, but not a third.
        [.., previous, last] if is_punct(last, '<') => !is_punct(previous, '<'),
        [.., TokenTree::Punct(_)] => false,
        _ => !ends_with_cast(before),
    }
}

/// Whether `tokens` end with `as`, and perhaps the path of a type.
fn ends_with_cast(mut tokens: &[TokenTree]) -> bool {
    while let [rest @ .., last] = tokens {
        if is_word(last, "as") || !(is_punct(last, ':') || matches!(last, TokenTree::Ident(_))) {
            return is_word(last, "as");
        }
        tokens = rest;
    }
    false
}
