//! Reads a text file as people save it. The examples that read files share this.

use std::ffi::OsStr;
use std::io::{self, Read};
use std::{fs, str};

use static_regex::regex;

/// The text of the file at `path`, or of standard input for `-`, with `\n` for every line end.
pub fn read(path: &OsStr) -> io::Result<String> {
    let mut bytes = Vec::new();
    if path == "-" {
        io::stdin().read_to_end(&mut bytes)?;
    } else {
        bytes = fs::read(path)?;
    }
    let text =
        decode(&bytes).map_err(|cause| io::Error::other(format!("{cause}; save it as UTF-8")))?;
    Ok(regex!(r"\r\n?").replace_all(&text, "\n").into_owned())
}

/// Reads UTF-8, or UTF-16 with a byte-order mark. A file does not say which other encoding it is in,
/// and a guess would misread some silently.
fn decode(bytes: &[u8]) -> Result<String, String> {
    let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let pairs = rest.chunks_exact(2);
        let is_whole = pairs.remainder().is_empty();
        let units: Vec<u16> = pairs.map(|pair| unit([pair[0], pair[1]])).collect();
        String::from_utf16(&units).ok().filter(|_| is_whole).ok_or("it is not valid UTF-16")
    };
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err("it is in UTF-32".into()),
        [0xFF, 0xFE, rest @ ..] => Ok(utf16(rest, u16::from_le_bytes)?),
        [0xFE, 0xFF, rest @ ..] => Ok(utf16(rest, u16::from_be_bytes)?),
        _ if bytes.contains(&0) => {
            Err("it is not text, or is UTF-16 with no byte-order mark".into())
        }
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => {
            str::from_utf8(rest).map(String::from).map_err(|error| {
                let line = static_regex::bytes::regex!(r"\r\n?|\n")
                    .split(&rest[..error.valid_up_to()])
                    .count();
                format!("line {line} is not UTF-8, but perhaps Latin-1 or another code page")
            })
        }
    }
}

#[test]
fn a_file_is_read_rightly_or_not_at_all() {
    let utf16 = |order: fn(u16) -> [u8; 2]| "\u{FEFF}café".encode_utf16().flat_map(order).collect();
    let files: [Vec<u8>; 4] =
        ["café".into(), "\u{FEFF}café".into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)];
    for file in files {
        assert_eq!(decode(&file).as_deref(), Ok("café"));
    }
    for (file, cause) in [
        (&b"tea\r\ncaf\xE9 caf\xE9"[..], "line 2 is not UTF-8"),
        (b"a\0b\0", "UTF-16 with no byte-order mark"),
        (b"\xFF\xFEa\0b", "not valid UTF-16"),
        (b"\xFF\xFE\0\0a\0\0\0", "UTF-32"),
    ] {
        assert!(decode(file).unwrap_err().contains(cause), "{cause}");
    }
}
