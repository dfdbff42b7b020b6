//! The compiler behind `static-regex`: pattern → tree → NFA → plan → Rust code.
//!
//! **This API is internal.** The macro, the command and the tests share it, and it changes without
//! notice. Depend on `static-regex` instead.
#![forbid(unsafe_code)]

pub mod alphabet;
pub mod automaton;
pub mod byte_set;
pub mod constant;
pub mod control;
pub mod dfa;
pub mod emit;
pub mod error;
pub mod hash;
pub mod language;
pub mod layout;
pub mod lexer;
pub mod memory;
pub mod nfa;
pub mod options;
pub mod plan;
pub mod prefilter;
pub mod program;
pub mod simplify;
pub mod stream;
pub mod syntax;
pub mod tree;
pub mod tuning;
pub mod unicode;

use emit::Expansion;
pub use error::Error;
pub use options::Options;
use plan::Plan;

/// Compiles `source` to an expression of type `&'static Regex`.
pub fn compile(source: &str, options: &Options) -> Result<Expansion, Error> {
    let pattern = syntax::parse(source, options)?;
    let plan = Plan::choose(&pattern, options)?;
    Ok(emit::regex(source, &pattern, &plan))
}
