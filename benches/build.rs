//! Turns a workloads file and the hunt's seeds into Rust, since the patterns must be known at compile time.

#[path = "src/shapes.rs"]
mod shapes;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use serde::Deserialize;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

#[derive(Deserialize)]
struct File {
    workload: Vec<Workload>,
}

/// The keys that `workloads.toml` describes.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Workload {
    name: String,
    model: Model,
    pattern: Option<String>,
    alternatives: Option<PathBuf>,
    #[serde(default)]
    prefix: String,
    generated: Option<String>,
    haystack: Option<PathBuf>,
    repeat: Option<Vec<(String, usize)>>,
    unicode: Option<bool>,
    answer: Option<usize>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Model {
    Spans,
    Lines,
    Captures,
    LineCaptures,
}

fn main() -> Result<()> {
    println!("cargo::rerun-if-env-changed=WORKLOADS");
    let path = env::var_os("WORKLOADS").map_or("workloads.toml".into(), PathBuf::from);
    match translate(&std::path::absolute(&path)?) {
        Ok(code) => fs::write(Path::new(&env::var("OUT_DIR")?).join("workloads.rs"), code)?,
        Err(error) => {
            let message = format!("{}: {error}", path.display());
            message.lines().for_each(|line| println!("cargo::error={line}"));
        }
    }
    let (first, count) = (setting("HUNT_SEED", 0)?, setting("HUNT_COUNT", 100)?);
    let calls = (first..first + count)
        .map(|seed| format!("static_regex::regex!({:?}),\n", shapes::pattern(seed, false)));
    Ok(fs::write(
        Path::new(&env::var("OUT_DIR")?).join("hunted.rs"),
        format!("[{}]", calls.collect::<String>()),
    )?)
}

fn setting(name: &str, default: u64) -> Result<u64> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(Ok(default), |value| {
        value.parse().map_err(|_| format!("{name} must be a whole number").into())
    })
}

/// An expression of type `&[Workload]`.
fn translate(path: &Path) -> Result<String> {
    let file: File = toml::from_str(&read(path)?)?;
    let entries = file.workload.iter().map(|workload| {
        workload.to_rust(path).map_err(|error| format!("{}: {error}", workload.name).into())
    });
    Ok(format!("&[{}]", entries.collect::<Result<String>>()?))
}

fn read(path: &Path) -> Result<String> {
    println!("cargo::rerun-if-changed={}", path.display());
    Ok(fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))?)
}

impl Workload {
    fn to_rust(&self, file: &Path) -> Result<String> {
        let Self { name, model, answer, .. } = self;
        let pattern = match (&self.pattern, &self.alternatives) {
            (Some(pattern), None) => pattern.clone(),
            (None, Some(list)) => {
                let lines = read(&file.with_file_name("patterns").join(list))?;
                self.prefix.clone() + &lines.lines().collect::<Vec<&str>>().join("|")
            }
            _ => return Err("give one of `pattern` and `alternatives`".into()),
        };
        let source = match (&self.generated, &self.haystack, &self.repeat) {
            (Some(generator), None, None) => format!("Generated(crate::generate::{generator})"),
            (None, Some(haystack), None) => {
                format!("File({:?})", file.with_file_name("haystacks").join(haystack))
            }
            (None, None, Some(pieces)) => format!("Repeat(&{pieces:?})"),
            _ => return Err("give one of `generated`, `haystack` and `repeat`".into()),
        };
        let compiled = match self.unicode {
            Some(false) => {
                format!("Ascii(static_regex::bytes::regex!({pattern:?}, unicode = false))")
            }
            _ => format!("Unicode(static_regex::regex!({pattern:?}))"),
        };
        Ok(format!(
            "Workload {{ name: {name:?}, model: Model::{model:?}, pattern: {pattern:?}, \
             compiled: Compiled::{compiled}, source: Source::{source}, answer: {answer:?} }},\n"
        ))
    }
}
