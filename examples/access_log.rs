//! Builds the patterns of an access log and of syslog from shared subpatterns, and lists the events
//! of either.
//!
//! ```text
//! cargo run --example access_log                # a few built-in lines
//! cargo run --example access_log -- access.log
//! ```

mod text_file;

use std::env;
use std::io::{self, Write};
use std::process::ExitCode;

use static_regex::{FromRegex, assert_disjoint, subpatterns};

subpatterns! {
    Net {
        octet = "25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]",
        ipv4 = r"(?&octet)(?:\.(?&octet)){3}",
        ipv6 = "[[:xdigit:]]{0,4}(?::[[:xdigit:]]{0,4}){2,7}",
        label = "[[:alnum:]][[:alnum:]-]*",
        address = r"(?&ipv4)|(?&ipv6)|(?&label)(?:\.(?&label))*",
    }

    Time {
        month = "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec",
        day = "[0-3]?[0-9]",
        clock = "(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-6][0-9]",
    }

    Log(using = [Net, Time]) {
        /// The Common Log Format, which the Combined one only adds to.
        access = r#"(?x)
            (?<host>(?&address)) \s+ \S+ \s+ \S+ \s+
            \[ (?&day) / (?&month) / [0-9]{4} : (?<time>(?&clock)) \s [+-][0-9]{4} \] \s+
            " (?<request> (?: [^"\\] | \\. )* ) " \s+ (?<status>[1-5][0-9][0-9]) \b .*"#,
        /// The traditional form of RFC 3164.
        syslog = r"(?x)
            (?&month) \s+ (?&day) \s+ (?<time>(?&clock)) \s+ (?<host>(?&address)) \s+
            (?<program>[\w./-]+) (?: \[ [0-9]+ \] )? : \s* (?<message>.*)",
    }
}

// No line can be read both ways, so the order of the variants does not matter.
assert_disjoint!("(?&access)", "(?&syslog)", using = Log);

#[derive(FromRegex)]
enum Event<'a> {
    #[regex("(?&access)", using = Log)]
    Request { time: &'a str, host: &'a str, request: &'a str, status: u16 },
    #[regex("(?&syslog)", using = Log)]
    Message { time: &'a str, host: &'a str, program: &'a str, message: &'a str },
}

const SAMPLE: &str = r#"192.0.2.7 - - [04/Mar/2025:09:12:01 +0000] "GET / HTTP/1.1" 200 5120
2001:db8::17 - ada [04/Mar/2025:09:13:40 +0000] "POST /login HTTP/1.1" 302 0 "-" "curl/8.5"
Mar  4 09:13:41 web1.example.org sshd[4711]: Accepted publickey for ada
"#;

/// Lists the events of `log`, and says whether every line has one.
fn list(log: &str, out: &mut impl Write) -> io::Result<bool> {
    let mut is_understood = true;
    for (index, line) in log.lines().map(str::trim).enumerate() {
        match Event::parse(line) {
            Ok(Event::Request { time, host, request, status }) => {
                writeln!(out, "{time}  {host} asked for `{request}`, and got {status}")?;
            }
            Ok(Event::Message { time, host, program, message }) => {
                writeln!(out, "{time}  {program} on {host} said `{message}`")?;
            }
            Err(_) if line.is_empty() => {}
            Err(_) => {
                eprintln!(
                    "access_log: line {} is from neither an access log nor syslog",
                    index + 1
                );
                is_understood = false;
            }
        }
    }
    Ok(is_understood)
}

fn main() -> ExitCode {
    let log = env::args_os().nth(1).map_or(Ok(SAMPLE.to_owned()), |path| text_file::read(&path));
    match log.and_then(|log| list(&log, &mut io::stdout().lock())) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("access_log: cannot read the log: {error}");
            ExitCode::FAILURE
        }
    }
}
