//! Builds a program around each lexer, and measures its size and how long it takes to build.

use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use crate::Result;

const PACKAGE: &str = "[package]\nname = \"program\"\nedition = \"2024\"\n[workspace]\n[profile.release]\nstrip = true";
const TOKENS: [(&str, &str); 3] = [
    ("json", include_str!("json.rs")),
    ("language", include_str!("language.rs")),
    ("unicode_language", include_str!("language.rs")),
];
/// A rebuild is short, so the least of this many counts.
const REBUILDS: usize = 3;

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

/// The seconds that `source` takes to build in `profile`, after an edit at its top.
fn build(folder: &Path, source: &str, profile: &str, times: usize) -> Result<f64> {
    (0..times).try_fold(f64::INFINITY, |least, edit| {
        fs::write(folder.join("src/main.rs"), "\n".repeat(edit) + source)?;
        Ok(least.min(cargo(folder, &["build", "--profile", profile])?))
    })
}

fn size(folder: &Path) -> Result<u64> {
    let program = format!("target/release/program{}", env::consts::EXE_SUFFIX);
    Ok(fs::metadata(folder.join(program))?.len())
}

/// Prints the table of costs.
pub fn run(project: &Path) -> Result<()> {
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
        let folder = env::temp_dir().join(format!("static-regex-lexers-{}", std::process::id()));
        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("Cargo.toml"), format!("{PACKAGE}\n[dependencies]\n{dependency}\n"))?;
        let bare = program("", "text.bytes()");
        build(&folder, &bare, "release", 1)?;
        let (bare_size, dependencies) = (size(&folder)?, build(&folder, &bare, "dev", 1)?);
        for (name, definition) in TOKENS {
            let source = program(&format!("{definition}\n{name}!({derive});"), tokens);
            let release = build(&folder, &source, "release", REBUILDS)?;
            let clean = dependencies + build(&folder, &source, "dev", 1)?;
            let debug = build(&folder, &source, "dev", REBUILDS)?;
            let added = (size(&folder)? - bare_size) as f64 / 1000.0;
            println!(
                "| {name} | {library} | {added:.1} kB | {debug:.2} s | {release:.2} s | {clean:.1} s |"
            );
        }
        fs::remove_dir_all(folder)?;
    }
    Ok(())
}
