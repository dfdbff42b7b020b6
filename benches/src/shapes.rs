//! Seeded patterns of the shapes that real programs have, with words from the generated texts.

use fastrand::Rng;

const WORDS: &[&str] = &[
    "the",
    "error",
    "request",
    "Timeout",
    "kernel",
    "sshd",
    "node",
    "from",
    "after",
    "which",
    "tion",
    "ment",
    "Lisbon",
    "Shackleton",
    "Oslo",
    "Error in",
    "true",
    "null",
    "password",
    "Content-Type",
    "aaaa",
    "abab",
];
const FOREIGN_WORDS: &[&str] = &["Байкал", "Волга", "что", "было", "ность", "привет"];
const MARKS: &[&str] = &[" ", " ", ": ", "=", ",", r"\.", "\"", r"\[", "/", "-", r"\s+", r"\s*"];
const RUNS: &[&str] = &[
    r"\w+",
    r"\d+",
    "[a-z]+",
    "[A-Z][a-z]+",
    r"\S+",
    "[0-9a-f]{8,32}",
    r"\d{1,3}",
    r"[\w.-]+",
    "[^,\n]*",
    r"\p{L}+",
    "[0-9]{2}",
];
const GAPS: &[&str] = &[".*", ".*?", ".+", ".{0,30}", ".{1,100}?", ".{0,200}", "[^:\n]{1,80}"];

/// The pattern for `seed`. Unless it `is_regular`, one in eight has lookaround or a backreference.
pub fn pattern(seed: u64, is_regular: bool) -> String {
    let rng = &mut Rng::with_seed(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let parts: &[fn(&mut Rng) -> String] = match rng.u8(..16) {
        0 => &[words],
        1 | 2 => &[words, mark, run],
        3 => &[run, mark, words],
        4 | 5 => &[words, gap, words],
        6 => &[gap, words, gap],
        7 => &[run, mark, run, mark, run],
        8 => &[run, mark, words, mark, run],
        9 => &[words, mark, run, gap, words, mark, run],
        10 => &[many_groups],
        11 => &[repeated, words],
        12 => &[mark, run, mark],
        13 => &[run],
        _ if is_regular => &[words, run, mark, run],
        _ => &[irregular],
    };
    let has_groups = rng.bool();
    let mut pattern = String::from(pick(rng, &["", "", "", "", "(?i)"]))
        + pick(rng, &["", "", "", "", "^", "(?m)^", r"\b"]);
    for part in parts {
        let part = part(rng);
        pattern += &if has_groups && rng.bool() { format!("({part})") } else { part };
    }
    pattern + pick(rng, &["", "", "", "", "", r"\z", "(?m:$)", r"\b"])
}

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn mark(rng: &mut Rng) -> String {
    pick(rng, MARKS).into()
}

fn run(rng: &mut Rng) -> String {
    pick(rng, RUNS).into()
}

fn gap(rng: &mut Rng) -> String {
    pick(rng, GAPS).into()
}

/// Words of the texts, or made-up ones that they lack.
fn list(rng: &mut Rng, count: usize) -> Vec<String> {
    let known = if rng.u8(..8) == 0 { FOREIGN_WORDS } else { WORDS };
    let word = |_| {
        if rng.usize(..count + 3) < 4 {
            pick(rng, known).into()
        } else {
            (0..rng.u8(4..10)).map(|_| rng.lowercase()).collect()
        }
    };
    (0..count).map(word).collect()
}

fn words(rng: &mut Rng) -> String {
    let count = [1, 1, 1, 1, 2, 3, 6, 25][rng.usize(..8)];
    format!("(?:{})", list(rng, count).join("|"))
}

fn many_groups(rng: &mut Rng) -> String {
    let count = rng.usize(10..60);
    format!("(?:({}))", list(rng, count).join(")|("))
}

fn repeated(rng: &mut Rng) -> String {
    format!("(?:{}{}){}", run(rng), mark(rng), pick(rng, &["+", "{2}", "{1,5}", "{3,20}"]))
}

fn irregular(rng: &mut Rng) -> String {
    let (word, run, mark) = (list(rng, 1).remove(0), run(rng), mark(rng));
    match rng.u8(..5) {
        0 => format!("(?<={word} ){run}"),
        1 => format!("{run}(?={mark}{word})"),
        2 => format!("{word}(?!{mark}{run})"),
        3 => format!("(?=.*{word}){run}"),
        _ => format!(r"({run}){mark}\g{{-1}}"),
    }
}
