//! Summarises a web access log in the Common or Combined Log Format.
//!
//! ```text
//! cargo run --example logs                 # a small built-in log
//! cargo run --example logs -- access.log
//! zcat access.log.gz | cargo run --example logs -- -
//! ```

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::process::ExitCode;

use static_regex::bytes::{Regex, regex};

/// Logs hold whatever bytes clients send, so the pattern reads bytes rather than characters.
static REQUEST: &Regex = regex!(
    r#"^ \s* (?<client>\S+) \s+ \S+ \s+ \S+ \s+ \[ [^\]]+ \] \s+
       " (?: [A-Z]+ \x20 (?<path>[^\s?"\\]+) )? (?: [^"\\] | \\. )* " \s+
       (?<status>[1-5]\d\d) \s+ (?<size>\d{1,18}|-) (?:\s|$)"#,
    ignore_whitespace = true,
    unicode = false,
);

const SAMPLE: &str = r#"192.0.2.7 - - [04/Mar/2025:09:12:01 +0000] "GET / HTTP/1.1" 200 5120
192.0.2.7 - - [04/Mar/2025:09:12:02 +0000] "GET /style.css HTTP/1.1" 304 -
198.51.100.23 - ada [04/Mar/2025:09:13:40 +0000] "POST /login HTTP/1.1" 302 0 "-" "curl/8.5"
198.51.100.23 - ada [04/Mar/2025:09:13:41 +0000] "GET /?welcome=1 HTTP/1.1" 200 5288 "-" "curl/8.5"
203.0.113.9 - - [04/Mar/2025:09:20:17 +0000] "GET /old/page HTTP/1.1" 404 153
192.0.2.7 - - [04/Mar/2025:09:21:55 +0000] "GET /report HTTP/2.0" 500 87
"#;

/// How often each value of a field occurs.
#[derive(Default)]
struct Tally(HashMap<Vec<u8>, u64>);

impl Tally {
    fn add(&mut self, value: &[u8]) {
        match self.0.get_mut(value) {
            Some(count) => *count += 1,
            None => _ = self.0.insert(value.to_vec(), 1),
        }
    }

    fn write_top(&self, title: &str, out: &mut impl Write) -> io::Result<()> {
        let mut rows: Vec<_> = self.0.iter().collect();
        rows.sort_by_key(|&(value, &count)| (std::cmp::Reverse(count), value));
        writeln!(out, "\n{title} ({} distinct)", rows.len())?;
        for (value, count) in rows.into_iter().take(5) {
            write!(out, "{count:>9}  ")?;
            for chunk in value.utf8_chunks() {
                write!(out, "{}{}", chunk.valid().escape_debug(), chunk.invalid().escape_ascii())?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

#[derive(Default)]
struct Summary {
    requests: u64,
    bytes_sent: u128,
    skipped: u64,
    first_skipped: Option<usize>,
    first_not_utf8: Option<usize>,
    statuses: Tally,
    paths: Tally,
    clients: Tally,
}

impl Summary {
    /// Reads one line at a time, so the log need not fit in memory.
    fn read(log: impl BufRead) -> io::Result<Self> {
        let mut summary = Self::default();
        let mut number = 0;
        for line in log.split(b'\n') {
            let line = line?;
            if number == 0 && regex!(r"(?-u)^(?:\xFF\xFE|\xFE\xFF|\x00|.\x00)").is_match(&line) {
                return Err(io::Error::other(
                    "the log is not text, or is UTF-16 or UTF-32: save it as UTF-8",
                ));
            }
            let line = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&line);
            for entry in line.strip_suffix(b"\r").unwrap_or(line).split(|&byte| byte == b'\r') {
                number += 1;
                summary.add(entry, number);
            }
        }
        if summary.requests == 0 && summary.skipped > 0 {
            return Err(io::Error::other("no line is in the Common or Combined Log Format"));
        }
        Ok(summary)
    }

    fn add(&mut self, entry: &[u8], line: usize) {
        let Some(request) = REQUEST.captures(entry) else {
            if !entry.trim_ascii().is_empty() {
                self.skipped += 1;
                self.first_skipped.get_or_insert(line);
            }
            return;
        };
        self.requests += 1;
        // A size of `-` means that nothing was sent.
        self.bytes_sent += String::from_utf8_lossy(&request["size"]).parse().unwrap_or(0);
        self.statuses.add(&request["status"]);
        self.clients.add(&request["client"]);
        if let Some(path) = request.name("path") {
            self.paths.add(path.as_bytes());
            if std::str::from_utf8(path.as_bytes()).is_err() {
                self.first_not_utf8.get_or_insert(line);
            }
        }
    }

    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "{} requests, {} bytes sent", self.requests, self.bytes_sent)?;
        if let Some(line) = self.first_skipped {
            writeln!(out, "lines not understood: {}, starting with line {line}", self.skipped)?;
        }
        if let Some(line) = self.first_not_utf8 {
            eprintln!("logs: line {line} is not UTF-8, so its other bytes are shown as \\xNN");
        }
        self.statuses.write_top("Statuses", out)?;
        self.paths.write_top("Paths", out)?;
        self.clients.write_top("Clients", out)
    }
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let summary = match arguments.as_slice() {
        [] => Summary::read(SAMPLE.as_bytes()),
        [path] if path == "-" => Summary::read(io::stdin().lock()),
        [path] if path != "--help" => File::open(path)
            .and_then(|file| Summary::read(BufReader::new(file)))
            .map_err(|error| io::Error::other(format!("{}: {error}", path.to_string_lossy()))),
        _ => Err(io::Error::other("expected a log file, `-` for standard input, or no argument")),
    };
    match summary.and_then(|summary| summary.write(&mut io::stdout().lock())) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("logs: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
