//! Writes the calls that the tests include.

use std::path::Path;
use std::{env, fs, io};

#[path = "../src/generate/mod.rs"]
mod generate;
mod rows;

fn main() -> io::Result<()> {
    for setting in ["SEED", "COUNT", "ONLY"] {
        println!("cargo::rerun-if-env-changed=DIFFERENTIAL_{setting}");
    }
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    for (name, rows) in [
        ("regexes.rs", rows::regexes()),
        ("sets.rs", rows::sets()),
        ("streams.rs", rows::streams()),
        ("partial.rs", rows::partial()),
        ("constants.rs", rows::constants()),
    ] {
        fs::write(Path::new(&folder).join(name), format!("[\n{rows}]\n"))?;
    }
    Ok(())
}
