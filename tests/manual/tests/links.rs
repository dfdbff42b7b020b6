//! The links of the README and of `docs/`, as a forge shows them. `check-rustdoc` has those of rustdoc.

use std::fs;
use std::path::{Path, PathBuf};

use static_regex::{Regex, regex};

static DEFINITION: &Regex = regex!(r"^\[(?<label>[^\]]+)\]: (?<target>\S+)$", multi_line = true);

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let docs = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    docs.chain([root().join("README.md")]).collect()
}

/// The text of a page without its blocks of code.
fn prose(path: &Path) -> String {
    regex!(r"(?ms)^```.*?^```").replace_all(&fs::read_to_string(path).unwrap(), "").into_owned()
}

/// The anchor that a forge gives to each heading.
fn anchors(path: &Path) -> Vec<String> {
    let anchor = |title: &str| regex!(r"[^\w -]").replace_all(title, "").replace(' ', "-");
    let text = prose(path).to_lowercase();
    regex!(r"(?m)^#+ (.*)").captures_iter(&text).map(|heading| anchor(&heading[1])).collect()
}

/// Where each link of a page leads.
fn targets(path: &Path) -> Vec<String> {
    let prose = prose(path);
    let text = regex!(r"(`+)(?s:.+?)\1").replace_all(&prose, "code");
    let link = regex!(r"(?m)\[(?<text>[^\]]+)\](?:\((?<target>[^)]+)\)|\[(?<label>[^\]]+)\])?");
    let defined = |label: &str| {
        let mut definitions = DEFINITION.captures_iter(&text);
        let found = definitions.find(|definition| definition["label"].eq_ignore_ascii_case(label));
        found.unwrap_or_else(|| panic!("{path:?} does not define [{label}]"))["target"].to_owned()
    };
    let targets = link.captures_iter(&text).map(|link| match link.name("target") {
        Some(target) => target.as_str().to_owned(),
        None => defined(link.name("label").map_or(&link["text"], |label| label.as_str())),
    });
    targets.collect()
}

#[test]
fn each_link_leads_to_a_file_and_a_heading() {
    let mut count = 0;
    for page in pages() {
        for target in targets(&page).iter().filter(|target| !target.contains("://")) {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(file.exists(), "{page:?} links to {target}, which does not exist");
            let has_heading = anchor.is_empty() || anchors(&file).contains(&anchor.to_owned());
            assert!(has_heading, "{page:?} links to {target}, which is no heading");
            count += 1;
        }
    }
    assert!(count > 50, "only {count} links were found");
}

#[test]
fn each_label_leads_to_the_same_place_in_rustdoc() {
    let in_rustdoc = fs::read_to_string(root().join("src/manual/links.md")).unwrap();
    let modules = fs::read_to_string(root().join("src/manual/mod.rs")).unwrap();
    let is_in_rustdoc =
        |page: &PathBuf| modules.contains(&format!("{:?}", page.file_name().unwrap()));
    let pages: Vec<PathBuf> = pages().into_iter().filter(is_in_rustdoc).collect();
    assert!(!pages.is_empty());
    for page in pages {
        for definition in DEFINITION.captures_iter(&prose(&page)) {
            let (_, [label, target]) = definition.extract();
            let expected = match target.split_once(".md") {
                Some((stem, anchor)) => {
                    format!("[{label}]: crate::manual::{}{anchor}\n", stem.replace('-', "_"))
                }
                None => format!("[{label}]: "),
            };
            assert!(in_rustdoc.contains(&expected), "src/manual/links.md lacks `{expected}`");
        }
    }
}

#[test]
fn the_glossary_names_files_that_exist() {
    let glossary = prose(&root().join("docs/glossary.md"));
    let places = regex!(r"\b([CRF]) ((?:`[^`]+`(?:, )?)+)").captures_iter(&glossary);
    let places: Vec<[&str; 2]> = places.map(|place| place.extract().1).collect();
    assert!(!places.is_empty());
    for [letter, paths] in places {
        let folder = match letter {
            "C" => "regex-compiler/src",
            "R" => "regex-runtime/src",
            _ => "regex-format/src",
        };
        for path in paths.split('`').skip(1).step_by(2) {
            assert!(root().join(folder).join(path).exists(), "there is no {folder}/{path}");
        }
    }
}
