//! `trace`: the NFA's run over a text, position by position.

mod machine;
mod sets;
mod thread;

use std::io::{self, Write};

use static_regex_compiler::options::Haystack;
use static_regex_compiler::tree::GroupId;
use static_regex_runtime::engine::{Goal, Scratch, Slots, utf8};

use crate::arguments::Trace;
use crate::automaton::Listing;
use crate::compiled::Compiled;
use crate::failure::{Failure, Result};
use crate::terminal::{HEADING, MATCH, Output, quoted};
use machine::Machine;
use thread::{Cell, Thread};

pub fn run(compiled: &Compiled, trace: &Trace, output: &mut Output) -> Result<()> {
    let (given, plan) = (trace.text.as_encoded_bytes(), &compiled.plan);
    let is_str = compiled.options.haystack == Haystack::Str;
    if is_str && str::from_utf8(given).is_err() {
        return Err(Failure::new("the text is not UTF-8", "add `--bytes` to search any bytes"));
    }
    let text = given.strip_suffix(b"\n").filter(|_| plan.drops_final_newline).unwrap_or(given);
    let listing = Listing::of(compiled);
    let (mut machine, mut waits) = (Machine::new(&listing, &plan.pattern, text), trace.step);
    let report = Report { listing: &listing, text };
    let mut at = 0;
    loop {
        let next = if is_str { utf8::next_boundary(text, at + 1) } else { at + 1 };
        machine.epsilon_closure(at)?;
        let ahead = text.get(at..next).map_or("the end".into(), quoted);
        writeln!(output, "{}", output.paint(HEADING, format!("at {at}, before {ahead}")))?;
        report.threads(&machine, at, output)?;
        machine.read(at)?;
        if at == text.len() || machine.threads.is_empty() && machine.best.is_some() {
            return Ok(write_result(compiled, given, output)?);
        }
        if waits {
            output.flush()?;
            // Once the input has ended, there is nobody to wait for.
            waits = io::stdin().read_line(&mut String::new()).is_ok_and(|length| length > 0);
        }
        at = next;
    }
}

struct Report<'a> {
    listing: &'a Listing<'a>,
    text: &'a [u8],
}

impl Report<'_> {
    fn threads(&self, machine: &Machine<'_>, at: usize, output: &mut Output) -> io::Result<()> {
        let heads = machine.threads.iter().map(|thread| {
            let number = self.listing.number(thread.state);
            match thread.at > at {
                true => format!("{number}: wait for {}", thread.at),
                false => format!("{number}: {}", self.listing.instruction(thread.state).action),
            }
        });
        let heads: Vec<String> = heads.collect();
        let width = heads.iter().map(|head| head.chars().count()).max().unwrap_or(0);
        for (head, thread) in heads.iter().zip(&machine.threads) {
            writeln!(output, "  {head:width$}  from {}{}", thread.start, self.memories(thread))?;
        }
        let best = machine.best.as_ref().map_or("none".into(), |best| {
            output.paint(MATCH, spanned(self.text, best.start, best.at))
        });
        writeln!(output, "  best: {best}")
    }

    /// The live memories of `thread`, the groups that have no memory, and its calls.
    fn memories(&self, thread: &Thread) -> String {
        let memory = self.listing.memory;
        let live = memory.map_or(Vec::new(), |it| it.liveness.variables_at(thread.state));
        let variables = memory.map_or(&[][..], |it| &it.automaton.variables);
        let is_live =
            |group: GroupId| live.iter().any(|it| variables[it.0 as usize].groups.contains(&group));
        let memories =
            live.iter().map(|&it| (self.listing.memory_name(it), thread.variables[it.0 as usize]));
        let groups = (0..).zip(&thread.groups).filter(|&(group, _)| !is_live(GroupId(group)));
        let groups = groups.map(|(group, &cell)| (format!("${group}"), cell));
        let mut shown = String::new();
        for (name, Cell { begun, value }) in memories.chain(groups) {
            if let Some((start, end)) = value {
                shown += &format!("  {name}={}", quoted(&self.text[start..end]));
            }
            if let Some(begun) = begun {
                shown += &format!("  {name} open at {begun}");
            }
        }
        for frame in thread.calls.iter().rev() {
            shown += &format!("  returns to {}", self.listing.number(frame.next));
        }
        shown
    }
}

fn spanned(text: &[u8], start: usize, end: usize) -> String {
    format!("{start}..{end} {}", quoted(&text[start..end]))
}

/// The engine's own answer, which also has POSIX's groups where those apply.
fn write_result(compiled: &Compiled, text: &[u8], output: &mut Output) -> io::Result<()> {
    let names = &compiled.parsed.group_names;
    let mut slots = Slots::new(names.len());
    let found = compiled
        .plan
        .interpret(|it| it.search(text, 0, &mut Scratch::new(), Goal::Groups(&mut slots)));
    let Some(span) = slots.conclude(found) else {
        return writeln!(output, "{}", output.paint(HEADING, "no match"));
    };
    writeln!(
        output,
        "{} {}",
        output.paint(HEADING, "match:"),
        spanned(text, span.start, span.end)
    )?;
    for (group, name) in names.iter().enumerate().skip(1) {
        let name = name.as_ref().map_or(String::new(), |name| format!(" ({name})"));
        let value =
            slots.get(group).map_or("unset".into(), |span| spanned(text, span.start, span.end));
        writeln!(output, "  ${group}{name}: {value}")?;
    }
    Ok(())
}
