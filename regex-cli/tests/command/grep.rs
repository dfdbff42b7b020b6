use std::fs;
use std::io::{BufRead, BufReader, Write};

use crate::random::pick;
use crate::{assert_fails, command, run_on, strings};

const TEXT: &str = "one café\n\ntwo 22 three 333\n";

fn grep(input: &[u8], arguments: &[&str]) -> (i32, Vec<u8>) {
    let outcome = run_on(input, &[&["grep"], arguments].concat());
    (outcome.status, outcome.stdout)
}

#[test]
fn flags_and_exit_codes_are_those_of_grep() {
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
        (&["-w", "caf"], 1, ""),
        (&["-wo", r"t|tw|two|\d\d"], 0, "two\n22\n"),
        (&["-wEo", "th|three"], 0, "three\n"),
        (&["--line-regexp", "-n", "one|"], 0, "2:\n"),
        (&["-e", "one", "-e", "^$", "-c"], 0, "2\n"),
        (&["-o", "-e", r"(2)\1", "-e", r"(3)\1", "-e", "2 t", "-e", "333"], 0, "22\n333\n"),
        (&["-ecafé", "-e", "-x", "-"], 0, "one café\n"),
        (&["-F", "t.o"], 1, ""),
        (&["-Fio", "T\nTH\n(("], 0, "t\nth\n"),
        (&["-Go", r"3\{2\}"], 0, "33\n"),
        (&["-Po", r"two\h\K\d+"], 0, "22\n"),
        (&["-q", "one"], 0, ""),
        (&["-q", "four"], 1, ""),
        (&["-q", "one", "missing.txt", "-"], 0, ""),
        (&["-lc", "one"], 0, "(standard input)\n"),
        (&["-L", "one"], 0, ""),
        (&["-lL", "four"], 1, "(standard input)\n"),
        (&["-Hn", "one"], 0, "(standard input):1:one café\n"),
        (&["-H", "--no-filename", "one"], 0, "one café\n"),
    ] {
        assert_eq!(grep(TEXT.as_bytes(), arguments), (status, expected.into()), "{arguments:?}");
    }
}

#[test]
fn byte_order_marks_utf16_and_any_line_ends_are_read() {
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
fn folders_are_searched_in_order() {
    let root = concat!(env!("CARGO_TARGET_TMPDIR"), "/folders");
    fs::create_dir_all(format!("{root}/b")).unwrap();
    for (name, text) in [("a", "one"), ("b/c", "none"), ("b/d", "two"), ("e", "one\0")] {
        fs::write(format!("{root}/{name}"), text).unwrap();
    }
    let grep = |arguments: &[&str]| {
        let output = command(&[&["grep"], arguments].concat()).current_dir(root).output().unwrap();
        [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap().replace('\\', "/"))
    };
    assert_eq!(grep(&["-r", "one"]), ["a:one\nb/c:none\n", "note: e: binary file matches\n"]);
    assert_eq!(grep(&["-rl", "one", "."])[0], "./a\n./b/c\n./e\n");
    assert_eq!(grep(&["-rL", "-e", "one", "b", "a"])[0], "b/d\n");
    assert_eq!(grep(&["-r", "one", "a"])[0], "one\n");
    assert_eq!(grep(&["--no-filename", "-r", "one", "a", "b"])[0], "one\nnone\n");
    assert!(grep(&["one", "b"])[1].contains("add `-r`"));
}

#[test]
fn flags_that_differ_from_grep_are_pointed_out() {
    for (flag, long) in [
        ("-x", "--ignore-whitespace"),
        ("-m", "--multi-line"),
        ("-s", "--dot-matches-new-line"),
        ("-U", "--swap-greed"),
    ] {
        let (short, spelled_out) =
            (run_on(b"ab\n", &["grep", flag, "a"]), run_on(b"ab\n", &["grep", long, "a"]));
        assert!(short.stderr.contains(&format!("`{flag}` is `{long}` here; grep's `{flag}`")));
        assert_eq!((short.stdout, spelled_out.stderr), (spelled_out.stdout, String::new()));
    }
    assert_fails(&["grep", "-A", "3", "a"], "`-A` is not a flag of this command");
    assert_fails(&["grep", "-E", "-F", "a"], "cannot be used with");
    assert!(run_on(b"", &["grep", "a(?R)"]).stderr.starts_with("warning: `(?R)`"));
}

/// Such patterns pass through a filter first, which must lose no line.
#[test]
fn backreferences_select_the_lines_that_pcre2_does() {
    let atoms = [
        "a",
        " ",
        ".",
        r"\w",
        r"\w+",
        r"\w*?",
        "[ab]{1,2}",
        r"\s*",
        ".+",
        "a++",
        r"\b",
        r"\B",
        "^",
        "$",
        "(?!b)",
        "(?:a|b)",
        "(?:a )+",
        "(?i)",
        "é",
        "[^é]+",
    ];
    let mut rng = fastrand::Rng::with_seed(5);
    let mut lines = [strings("aAb ", 5), strings("aéÉ—𝐀 ", 3)].concat();
    lines.extend(["ab ".repeat(50), "a".repeat(70) + "b b"]);
    let (text, mut selected) = (lines.join("\n") + "\n", 0);
    for _ in 0..120 {
        let [before, group, between, after] = [(); 4]
            .map(|()| (0..rng.usize(..3)).map(|_| pick(&mut rng, &atoms)).collect::<String>());
        let pattern = format!(r"{before}({group}){between}\1{after}");
        let oracle = pcre2::bytes::RegexBuilder::new().utf(true).ucp(true).build(&pattern).unwrap();
        let expected =
            lines.iter().filter(|line| oracle.is_match(line.as_bytes()).unwrap()).count();
        let (_, count) = grep(text.as_bytes(), &["-Pc", &pattern]);
        assert_eq!(String::from_utf8(count).unwrap(), format!("{expected}\n"), "{pattern}");
        selected += usize::from((1..lines.len()).contains(&expected));
    }
    assert!(selected > 60, "only {selected} patterns told lines apart");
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
