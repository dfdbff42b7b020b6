//! The parts of a set, as a constant expression.

use super::engine::{Writer, prefilter, wide_in};
use super::literal::{bytes, list, option, string};
use super::{Expansion, gate, public_type};
use crate::options::Haystack;
use crate::plan::{Dispatch, Member, Product, SetPlan};
use crate::prefilter::Gate;

/// A block of type `&'static RegexSet` that follows `plan`.
pub fn regex_set(sources: &[&str], haystack: Haystack, plan: &SetPlan) -> Expansion {
    let mut writer = Writer::default();
    let mut parts: Vec<String> = plan.products.iter().map(product).collect();
    parts.extend(plan.dispatch.iter().map(|it| dispatch(&mut writer, it)));
    parts.extend(plan.others.iter().map(|it| member(&mut writer, it, &it.plan.gate())));
    let parts = list(parts.iter().map(|part| format!("&{part}")), ", ");
    let sources = list(sources.iter().map(|source| string(source)), ", ");
    let set = public_type("RegexSet", haystack);
    let value = format!(
        "static SET: {set} = {set}::from_parts(&[{sources}], runtime::set::Patterns(&[{parts}])); &SET"
    );
    writer.finish(&value, plan.needs_alloc())
}

fn member(writer: &mut Writer, Member { index, plan }: &Member, own_gate: &Gate) -> String {
    let engine = writer.engine(plan, &index.to_string());
    format!("runtime::set::Member {{ index: {index}, gate: {}, engine: {engine} }}", gate(own_gate))
}

fn dispatch(writer: &mut Writer, dispatch: &Dispatch) -> String {
    // The text has the pattern's literal by then, so a test of it would pass.
    let members = (dispatch.members.iter())
        .map(|it| member(writer, it, &Gate { test: Vec::new(), ..it.plan.gate() }));
    format!(
        "runtime::set::Dispatch {{ members: &[{}], buckets: {}, entries: {}, prefilter: {} }}",
        list(members, ", "),
        bytes(&dispatch.buckets),
        bytes(&dispatch.entries),
        option(dispatch.prefilter.as_ref().map(prefilter)),
    )
}

fn product(product: &Product) -> String {
    let classifier = &product.classifier;
    format!(
        "runtime::set::Product {{ indices: {}, rows: {}, starts: {}, \
         classifier: runtime::Classifier {{ bytes: {}, edge: {} }}, wide: {}, gate: {}, prefilter: {} }}",
        bytes(&product.encoded_indices()),
        bytes(&product.rows),
        bytes(&product.starts),
        bytes(&classifier.bytes),
        classifier.edge,
        option(classifier.maps.as_ref().map(|_| wide_in(classifier, "runtime::", bytes))),
        gate(&product.gate),
        option(product.prefilter.as_ref().map(prefilter)),
    )
}
