//! The texts: seeded JSON, and the project's own source code.

use std::path::Path;
use std::{fs, io};

use fastrand::Rng;

/// Large enough that a branch predictor cannot learn the text.
const JSON_BYTES: usize = 1_000_000;

const KEYS: &str = "id name created_at type url description count tags owner active score items \
                    location email price status parent_id language x y";
const WORDS: &str = r#"the of request open München server a \"quoted\" value line\nbreak 2031-07-14 user
                       https://example.org/a/b and \u00e9 東京 configuration is not found in"#;

/// An array of records, which `is_pretty` if it has line breaks and indentation.
pub fn json(is_pretty: bool) -> String {
    let mut writer = Json { rng: Rng::with_seed(1), text: "[".into(), is_pretty };
    while writer.text.len() < JSON_BYTES {
        writer.container(1, true);
        writer.text.push(',');
    }
    writer.text + "null]"
}

struct Json {
    rng: Rng,
    text: String,
    is_pretty: bool,
}

impl Json {
    fn pick(&mut self, list: &'static str) -> &'static str {
        let words: Vec<&str> = list.split_whitespace().collect();
        words[self.rng.usize(..words.len())]
    }

    fn new_line(&mut self, depth: usize) {
        if self.is_pretty {
            self.text += &format!("\n{}", "  ".repeat(depth));
        }
    }

    fn container(&mut self, depth: usize, is_object: bool) {
        self.text.push(if is_object { '{' } else { '[' });
        for index in 0..self.rng.usize(1..9) {
            self.text += if index == 0 { "" } else { "," };
            self.new_line(depth + 1);
            if is_object {
                let key = self.pick(KEYS);
                self.text += &format!("\"{key}\":{}", if self.is_pretty { " " } else { "" });
            }
            self.value(depth + 1);
        }
        self.new_line(depth);
        self.text.push(if is_object { '}' } else { ']' });
    }

    fn value(&mut self, depth: usize) {
        let scalar = match self.rng.u8(..20) {
            kind @ 0..3 if depth < 5 => return self.container(depth, kind != 0),
            0..11 => {
                let words: Vec<&str> =
                    (0..self.rng.usize(1..5)).map(|_| self.pick(WORDS)).collect();
                format!("\"{}\"", words.join(" "))
            }
            11..15 => (self.rng.u32(..) >> self.rng.u8(..32)).to_string(),
            15..17 => format!("{:.*}", self.rng.usize(1..7), self.rng.f64() * 360.0 - 180.0),
            _ => self.pick("true false null").into(),
        };
        self.text += &scalar;
    }
}

/// The Rust files in `folder` and below, one after another.
pub fn source(folder: &Path) -> io::Result<String> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    let parts = paths.iter().map(|path| match path.extension() {
        None if path.is_dir() => source(path),
        Some(extension) if extension == "rs" => fs::read_to_string(path),
        _ => Ok(String::new()),
    });
    parts.collect()
}
