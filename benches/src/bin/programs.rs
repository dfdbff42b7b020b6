//! Builds programs of 1, 10, 100 and 1,000 patterns with this crate and with `regex`, and prints their
//! sizes and build times as a table.

#[path = "../shapes.rs"]
mod shapes;

use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// A dependency, and what a program makes of a pattern with it.
struct Variant {
    name: &'static str,
    dependency: String,
    entry: fn(&str) -> String,
}

/// A program that counts the `entries` whose groups it finds in its argument.
fn source(entries: &[String]) -> String {
    format!(
        "fn main() {{\n    let text = std::env::args().nth(1).unwrap();\n    let patterns = [\n{}\n    ];\n    \
         println!(\"{{}}\", patterns.iter().filter(|pattern| pattern.captures(&text).is_some()).count());\n}}\n",
        entries.join(",\n")
    )
}

/// Builds `source` in `folder`, and gives the seconds that Cargo took.
fn build(folder: &Path, source: &str, profile: &str) -> Result<f64> {
    fs::write(folder.join("src/main.rs"), source)?;
    let began = Instant::now();
    let output = Command::new(env!("CARGO"))
        .args(["build", "--target-dir", "target", "--profile", profile])
        .current_dir(folder)
        .output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(began.elapsed().as_secs_f64())
}

/// Makes a package with one `dependency`, builds that, and gives the size of a program that ignores it.
fn prepare(folder: &Path, dependency: &str) -> Result<u64> {
    fs::create_dir_all(folder.join("src"))?;
    let package = "[package]\nname = \"program\"\nedition = \"2024\"\n[workspace]\n[profile.release]\nstrip = true";
    fs::write(folder.join("Cargo.toml"), format!("{package}\n[dependencies]\n{dependency}\n"))?;
    let bare = "fn main() { println!(\"{}\", std::env::args().nth(1).unwrap().len()); }";
    build(folder, bare, "dev")?;
    build(folder, bare, "release")?;
    size(folder)
}

fn size(folder: &Path) -> Result<u64> {
    Ok(fs::metadata(folder.join(format!("target/release/program{}", env::consts::EXE_SUFFIX)))?
        .len())
}

fn main() -> Result<()> {
    let ours = format!(
        "static-regex = {{ path = {:?} }}",
        Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
    );
    let variants = [
        Variant {
            name: "static-regex",
            dependency: ours.clone(),
            entry: |it| format!("static_regex::regex!({it:?})"),
        },
        Variant {
            name: "`optimize = size`",
            dependency: ours,
            entry: |it| format!("static_regex::regex!({it:?}, optimize = size)"),
        },
        Variant {
            name: "`regex`",
            dependency: "regex = \"1.13\"".into(),
            entry: |it| format!("regex::Regex::new({it:?}).unwrap()"),
        },
    ];
    let folder = env::temp_dir().join("static-regex-programs");
    println!(
        "| Patterns | With | Size added | Debug rebuild | Release rebuild |\n|---:|---|---:|---:|---:|"
    );
    for Variant { name, dependency, entry } in variants {
        let bare = prepare(&folder, &dependency)?;
        for count in [1, 10, 100, 1000] {
            let source = source(
                &(1..=count)
                    .map(|seed| entry(&shapes::pattern(seed, true)))
                    .collect::<Vec<String>>(),
            );
            let release = build(&folder, &source, "release")?;
            build(&folder, &source, "dev")?;
            let debug = build(&folder, &(source + "// An edit.\n"), "dev")?;
            println!(
                "| {count} | {name} | {} kB | {debug:.1} s | {release:.1} s |",
                (size(&folder)? - bare) / 1000
            );
        }
    }
    Ok(fs::remove_dir_all(folder)?)
}
