//! Writes the calls that the tests include.

use std::path::Path;
use std::{env, fs, io};

#[path = "../src/generate/mod.rs"]
mod generate;
mod pieces;

use generate::{Case, SetCase};

fn main() -> io::Result<()> {
    for setting in ["SEED", "COUNT", "ONLY"] {
        println!("cargo::rerun-if-env-changed=DIFFERENTIAL_{setting}");
    }
    let rows: String = generate::seeds(400)
        .map(|seed| (seed, Case::generate(seed)))
        // The interpreted test reports a pattern that is refused wrongly.
        .filter(|(_, case)| case.is_accepted())
        .map(|(seed, case)| format!("    ({seed}, static_regex::{case}),\n"))
        .collect();
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    let sets: String = generate::seeds(400)
        .step_by(41)
        .map(|seed| format!("    ({seed}, static_regex::{}),\n", SetCase::generate(seed)))
        .collect();
    let others = [
        ("streams.rs", pieces::streams()),
        ("partial.rs", pieces::partial()),
        ("constants.rs", pieces::constants()),
    ];
    for (name, rows) in others {
        fs::write(Path::new(&folder).join(name), format!("[\n{rows}]\n"))?;
    }
    fs::write(Path::new(&folder).join("sets.rs"), format!("[\n{sets}]\n"))?;
    fs::write(Path::new(&folder).join("rows.rs"), format!("[\n{rows}]\n"))
}
