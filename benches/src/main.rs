//! Times `static-regex` beside its peers, and checks that they give the same answers.

mod capped;
mod chart;
mod contest;
mod engines;
#[allow(dead_code, unused_imports, reason = "a workloads file need not use every generator")]
mod generate;
mod report;
mod set;
mod typed;
#[allow(dead_code, reason = "a workloads file need not use every model and source")]
mod workload;

use std::error::Error;
use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use lexopt::prelude::*;

use contest::{Benchmark, Outcome};
use typed::Typed;
use workload::Workload;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const USAGE: &str = "\
Usage: cargo run --release --manifest-path benches/Cargo.toml -- [OPTIONS] [FILTER]

Runs the benchmarks whose names match the regex FILTER, or all of them.

Options:
  --capped         Time the `try_` methods beside the others, and no peer
  --markdown FILE  Also write the tables to FILE
  --svg FILE       Draw the speed-ups over the best peer in FILE
  -h, --help       Show this

Environment:
  WORKLOADS        A file to read in place of workloads.toml, absolute or relative to benches/";

/// Everything that can be run. A comparison of two APIs, which no workload can describe, is one
/// more implementation of [`Benchmark`] among `comparisons`.
fn benchmarks() -> impl Iterator<Item = &'static dyn Benchmark> {
    let comparisons: [&dyn Benchmark; _] = [&Typed::Derive, &Typed::CapturesThenParse];
    let sets = set::ALL.iter().map(|set| set as &dyn Benchmark);
    workload::ALL.iter().map(|workload| workload as &dyn Benchmark).chain(comparisons).chain(sets)
}

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> Result<()> {
    let (mut filter, mut markdown, mut svg, mut is_capped) = (None, None, None, false);
    let mut arguments = lexopt::Parser::from_env();
    while let Some(argument) = arguments.next()? {
        match argument {
            Long("capped") => is_capped = true,
            Long("markdown") => markdown = Some(PathBuf::from(arguments.value()?)),
            Long("svg") => svg = Some(PathBuf::from(arguments.value()?)),
            Short('h') | Long("help") => {
                println!("{USAGE}");
                return Ok(());
            }
            Value(value) if filter.is_none() => filter = Some(value.parse::<regex::Regex>()?),
            _ => return Err(argument.unexpected().into()),
        }
    }
    let is_chosen = |name: &str| filter.as_ref().is_none_or(|filter| filter.is_match(name));
    let chosen: Vec<&dyn Benchmark> = benchmarks().filter(|it| is_chosen(it.name())).collect();
    let workloads: Vec<&Workload> =
        workload::ALL.iter().filter(|it| is_chosen(it.name())).collect();
    if chosen.is_empty() || is_capped && workloads.is_empty() {
        return Err("no benchmark's name matches the filter".into());
    } else if is_capped {
        return capped::run(&workloads);
    }

    print!("{}", report::heading());
    let mut outcomes = Vec::new();
    for benchmark in chosen {
        let outcome =
            Outcome::of(benchmark).map_err(|error| format!("{}: {error}", benchmark.name()))?;
        print!("{}", report::row(&outcome));
        outcomes.push(outcome);
    }
    print!("\n{}", report::summary(&outcomes));

    for (path, render) in
        [(markdown, report::markdown as fn(&[Outcome]) -> String), (svg, chart::svg)]
    {
        if let Some(path) = path {
            fs::write(&path, render(&outcomes))
                .map_err(|error| format!("{}: {error}", path.display()))?;
        }
    }
    Ok(())
}
