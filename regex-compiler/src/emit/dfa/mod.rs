//! Code for DFAs.

mod direct;
mod nesting;
pub mod scanner;

use super::literal::{bytes, mentions, stored};
use crate::alphabet::Classifier;
use crate::layout::{BranchFreeDfa, Table};
use crate::plan::{MinimalDfa, Shape};
use direct::AttemptWriter;

/// Code of up to this many arms is copied into both entry points, where each copy loses what only
/// the other needs.
const MAX_COPIED_SIZE: usize = 24;

/// A type called `name` that implements the runtime's `Code`.
pub fn anchored(dfa: &MinimalDfa, name: &str) -> String {
    let branch_free = dfa.branch_free.as_ref().map_or_else(String::new, |it| {
        format!("const BRANCH_FREE: Option<BranchFreeDfa<'static>> = Some({});", branch_free(it))
    });
    let is_small = match &dfa.shape {
        Shape::Direct(direct) => direct.size(&dfa.dfa) <= MAX_COPIED_SIZE,
        Shape::Table(_) => true,
    };
    let inline = if is_small && dfa.branch_free.is_none() {
        "#[cfg_attr(not(debug_assertions), inline(always))]"
    } else {
        "#[inline(never)]"
    };
    let attempt = attempt(dfa, "attempt");
    format!("pub(super) struct {name}; impl Code for {name} {{ {branch_free} {inline} {attempt} }}")
}

/// A function called `name`, as the runtime's `Code::attempt`.
pub fn attempt(dfa: &MinimalDfa, name: &str) -> String {
    let body = match &dfa.shape {
        Shape::Direct(direct) => {
            let body = AttemptWriter { dfa: &dfa.dfa, direct, tags: dfa.tags.as_ref() }.body();
            match mentions(&body, "SYMBOLS") {
                true => format!(
                    "const SYMBOLS: Classifier<'static> = {}; {body}",
                    classifier(&dfa.classifier, "")
                ),
                false => body,
            }
        }
        Shape::Table(cells) => format!(
            "const {{ &{} }}.attempt(wide, text, start, slots.is_empty())",
            table(cells, &dfa.classifier, "", stored)
        ),
    };
    let [text, slots, wide] =
        ["text", "slots", "wide"].map(|name| if mentions(&body, name) { name } else { "_" });
    format!(
        "fn {name}({text}: &[u8], start: usize, {slots}: &mut [usize], \
         {wide}: &Wide<'_>) -> Attempt {{ {body} }}"
    )
}

/// An expression of type `Table`, where the prelude's names begin with `path`.
pub fn table(
    table: &Table,
    symbols: &Classifier,
    path: &str,
    literal: fn(&[u8]) -> String,
) -> String {
    let (classifier, Table { scale, first_skipping, spacing, .. }) =
        (classifier(symbols, path), table);
    let [cells, starts, skips] =
        [&table.cells, &table.starts, &table.skips].map(|cells| literal(cells));
    format!(
        "{path}Table {{ classifier: {classifier}, cells: {cells}, scale: {scale}, \
         starts: {starts}, first_skipping: {first_skipping}, spacing: {spacing}, skips: {skips} }}"
    )
}

/// An expression of type `Classifier`, where the prelude's names begin with `path`.
pub fn classifier(classifier: &Classifier, path: &str) -> String {
    format!("{path}Classifier {{ bytes: {}, edge: {} }}", bytes(&classifier.bytes), classifier.edge)
}

fn branch_free(branch_free: &BranchFreeDfa) -> String {
    let (columns, cells, BranchFreeDfa { start, first_accepting, width, .. }) =
        (stored(&branch_free.columns[..]), stored(&branch_free.cells), branch_free);
    format!(
        "BranchFreeDfa {{ columns: {columns}, cells: {cells}, start: {start}, \
         first_accepting: {first_accepting}, width: {width} }}"
    )
}
