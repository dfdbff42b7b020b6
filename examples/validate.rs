//! Says what each argument looks like: `cargo run --example validate -- 2025-03-04 ada@example.org`.

use static_regex::{Regex, regex};

/// `\d` would take the digits of every script, so these say `[0-9]`.
static FORMATS: [(&str, &Regex); 4] = [
    ("a date", regex!("^[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])$")),
    ("a time", regex!("^([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9])?$")),
    ("an e-mail address", regex!(r"^[\w.+-]+@[\w-]+(\.[\w-]+)+$")),
    ("a phone number", regex!(r"^\+[1-9]([ -]?[0-9]){6,14}$")),
];

const SAMPLES: [&str; 6] =
    ["2025-03-04", "2025-13-04", "09:30", "ada@example.org", "ada@example", "+1 202-555-0147"];

fn main() {
    let arguments = std::env::args_os().skip(1);
    let mut inputs: Vec<String> = arguments.map(|input| input.to_string_lossy().into()).collect();
    if inputs.is_empty() {
        inputs.extend(SAMPLES.map(String::from));
    }
    for input in inputs {
        match FORMATS.iter().find(|(_, format)| format.is_match(&input)) {
            Some((name, _)) => println!("{input:?} looks like {name}"),
            None => println!("{input:?} fits none of the formats"),
        }
    }
}
