//! Classifiers, transition tables and vector masks, as constant expressions.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use static_regex_runtime::engine::Field;

use crate::alphabet::{Classifier, Trie, Wide};
use crate::emit::tokens::{bytes, number, stored};
use crate::layout::Table;

/// An expression of type `&'static Classifier`.
pub fn classifier(classifier: &Classifier) -> TokenStream {
    let wide = match &classifier.wide {
        Wide::Trie(Trie { short, root, branches, leaves, palette }) => {
            let [short, root, branches, leaves, palette] =
                [&short[..], root, branches, leaves, palette].map(stored);
            quote!(Wide::Trie(&Trie {
                short: #short,
                root: #root,
                branches: #branches,
                leaves: #leaves,
                palette: #palette,
            }))
        }
        Wide::Intervals(intervals) => {
            let intervals = stored(intervals);
            quote!(Wide::Intervals(Words(#intervals)))
        }
        Wide::Uniform(symbol) => {
            let symbol = number((*symbol).into());
            quote!(Wide::Uniform(#symbol))
        }
        Wide::Bytes => quote!(Wide::Bytes),
    };
    let (table, invalid) = (bytes(&classifier.bytes), number(classifier.invalid.into()));
    let edge = number(classifier.edge);
    quote!(&Classifier { bytes: #table, wide: #wide, invalid: #invalid, edge: #edge })
}

/// An expression of type `Table`, given `const SYMBOLS`.
pub fn table(table: &Table) -> TokenStream {
    let (cells, scale, starts) = (stored(&table.cells), number(table.scale), bytes(&table.starts));
    let pairs = stored(&table.pairs);
    quote!(Table { classifier: SYMBOLS, cells: #cells, scale: #scale, starts: #starts, pairs: #pairs })
}

/// An expression of type `Field`.
pub fn field(field: Field<'_>) -> TokenStream {
    let (columns, cells) = (stored(field.columns), stored(field.cells));
    let [start, first_accepting, width] =
        [field.start.into(), field.first_accepting.into(), field.width].map(number);
    quote!(Field {
        columns: #columns,
        cells: #cells,
        start: #start,
        first_accepting: #first_accepting,
        width: #width,
    })
}

/// An expression of type `Run`, over `ranges` or with `negated` over all other bytes.
pub fn run(ranges: &[(u8, u8)], negated: bool) -> TokenStream {
    let ranges = ranges.iter().map(|&(first, last)| {
        let (first, last) = (Literal::byte_character(first), Literal::byte_character(last));
        quote!((#first, #last))
    });
    quote!(Run { ranges: [#(#ranges),*], negated: #negated })
}

/// An expression of type `Fixed`, given the ranges at each offset.
pub fn fixed(offsets: &[&[(u8, u8)]]) -> TokenStream {
    let most = offsets.iter().map(|ranges| ranges.len()).max().unwrap_or(0);
    let (firsts, lasts): (Vec<Literal>, Vec<Literal>) = (0..most)
        .map(|index| {
            let ranges = offsets.iter().map(|ranges| ranges[index.min(ranges.len() - 1)]);
            let (firsts, lasts): (Vec<u8>, Vec<u8>) = ranges.unzip();
            (bytes(&firsts), bytes(&lasts))
        })
        .unzip();
    quote!(Fixed { first: [#(*#firsts),*], last: [#(*#lasts),*] })
}
