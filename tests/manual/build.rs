//! Writes a module for each page of the manual, so that no new page can be forgotten.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=../../docs");
    println!("cargo::rerun-if-changed=../../README.md");
    let mut modules = String::new();
    for entry in fs::read_dir("../..")?.chain(fs::read_dir("../../docs")?) {
        let page = entry?.path();
        let file_name = page.file_name().unwrap_or_default().to_string_lossy();
        if let Some(stem) = file_name.strip_suffix(".md") {
            let (path, name) = (page.canonicalize()?, stem.to_lowercase().replace('-', "_"));
            modules += &format!("#[doc = include_str!({path:?})]\nmod r#{name} {{}}\n");
        }
    }
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("pages.rs"), modules)
}
