//! A pattern, compiled as the macro compiles it.

use static_regex_compiler::automaton::Form;
use static_regex_compiler::language::Refusal;
use static_regex_compiler::memory::MemoryAutomaton;
use static_regex_compiler::plan::{Engine, Plan};
use static_regex_compiler::tree::Pattern;
use static_regex_compiler::{Error, Options, emit, syntax};

use crate::failure::{Failure, Result};
use crate::terminal;

/// The tree of `source`. Any warning is shown.
pub fn parse(source: &str, options: &Options) -> Result<Pattern> {
    let reading = syntax::parse_with_warnings(source, options)
        .map_err(|error| Failure::in_pattern(&error, source))?;
    for warning in reading.warnings {
        terminal::report("warning", warning.render(source));
    }
    Ok(reading.pattern)
}

/// A pattern at each stage.
pub struct Compiled {
    pub source: String,
    pub options: Options,
    /// The tree as it was written. The plan has the simplified one.
    pub parsed: Pattern,
    pub plan: Plan,
    /// Its memory automaton, if that is the engine, with every repeat as copies.
    pub unrolled: Option<MemoryAutomaton>,
}

impl Compiled {
    pub fn new(source: &str, options: &Options) -> Result<Self> {
        let blame = |error: Error| Failure::in_pattern(&error, source);
        let parsed = parse(source, options)?;
        let plan = Plan::choose(&parsed, options).map_err(blame)?;
        let unrolled = matches!(plan.engine, Engine::Memory(_))
            .then(|| MemoryAutomaton::new(&plan.pattern, Form::Unrolled, options.tuning));
        let unrolled = unrolled.transpose().map_err(blame)?;
        Ok(Self { source: source.to_owned(), options: options.clone(), parsed, plan, unrolled })
    }

    /// What the macro expands to.
    pub fn expansion(&self) -> String {
        emit::regex(&self.source, &self.parsed, &self.plan).to_source("static_regex")
    }

    /// The failure for a fault in this pattern.
    pub fn blame(&self, error: &Error) -> Failure {
        Failure::in_pattern(error, &self.source)
    }

    /// The failure for a language of this pattern that has no automaton.
    pub fn refuse(&self, refusal: Refusal) -> Failure {
        Failure::in_language(refusal, &[&self.source])
    }
}
