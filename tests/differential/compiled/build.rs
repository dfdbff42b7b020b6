//! Writes the `regex!` calls that `tests/compiled.rs` includes.

use std::path::Path;
use std::{env, fs, io, panic};

use static_regex_compiler::plan::Plan;
use static_regex_compiler::syntax;

#[path = "../src/generate/mod.rs"]
mod generate;

use generate::Case;

fn is_accepted(Case { pattern, options, .. }: &Case) -> bool {
    let plan = || syntax::parse(pattern, options).and_then(|tree| Plan::choose(&tree, options));
    panic::catch_unwind(|| plan().is_ok()).unwrap_or(false)
}

fn main() -> io::Result<()> {
    for setting in ["SEED", "COUNT", "ONLY"] {
        println!("cargo::rerun-if-env-changed=DIFFERENTIAL_{setting}");
    }
    let rows: String = generate::seeds(400)
        .map(|seed| (seed, Case::generate(seed)))
        // The interpreted test reports a pattern that is refused wrongly.
        .filter(|(_, case)| is_accepted(case))
        .map(|(seed, case)| format!("    ({seed}, static_regex::{case}),\n"))
        .collect();
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("rows.rs"), format!("[\n{rows}]\n"))
}
