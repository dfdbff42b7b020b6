//! Text from outside the source: `include_str!` and `env!`.

use std::path::{self, Path, PathBuf};
use std::{env, fs};

use proc_macro2::{Ident, TokenStream};

use crate::diagnostic::{Diagnostic, Result};
use crate::notes;

/// Stands in for `Span::local_file` before Rust 1.88. From then on that inherent method is chosen instead.
#[allow(dead_code, reason = "only older compilers call it")]
trait WithoutLocalFile {
    fn local_file(&self) -> Option<PathBuf> {
        None
    }
}

impl WithoutLocalFile for proc_macro::Span {}

/// The text of the file at `path`, which is relative to the file where `name` starts the `call`.
pub fn file(path: &str, name: &Ident, call: &TokenStream) -> Result<String> {
    let absolute = locate(Path::new(path), name).ok_or_else(|| {
        let message = "this compiler cannot tell a macro which file `include_str!` is written in";
        let help = concat!(
            "use Rust 1.88 or later, or give the whole path: ",
            r#"`include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/…"))`"#
        );
        Diagnostic::new(call, message, help)
    })?;
    let bytes = fs::read(&absolute).map_err(|error| {
        let help = "a relative path starts at the folder of the file that it is written in";
        Diagnostic::new(call, format!("cannot read `{path}`: {error}"), help)
    })?;
    let tracked = absolute.to_str().ok_or_else(|| {
        Diagnostic::new(call, format!("the whole path of `{path}` is not UTF-8"), "move the file")
    })?;
    notes::depend_on_file(tracked);
    // Without a byte-order mark, ASCII in UTF-16 is valid UTF-8, with a NUL in every other byte.
    let is_utf16 = matches!(
        bytes[..],
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [1..=0x7F, 0, _, 0, ..] | [0, 1..=0x7F, 0, ..]
    );
    let cause = match String::from_utf8(bytes) {
        _ if is_utf16 => "is UTF-16".to_owned(),
        Ok(text) => return Ok(text),
        Err(error) => format!("is not UTF-8, from byte {}", error.utf8_error().valid_up_to()),
    };
    Err(Diagnostic::new(call, format!("`{path}` {cause}"), "save it as UTF-8"))
}

#[allow(unstable_name_collisions, reason = "the collision is what picks the method")]
#[allow(clippy::incompatible_msrv, reason = "older compilers call the stand-in")]
fn locate(path: &Path, name: &Ident) -> Option<PathBuf> {
    if path.is_absolute() {
        return Some(path.to_owned());
    }
    path::absolute(name.span().unwrap().local_file()?.parent()?.join(path)).ok()
}

/// The value of the variable `name`. Without one, the error at `call` says `complaint` if given.
pub fn variable(name: &str, complaint: Option<&str>, call: &TokenStream) -> Result<String> {
    notes::depend_on_variable(name);
    env::var(name).map_err(|error| {
        let cause = match error {
            env::VarError::NotPresent => "is not set",
            env::VarError::NotUnicode(_) => "is not UTF-8",
        };
        let message = format!("the environment variable `{name}` {cause} at compile time");
        let help =
            "set it for the build, as with `[env]` in .cargo/config.toml or `cargo::rustc-env`";
        Diagnostic::new(call, complaint.unwrap_or(&message), help)
    })
}
