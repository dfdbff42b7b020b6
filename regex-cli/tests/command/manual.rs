//! Keeps the manual's `console` blocks current. With `REWRITE_DOCS=1` it rewrites them.
//! If the automaton has changed, redraw `docs/automaton.svg` by the command in `docs/command.md`.

use std::path::Path;
use std::process::Command;
use std::{env, fs, iter};

use crate::BINARY;

/// What a shell prints for `line`, with the built command on its path.
fn shell(line: &str) -> String {
    let folder = Path::new(BINARY).parent().unwrap().to_owned();
    let path = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths(iter::once(folder).chain(env::split_paths(&path))).unwrap();
    let script = format!("exec 2>&1; {line}");
    String::from_utf8(
        Command::new("sh").args(["-c", &script]).env("PATH", path).output().unwrap().stdout,
    )
    .unwrap()
}

/// `page`, with the current output after each command.
fn refreshed(page: &str) -> String {
    let (mut fresh, mut in_console) = (String::new(), false);
    for line in page.lines() {
        let command = line.strip_prefix("$ ").filter(|_| in_console);
        if !in_console || command.is_some() || line == "```" {
            fresh.extend([line, "\n", &command.map(shell).unwrap_or_default()]);
        }
        if line.starts_with("```") {
            in_console = line == "```console";
        }
    }
    fresh
}

#[test]
fn the_pages_show_real_output() {
    for name in ["command.md", "how-it-works.md"] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs").join(name);
        let page = fs::read_to_string(&path).unwrap();
        let fresh = refreshed(&page);
        if env::var_os("REWRITE_DOCS").is_some() {
            fs::write(path, fresh).unwrap();
            continue;
        }
        let stale = page.lines().zip(fresh.lines()).find(|(old, new)| old != new);
        let help = "REWRITE_DOCS=1 cargo test -p static-regex-cli manual";
        assert!(page == fresh, "{name} is out of date at {stale:?}; run `{help}`");
    }
}
