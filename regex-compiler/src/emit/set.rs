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
    let mut parts: Vec<String> = plan.products.iter().map(|it| product(&mut writer, it)).collect();
    parts.extend(plan.dispatch.iter().map(|it| dispatch(&mut writer, it)));
    parts.extend(plan.others.iter().map(|it| member(&mut writer, it, &it.plan.gate())));
    let parts = list(parts.iter().map(|part| format!("&{part}")), ", ");
    let sources = list(sources.iter().map(|source| string(source)), ", ");
    let set = public_type("RegexSet", haystack);
    let value = format!(
        "static SET: {set} = \
         {set}::from_parts(&[{sources}], runtime::set::Patterns(&[{parts}])); &SET"
    );
    writer.finish(&value, plan.needs_alloc())
}

fn member(writer: &mut Writer, Member { index, plan }: &Member, own_gate: &Gate) -> String {
    let engine = writer.engine(plan, &index.to_string());
    format!("runtime::set::Member {{ index: {index}, gate: {}, engine: {engine} }}", gate(own_gate))
}

/// A slice of `members` that are run only once one of their literals has been found.
fn picked(writer: &mut Writer, members: &[Member]) -> String {
    // The gate's test would seek that literal again, or one much like it.
    let members =
        members.iter().map(|it| member(writer, it, &Gate { test: Vec::new(), ..it.plan.gate() }));
    format!("&[{}]", list(members, ", "))
}

fn dispatch(writer: &mut Writer, dispatch: &Dispatch) -> String {
    format!(
        "runtime::set::Dispatch {{ members: {}, followers: {}, buckets: {}, entries: {} }}",
        picked(writer, &dispatch.members),
        bytes(&dispatch.followers),
        bytes(&dispatch.buckets),
        bytes(&dispatch.entries),
    )
}

fn product(writer: &mut Writer, product: &Product) -> String {
    let classifier = &product.classifier;
    format!(
        "runtime::set::Product {{ filtered: {}, indices: {}, rows: {}, starts: {}, \
         classifier: runtime::Classifier {{ bytes: {}, edge: {} }}, \
         wide: {}, gate: {}, prefilter: {} }}",
        picked(writer, &product.filtered),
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
