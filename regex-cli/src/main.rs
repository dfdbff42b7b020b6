//! The `static-regex` command: see what a pattern compiles to, step through it, compare two.
//!
//! It calls the compiler as the macro does, so what it shows is what the macro builds. What only
//! a reader needs, such as listings, grammars and state elimination, lives here.
#![forbid(unsafe_code)]

mod arguments;
mod automaton;
mod class;
mod compiled;
mod equiv;
mod explain;
mod failure;
mod graph;
mod grep;
mod peg;
mod show;
mod simplify;
mod terminal;
mod trace;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command, Show};
use compiled::Compiled;
use failure::{Failure, Result, Status};
use terminal::Output;

fn main() -> ExitCode {
    let mut output = Output::new();
    let outcome = run(Arguments::parse(), &mut output);
    let flushed = output.flush().map_err(Failure::from);
    let status = match outcome.and_then(|status| flushed.map(|()| status)) {
        Ok(status) => status,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => Status::Yes,
        Err(failure) => {
            terminal::report("error", &failure);
            Status::Trouble
        }
    };
    ExitCode::from(status as u8)
}

fn run(Arguments { flags, command }: Arguments, output: &mut Output) -> Result<Status> {
    let options = flags.options();
    let compile = |source: &str| Compiled::new(source, &options);
    match command {
        Command::Grep(grep) => return grep::run(&grep, &options, output),
        Command::Equiv { first, second } => return equiv::run([&first, &second], &options, output),
        Command::Explain(pattern) => explain::run(&compile(&pattern.source)?, output)?,
        Command::Graph(graph) => graph::run(&compile(&graph.pattern.source)?, &graph, output)?,
        Command::Show(Show::Nfa(pattern)) => show::nfa(&compile(&pattern.source)?, output)?,
        Command::Show(Show::Table { pattern, whole }) => {
            show::table(&compile(&pattern.source)?, whole, output)?;
        }
        Command::Show(Show::Peg(pattern)) => peg::run(&compile(&pattern.source)?, output)?,
        Command::Show(Show::Code(pattern)) => show::code(&compile(&pattern.source)?, output)?,
        Command::Trace(trace) => trace::run(&compile(&trace.pattern.source)?, &trace, output)?,
        Command::Simplify(pattern) => simplify::run(&compile(&pattern.source)?, output)?,
    }
    Ok(Status::Yes)
}
