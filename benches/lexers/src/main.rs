//! Measures lexers beside logos, with the same tokens: their `speed`, or the `cost` of building them.
//! A library's name after `cost` leaves the other out.

#[macro_use]
mod json;
#[macro_use]
mod language;

mod cost;
mod speed;
mod texts;

use std::error::Error;
use std::path::Path;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let project = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    match std::env::args().nth(1).as_deref() {
        None | Some("speed") => speed::run(&project),
        Some("cost") => cost::run(&project, std::env::args().nth(2).as_deref()),
        Some(other) => Err(format!("expected `speed` or `cost`, and got `{other}`").into()),
    }
}
