//! Log lines into typed fields: by `#[derive(FromRegex)]`, and by `captures` followed by `parse`.

use static_regex::FromRegex;

use crate::contest::{Benchmark, Contest, Run};
use crate::{Result, generate};

/// How `static-regex` does it. The `regex` crate has only `captures`.
pub enum Typed {
    Derive,
    CapturesThenParse,
}

#[derive(FromRegex)]
#[regex(r"\w{3} +(\d+) (\d\d):(\d\d):(\d\d) node(\d+) (\w+)\[(\d+)\]: (.*)")]
struct Entry<'t>(u8, u8, u8, u8, u8, &'t str, u16, &'t str);

impl Entry<'_> {
    /// A number that depends on every field.
    fn digest(self) -> usize {
        let Self(day, hour, minute, second, node, program, process, message) = self;
        let small: usize = [day, hour, minute, second, node].map(usize::from).iter().sum();
        small + usize::from(process) + program.len() + message.len()
    }
}

/// Builds an [`Entry`] from the `Captures` of either crate.
macro_rules! entry {
    ($groups:expr) => {{
        let (_, [day, hour, minute, second, node, program, process, message]) = $groups.extract();
        let [day, hour, minute, second, node] = [day, hour, minute, second, node].map(str::parse);
        let process = process.parse().ok()?;
        Some(Entry(
            day.ok()?,
            hour.ok()?,
            minute.ok()?,
            second.ok()?,
            node.ok()?,
            program,
            process,
            message,
        ))
    }};
}

impl Benchmark for Typed {
    fn name(&self) -> &'static str {
        match self {
            Self::Derive => "typed/derive",
            Self::CapturesThenParse => "typed/captures-then-parse",
        }
    }

    fn text(&self, scale: usize) -> Result<String> {
        Ok(generate::text(generate::system_log, scale))
    }

    fn contest<'t>(&self, text: &'t str) -> Contest<'t> {
        let whole_line = static_regex::regex!(
            r"^\w{3} +(\d+) (\d\d):(\d\d):(\d\d) node(\d+) (\w+)\[(\d+)\]: (.*)$"
        );
        let ours = match self {
            Self::Derive => run(text, |line| Entry::parse(line).ok()),
            Self::CapturesThenParse => run(text, |line| entry!(whole_line.captures(line)?)),
        };
        let regex = regex::Regex::new(whole_line.as_str()).ok();
        let regex = regex.map(|regex| run(text, move |line| entry!(regex.captures(line)?)));
        Contest { answer: None, ours, peers: [regex, None, None, None] }
    }
}

fn run<'t>(text: &'t str, parse: impl Fn(&'t str) -> Option<Entry<'t>> + 't) -> Run<'t> {
    let lines: Vec<&str> = text.lines().collect();
    Box::new(move || lines.iter().map(|line| parse(line).map(Entry::digest)).sum())
}
