//! Writes a plan as Rust source.
//!
//! The source is text, which rustc's own lexer reads far faster than a macro could build its
//! tokens. All that is data stays outside any module, so that a pattern without code adds no
//! codegen unit.

mod backtracking;
pub(crate) mod dfa;
pub(crate) mod engine;
pub(crate) mod literal;
mod set;

use engine::Writer;
use literal::{bytes, list, option, string};
pub use set::regex_set;

use crate::options::Haystack;
use crate::plan::Plan;
use crate::prefilter::Gate;
use crate::tree::Pattern;

/// The source of a block, in two parts that each need the runtime's prelude.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct Expansion {
    /// The items of the module `generated`, which imports all of the prelude. No name of the user's
    /// is in scope there. Without any, there is no module.
    pub code: String,
    /// The statements of the block and its value. They know the prelude as `runtime`.
    pub data: String,
    /// What it is that needs an allocator, if anything.
    pub needs_alloc: Option<String>,
}

impl Expansion {
    /// The block, given the path of the facade crate.
    pub fn to_source(&self, krate: &str) -> String {
        let (prelude, Self { code, data, .. }) =
            (format!("{krate}::__private::engine::prelude"), self);
        let module = if code.is_empty() {
            String::new()
        } else {
            format!("mod generated {{ use {prelude}::*; {code} }}")
        };
        format!("{{ use {prelude} as runtime; {module} {data} }}")
    }
}

/// A block of type `&'static Regex` that follows `plan`.
pub fn regex(source: &str, pattern: &Pattern, plan: &Plan) -> Expansion {
    let mut writer = Writer::default();
    let (regex, engine) = (public_type("Regex", pattern.haystack), writer.engine(plan, ""));
    let matcher = matcher(source, pattern, plan, &engine);
    let value = format!("static REGEX: {regex} = {regex}::from_matcher({matcher}); &REGEX");
    writer.finish(&value, plan.needs_alloc())
}

/// The runtime's `Matcher` for a pattern whose `engine` follows `plan`.
pub(crate) fn matcher(source: &str, pattern: &Pattern, plan: &Plan, engine: &str) -> String {
    let names = pattern.group_names.iter().enumerate();
    let names =
        names.filter_map(|(index, name)| Some(format!("({}, {index})", string(name.as_ref()?))));
    format!(
        "runtime::Matcher {{ pattern: {}, groups: {}, names: &[{}], static_groups: {}, \
         gate: {}, engine: {engine} }}",
        string(source),
        pattern.group_count(),
        list(names, ", "),
        option(pattern.static_group_count()),
        gate(&plan.gate()),
    )
}

/// An expression of type `Gate`.
fn gate(Gate { shortest, longest, test }: &Gate) -> String {
    let longest = longest.map_or("!0".into(), |it| it.to_string());
    format!("runtime::Gate {{ shortest: {shortest}, longest: {longest}, test: {} }}", bytes(test))
}

/// The path to the type called `name` that searches `haystack`.
fn public_type(name: &str, haystack: Haystack) -> String {
    match haystack {
        Haystack::Str => format!("runtime::{name}"),
        Haystack::Bytes => format!("runtime::bytes::{name}"),
    }
}
