//! The code that users see in `cargo expand`. `SNAPSHOTS=overwrite` records it anew.

use std::{env, fs};

use static_regex_compiler::{Options, compile};

fn expansion(source: &str) -> String {
    compile(source, &Options::default()).unwrap().to_source("static_regex")
}

fn formatted(source: &str) -> String {
    let regex = expansion(source);
    let code =
        prettyplease::unparse(&syn::parse_file(&format!("const _: &Regex = {regex};")).unwrap());
    // The tables would bury the code.
    regex::regex!(r#"b"(?:[^"\\]|\\.){24,}""#).replace_all(&code, r#"b"…""#).into_owned()
}

#[test]
fn generated_code_is_as_recorded() {
    for (name, source) in [("groups", "^([0-9]{4})-([^,]*)(,)?"), ("search", "[a-z]+@x")] {
        let path = format!("{}/tests/dfa/snapshots/{name}.txt", env!("CARGO_MANIFEST_DIR"));
        if env::var_os("SNAPSHOTS").is_some_and(|mode| mode == "overwrite") {
            fs::write(&path, formatted(source)).unwrap();
        }
        assert_eq!(formatted(source), fs::read_to_string(path).unwrap());
    }
}

#[test]
fn expansion_is_deterministic() {
    for source in [r"(?i)\b(?:north|south|süd)\b|(\w+)@", r"(\w+) (?!x)\1", "[ab]*a[ab]{30}"] {
        assert!(expansion(source) == expansion(source), "{source}");
    }
}
