//! Compares `static-regex` with the `regex` crate, PCRE2, glibc and Lua.
//!
//! A seed gives a [`Case`]. Texts are derived from its pattern, every search method of a
//! [`Subject`] runs on each, and an oracle says what the answers must be. The subject is either
//! generated code or an interpreter of the same plan. `docs/testing.md` has the commands.

mod compare;
mod generate;
mod oracle;
mod sets;
mod shrink;
mod subject;
mod texts;

use std::num::NonZero;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{env, thread};

use compare::{Fault, Verdict, compare};
pub use generate::{Case, Rules, SetCase, seeds};
use oracle::Oracle;
pub use sets::{SetSubject, check_set};
pub use subject::{Interpreted, Subject};
pub use texts::texts;

/// A run ends once it has found this many faults.
const MAX_FAULTS: usize = 8;

/// Checks each seed's case on generated code, or on the interpreter where none is given.
///
/// # Panics
///
/// With a small reproducer of each fault, or if the oracles could judge too few cases.
pub fn run(rows: &[(u64, Option<&(dyn Subject + Sync)>)]) {
    let (next, judged) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let reports = Mutex::new(Vec::new());
    let work = || {
        while let Some(&(seed, compiled)) = rows.get(next.fetch_add(1, Relaxed)) {
            match check(seed, compiled.map(|subject| subject as &dyn Subject)) {
                Ok(was_judged) => _ = judged.fetch_add(was_judged.into(), Relaxed),
                Err(report) => {
                    let mut reports = reports.lock().unwrap();
                    reports.push(report);
                    if reports.len() >= MAX_FAULTS {
                        next.store(rows.len(), Relaxed);
                    }
                }
            }
        }
    };
    // Reports carry the messages of the panics that they catch, hundreds of times while shrinking.
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|info| LAST_PANIC.set(info.to_string())));
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, NonZero::get) {
            thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, work).unwrap();
        }
    });
    panic::set_hook(hook);

    let (judged, reports) = (judged.into_inner(), reports.into_inner().unwrap());
    println!("{judged} of {} patterns agree with their oracle", rows.len());
    assert!(reports.is_empty(), "\n\n{}\n", reports.join("\n\n"));
    assert!(!rows.is_empty(), "no case was selected");
    // Without glibc, the eighth of the seeds that are POSIX's has no oracle.
    let tenths = if option_env!("REGEXEC").is_some() { 9 } else { 8 };
    assert!(judged >= rows.len() * tenths / 10, "the oracles refuse too many of the patterns");
}

thread_local! {
    static LAST_PANIC: std::cell::Cell<String> = const { std::cell::Cell::new(String::new()) };
}

/// Runs `step`, and gives the message of a panic in it.
fn caught<T>(step: impl FnOnce() -> T) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(step)).map_err(|_| LAST_PANIC.take())
}

/// Whether an oracle could judge the case, or the report of a fault.
fn check(seed: u64, compiled: Option<&dyn Subject>) -> Result<bool, String> {
    let case = Case::generate(seed);
    if env::var_os("DIFFERENTIAL_TRACE").is_some() {
        eprintln!("seed {seed}: {case}");
    }
    match judge(&case, compiled, &texts(&case, seed)) {
        Ok(verdict) => Ok(verdict == Verdict::Agreed),
        Err(fault) => Err(format!("seed {seed}: {}", shrink::report(&case, compiled, fault))),
    }
}

/// Compares `case` with its oracle on `texts`, interpreting it unless it comes `compiled`.
fn judge(case: &Case, compiled: Option<&dyn Subject>, texts: &[Vec<u8>]) -> Result<Verdict, Fault> {
    let Some(oracle) = Oracle::new(case) else { return Ok(Verdict::Unjudged) };
    if let Some(subject) = compiled {
        return compare(subject, &oracle, texts);
    }
    let interpret = || {
        let (pattern, plan) = case.compile().map_err(|error| Fault::of_pattern(error.message))?;
        let groups = pattern.group_count();
        plan.interpret(|engine| compare(&Interpreted { engine, groups }, &oracle, texts))
    };
    caught(interpret).unwrap_or_else(|message| Err(Fault::of_pattern(message)))
}
