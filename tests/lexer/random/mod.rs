//! Seeded enums go through the real macros, in a program that `trybuild` builds and runs.
//!
//! `LEXER_SEED` is the first seed, and `LEXER_COUNT` how many there are.

mod enums;
mod patterns;

use std::path::Path;
use std::{env, fs};

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |value| value.parse().expect("a number"))
}

#[test]
fn enums_agree_with_trying_each_variant_separately() {
    let (first, count) = (setting("LEXER_SEED", 0), setting("LEXER_COUNT", 60));
    let oracle = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/lexer/random/oracle.rs");
    let cases: String = (first..first + count).map(enums::case).collect();
    let source = format!(
        "#![deny(warnings)]\n#[path = {oracle:?}] pub mod oracle;\nuse oracle::*;\nfn main() {{\n{cases}}}\n"
    );
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("random_lexers.rs");
    fs::write(&program, source).unwrap();
    trybuild::TestCases::new().pass(program);
}
