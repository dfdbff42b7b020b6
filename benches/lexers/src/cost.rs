//! Builds a program around each lexer, and measures its size and how long it takes to build.

use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use crate::Result;

/// A dependency from a registry is never built incrementally, so neither is one from a path here.
const PACKAGE: &str = r#"
[package]
name = "program"
edition = "2024"
[workspace]
[profile.release]
strip = true
[profile.dev.package."*"]
incremental = false"#;
const TOKENS: [(&str, &str); 3] = [
    ("json", include_str!("json.rs")),
    ("language", include_str!("language.rs")),
    ("unicode_language", include_str!("language.rs")),
];
/// A rebuild that takes less than this many seconds is timed three times, and the least counts.
const SHORT: f64 = 1.0;

/// A program that counts `tokens` in its argument, after `items`.
fn program(items: &str, tokens: &str) -> String {
    format!(
        "{items}\nfn main() {{\n    let argument = std::env::args().nth(1).unwrap();\n    \
         let text = argument.as_str();\n    \
         println!(\"{{}}\", {tokens}.map(|token| {{ std::hint::black_box(&token); }}).count());\n}}\n"
    )
}

/// Runs Cargo in `folder`, and gives the seconds that it took.
fn cargo(folder: &Path, arguments: &[&str]) -> Result<f64> {
    let (began, mut command) = (Instant::now(), Command::new(env!("CARGO")));
    let output =
        command.args(arguments).env("CARGO_TARGET_DIR", "target").current_dir(folder).output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(began.elapsed().as_secs_f64())
}

/// The seconds that `source` takes to build in `profile`.
fn build(folder: &Path, source: &str, profile: &str) -> Result<f64> {
    fs::write(folder.join("src/main.rs"), source)?;
    cargo(folder, &["build", "--profile", profile])
}

/// The same after an edit at its top.
fn rebuild(folder: &Path, source: &str, profile: &str) -> Result<f64> {
    let edited = |lines: usize| build(folder, &("\n".repeat(lines) + source), profile);
    let first = edited(1)?;
    Ok(if first < SHORT { first.min(edited(2)?).min(edited(3)?) } else { first })
}

fn size(folder: &Path) -> Result<u64> {
    let program = format!("target/release/program{}", env::consts::EXE_SUFFIX);
    Ok(fs::metadata(folder.join(program))?.len())
}

/// Prints the table of costs, for both libraries or `only` one.
pub fn run(project: &Path, only: Option<&str>) -> Result<()> {
    let ours = format!("static-regex = {{ path = {project:?} }}");
    let libraries = [
        ("static-regex", &*ours, "static_regex::Lexer, regex =", "Token::lexer(text)"),
        (
            "logos",
            "logos = \"0.16\"",
            "logos::Logos, logos",
            "<Token as logos::Logos>::lexer(text).spanned()",
        ),
    ];
    println!(
        "| Tokens | With | Size added | Debug rebuild | Release rebuild | Clean debug build |"
    );
    println!("|---|---|---:|---:|---:|---:|");
    for (library, dependency, derive, tokens) in libraries {
        if only.is_some_and(|only| only != library) {
            continue;
        }
        let folder = project.join("benches/target/lexer-programs").join(library);
        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("Cargo.toml"), format!("{PACKAGE}\n[dependencies]\n{dependency}\n"))?;
        let bare = program("", "text.bytes()");
        build(&folder, &bare, "release")?;
        cargo(&folder, &["clean", "--profile", "dev"])?;
        let (bare_size, dependencies) = (size(&folder)?, build(&folder, &bare, "dev")?);
        for (name, definition) in TOKENS {
            let source = program(&format!("{definition}\n{name}!({derive});"), tokens);
            let release = rebuild(&folder, &source, "release")?;
            let clean = dependencies + build(&folder, &source, "dev")?;
            let debug = rebuild(&folder, &source, "dev")?;
            let added = (size(&folder)? - bare_size) as f64 / 1000.0;
            println!(
                "| {name} | {library} | {added:.1} kB | {debug:.2} s | {release:.2} s | {clean:.1} s |"
            );
        }
    }
    Ok(())
}
