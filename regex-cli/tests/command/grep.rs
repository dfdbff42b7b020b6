use std::fs;
use std::io::{BufRead, BufReader, Write};

use crate::{assert_fails, command, run_on};

const TEXT: &str = "one café\n\ntwo 22 three 333\n";

fn grep(input: &[u8], arguments: &[&str]) -> (i32, Vec<u8>) {
    let outcome = run_on(input, &[&["grep"], arguments].concat());
    (outcome.status, outcome.stdout)
}

#[test]
fn flags_and_exit_codes_are_greps() {
    for (arguments, status, expected) in [
        (&["two"][..], 0, "two 22 three 333\n"),
        (&["four"], 1, ""),
        (&["-n", "^$"], 0, "2:\n"),
        (&["-c", "e"], 0, "2\n"),
        (&["-c", "four"], 1, "0\n"),
        (&["-no", r"\d*"], 0, "3:22\n3:333\n"),
        (&["-o", r"(\w)\1"], 0, "22\nee\n33\n"),
        (&["-vn", "e"], 0, "2:\n"),
        (&["-vc", "two"], 0, "2\n"),
        (&["-vo", "two"], 0, ""),
        (&["-io", "CAFÉ"], 0, "café\n"),
    ] {
        assert_eq!(grep(TEXT.as_bytes(), arguments), (status, expected.into()), "{arguments:?}");
    }
}

#[test]
fn files_are_read_as_people_save_them() {
    let windows = format!("\u{FEFF}{}", TEXT.replace('\n', "\r\n"));
    let utf16 = |order: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(order).collect();
    let files: [Vec<u8>; 4] = [
        TEXT.trim_end().into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        windows.clone().into(),
    ];
    for file in files {
        let expected = "1:one café\n3:two 22 three 333\n";
        assert_eq!(grep(&file, &["-n", "^one.*é$|3$"]), (0, expected.into()));
    }
    let utf32 = run_on(b"\xFF\xFE\0\0a\0\0\0", &["grep", "a"]);
    assert!(utf32.status == 2 && utf32.stderr.contains("UTF-32"));
}

#[test]
fn invalid_utf8_is_searched_and_printed_as_it_is() {
    let line = b"\xFF caf\xE9 au lait\n";
    assert_eq!(grep(line, &["lait$"]), (0, line.into()));
    assert_eq!(grep(line, &["-o", "caf. au"]), (0, b"caf\xE9 au\n".into()));
    assert_eq!(grep(line, &["-o", "--bytes", r"(?-u:\xE9)"]), (0, b"\xE9\n".into()));
}

#[test]
fn a_file_that_may_be_misread_gets_one_note() {
    for (file, sign) in [
        (&b"a\ncaf\xE9\n\xE9\n"[..], "line 2 is not UTF-8"),
        (b"a\rb\r", r"a lone \r"),
        (b"a\0\n\0b\0", "UTF-16"),
    ] {
        let outcome = run_on(file, &["grep", "a"]);
        assert_eq!((outcome.status, outcome.stderr.lines().count()), (0, 1));
        assert!(outcome.stderr.contains(sign), "{}", outcome.stderr);
    }
}

#[test]
fn a_missing_file_is_named_and_the_others_are_still_read() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/grep.txt");
    fs::write(path, TEXT).unwrap();
    let outcome = run_on(b"none\n", &["grep", "one", "missing.txt", path, "-"]);
    let expected = format!("{path}:one café\n(standard input):none\n");
    assert_eq!((outcome.status, outcome.stdout), (2, expected.into()));
    assert!(outcome.stderr.contains("cannot read missing.txt"));
    assert_fails(&["grep", "a", env!("CARGO_TARGET_TMPDIR")], "cannot read");
}

#[test]
fn a_line_is_printed_before_the_input_ends() {
    let mut child = command(&["grep", "a"]).spawn().unwrap();
    child.stdin.as_ref().unwrap().write_all(b"a line\nand a half").unwrap();
    let mut line = String::new();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line, "a line\n");
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_line_past_the_limit_is_an_error() {
    let outcome = run_on(&vec![b'a'; 65 << 20], &["grep", "b"]);
    assert!(outcome.status == 2 && outcome.stderr.contains("line 1 is longer than the limit"));
}
