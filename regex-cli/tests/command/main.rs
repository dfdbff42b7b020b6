//! Runs the built command as a user does.

mod equiv;
mod explain;
mod graph;
mod grep;
#[cfg(unix)]
mod manual;
mod peg;
#[path = "../../../regex-compiler/tests/common/random.rs"]
mod random;
mod show;
mod simplify;
mod trace;

use std::io::Write;
use std::process::{Command, Stdio};

const BINARY: &str = env!("CARGO_BIN_EXE_static-regex");

/// Patterns with Perl's constructs, all of which a PEG can express.
const PERL: random::Grammar<'_> = random::Grammar {
    atoms: &["a", "b", ".", "", "(?=a)", "(?!ab)", "(?>a|ab)", "a++", "(?(?=a)ab|b)", "$"],
    quantifiers: &["*", "+", "?", "*?", "+?", "{1,2}"],
};

/// How a run ended.
struct Outcome {
    status: i32,
    stdout: Vec<u8>,
    stderr: String,
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(BINARY);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run_on(input: &[u8], arguments: &[&str]) -> Outcome {
    let mut child = command(arguments).spawn().unwrap();
    // A command that fails early does not read its input.
    _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let (status, stderr) =
        (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap());
    Outcome { status, stdout: output.stdout, stderr }
}

/// The output of a run that must end with `status`.
fn output_with(status: i32, arguments: &[&str]) -> String {
    let outcome = run_on(b"", arguments);
    assert_eq!(outcome.status, status, "{arguments:?}: {}", outcome.stderr);
    String::from_utf8(outcome.stdout).unwrap()
}

fn output(arguments: &[&str]) -> String {
    output_with(0, arguments)
}

/// Checks that a run fails, prints nothing, and names `cause`.
fn assert_fails(arguments: &[&str], cause: &str) {
    let Outcome { status, stdout, stderr } = run_on(b"", arguments);
    assert_eq!((status, &stdout[..]), (2, &b""[..]), "{arguments:?}: {stderr}");
    assert!(stderr.contains(cause), "{arguments:?}: {stderr}");
}

/// Every string of up to `most` of `letters`.
fn strings(letters: &str, most: usize) -> Vec<String> {
    let (mut all, mut done) = (vec![String::new()], 0);
    while let Some(shorter) = all.get(done).filter(|it| it.chars().count() < most).cloned() {
        all.extend(letters.chars().map(|letter| format!("{shorter}{letter}")));
        done += 1;
    }
    all
}

#[test]
fn every_command_prints_the_macros_diagnostic() {
    let (pattern, drawing) = (r"(?<word>a)\k<wrod>", "^^^^^^^^\nhelp: did you mean `word`?");
    for name in ["explain", "graph", "grep", "simplify"] {
        assert_fails(&[name, pattern], drawing);
    }
    for stage in ["nfa", "table", "peg", "code"] {
        assert_fails(&["show", stage, pattern], drawing);
    }
    assert_fails(&["trace", pattern, "a"], drawing);
    assert_fails(&["equiv", "a", pattern], drawing);
}

#[test]
fn every_option_of_the_macro_is_a_flag() {
    for (flags, pattern, text, expected) in [
        ("-i", "a", "A", "0..1"),
        ("-m", "^b", "a\nb", "2..3"),
        ("-s", ".", "\n", "0..1"),
        ("-x", "a b", "ab", "0..2"),
        ("--crlf -m", "a$", "a\r\n", "0..1"),
        ("-U", "a+", "aa", "0..1"),
        ("--no-unicode", r"\w", "éa", "2..3"),
        ("--bytes --no-unicode", ".", "é", "0..1"),
        ("--longest", "a|ab", "ab", "0..2"),
        ("--syntax ere", "a|ab", "ab", "0..2"),
        ("--syntax ere --no-longest", "a|ab", "ab", "0..1"),
        ("--syntax bre", r"\(a\)\1+", "aa+", "0..3"),
        ("--syntax pcre", "a$", "a\n", "0..1"),
        ("--syntax lua", "%b()", "f((x))", "1..6"),
        ("--unset-backrefs-match-empty", r"(a)?b\1", "b", "0..1"),
    ] {
        let flags: Vec<&str> = flags.split(' ').collect();
        let trace = output(&[&["trace", pattern, text], &flags[..]].concat());
        assert!(trace.contains(&format!("match: {expected} ")), "{flags:?}: {trace}");
    }
    assert_fails(&["explain", "--require-linear", r"(a+)\1"], "a backreference may make");
}

#[test]
fn patterns_and_texts_may_begin_with_a_hyphen() {
    assert!(output(&["trace", r"-?\d+", "-12"]).contains("match: 0..3"));
    assert!(output(&["trace", "--", "-i", "-i"]).contains("match: 0..2"));
    output(&["equiv", "--+", "-{2,}"]);
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut child = command(&["show", "nfa", "a{20000}"]).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}
