use std::io::{BufRead, BufReader, Read, Write};

use fastrand::Rng;

use crate::random::{Grammar, text};
use crate::{PERL, command, output, run_on};

/// The threads must come to the engine's answer, which the last line gives.
fn ends_as_the_engine_does(flags: &[&str], grammar: &Grammar<'_>, frame: fn(String) -> String) {
    let (rng, mut traced) = (&mut Rng::with_seed(3), 0);
    for _ in 0..80 {
        let pattern = frame(grammar.pattern(rng, 3));
        let text = String::from_utf8(text(rng, &[b"a", b"a", b"b", "é".as_bytes()], 7)).unwrap();
        let outcome = run_on(b"", &[&["trace"], flags, &["--", &pattern, &text]].concat());
        // Some random patterns are refused, such as those with left recursion.
        if outcome.status == 2 && outcome.stderr.contains("^\nhelp: ") {
            continue;
        }
        let trace = String::from_utf8(outcome.stdout).unwrap();
        let best = trace.lines().rev().find_map(|line| line.strip_prefix("  best: "));
        let found = trace.lines().find_map(|line| line.strip_prefix("match: ")).unwrap_or("none");
        assert_eq!(best, Some(found), "{pattern} on {text:?}: {}", outcome.stderr);
        traced += 1;
    }
    assert!(traced > 50, "only {traced} patterns compiled");
}

#[test]
fn regular_threads_end_as_the_engine_does() {
    let grammar = Grammar { atoms: &["a", "b", ".", "", "^", r"(?-u:\b)"], ..PERL };
    ends_as_the_engine_does(&[], &grammar, |it| it);
}

#[test]
fn threads_with_memories_end_as_the_engine_does() {
    let more =
        [r"\1", r"(?i:\1)", "(?1)", "(?<=a.)", "(?<!(a+))", "(?(1)a|b)", r"\K", "(?:a(?0)b)"];
    let grammar = Grammar { atoms: &[PERL.atoms, &more].concat(), ..PERL };
    ends_as_the_engine_does(&["--syntax=pcre"], &grammar, |it| format!("(.b*)?{it}"));
}

#[test]
fn posix_threads_end_as_the_engine_does() {
    let grammar = Grammar { atoms: &["a", "b", ".", r"\1"], quantifiers: &["*", "+", "?"] };
    ends_as_the_engine_does(&["--syntax=ere"], &grammar, |it| {
        format!("(a*){}", it.replace("?:", ""))
    });
}

#[test]
fn each_thread_has_its_start_and_its_memories() {
    let trace = output(&["trace", r"(a+)b\1", "aabaa"]);
    assert!(trace.contains(r#"read b  from 0  m0="aa""#), "{trace}");
    assert!(trace.contains(r#"read b  from 1  m0="a""#), "{trace}");
    assert!(trace.ends_with("match: 0..5 \"aabaa\"\n  $1: 0..2 \"aa\"\n"), "{trace}");
}

#[test]
fn control_characters_are_escaped() {
    let trace = output(&["trace", "(?s)(.+)", "\x1B[0m\n"]);
    assert!(!trace.contains('\x1B') && trace.contains(r#"match: 0..5 "\u{1b}[0m\n""#), "{trace}");
}

#[test]
fn stepping_waits_for_enter() {
    let mut child = command(&["trace", "--step", "ab", "ab"]).spawn().unwrap();
    let (mut shown, mut seen) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    while !seen.contains("best") {
        assert_ne!(shown.read_line(&mut seen).unwrap(), 0, "the trace ended early: {seen}");
    }
    assert!(shown.buffer().is_empty() && child.try_wait().unwrap().is_none());
    child.stdin.take().unwrap().write_all(b"\n").unwrap();
    shown.read_to_string(&mut seen).unwrap();
    assert_eq!(seen, output(&["trace", "ab", "ab"]));
    assert!(child.wait().unwrap().success());
}
