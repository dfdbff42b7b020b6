//! Redacts e-mail and IPv4 addresses in a stream of any size, in constant memory.
//!
//! `cargo run --example redact` does so in a sample, and `cargo run --example redact -- - < server.log`
//! in standard input. Any other argument names a file.

use std::fs::File;
use std::io::{self, Read};
use std::process::ExitCode;

use static_regex::bytes::Captures;
use static_regex::stream;

/// Every repeat has a bound, so no input can make the search hold more than a few hundred bytes.
static ADDRESS: &stream::Regex = stream::regex!(
    r"
      [\w.+-]{1,64} @ (?<domain> [a-z\d-]{1,63} (?: \. [a-z\d-]{1,63} ){1,8} )
    | \b (?<network> \d{1,3} \. \d{1,3} ) \. \d{1,3} \. \d{1,3} \b
    ",
    ignore_whitespace = true,
    case_insensitive = true,
    unicode = false,
);

const SAMPLE: &str = "\
09:14 login by ada.lovelace@example.org from 192.0.2.17
09:15 mail to Billing+EU@mail.example.com bounced at 198.51.100.4
";

/// Keeps the part of an address that names no person.
fn redacted(address: &Captures<'_>) -> Vec<u8> {
    match address.name("domain") {
        Some(domain) => [b"***@", domain.as_bytes()].concat(),
        None => [&address["network"], b".*.*"].concat(),
    }
}

fn run() -> io::Result<u64> {
    let input: Box<dyn Read> = match std::env::args_os().nth(1) {
        None => Box::new(SAMPLE.as_bytes()),
        Some(path) if path == "-" => Box::new(io::stdin().lock()),
        Some(path) => Box::new(File::open(path)?),
    };
    ADDRESS.replace_all(input, io::stdout().lock(), redacted)
}

fn main() -> ExitCode {
    match run() {
        Ok(count) => eprintln!("{count} addresses redacted"),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
        Err(error) => {
            eprintln!("redact: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
