//! Times the search of a stream in pieces of 64 kB against that of the whole text, measures the heap
//! that a gigabyte takes, and shows how time grows when bytes come one at a time.

#[path = "../../../tests/memory/counting.rs"]
mod counting;
#[allow(dead_code, unused_imports, reason = "only some generators are used")]
#[path = "../generate/mod.rs"]
mod generate;

use std::hint::black_box;
use std::io::{self, Read};
use std::time::Instant;

use counting::with_peak;
use generate::{Generator, english, json, markdown, russian, system_log, table};
use static_regex::{Partial, bytes, stream};

const PIECE: usize = 1 << 16;
/// The length of a text, in units of 500 kB.
const SCALE: usize = 8;
const TURNS: usize = 9;

struct Workload {
    text: Generator,
    whole: &'static bytes::Regex,
    stream: &'static stream::Regex,
}

macro_rules! workloads {
    ($($text:ident: $pattern:literal,)*) => {
        &[$(Workload { text: $text, whole: bytes::regex!($pattern), stream: stream::regex!($pattern) },)*]
    };
}

static WORKLOADS: &[Workload] = workloads! {
    system_log: "Timeout",
    system_log: "(?i)timeout|refused|denied",
    system_log: r"\b\d{1,3}(?:\.\d{1,3}){3}\b",
    system_log: "[0-9a-f]{32}",
    system_log: r"(\w+)=(\d+)",
    system_log: r"(?m)^.*error.*$",
    system_log: r"(?s)Error in .*? ms",
    system_log: r"(?<=request )\w+",
    system_log: r"after \K\d+",
    system_log: r"sshd.{0,60}?\d{5}",
    english: r"\w+",
    english: r"\b\w+ing\b",
    english: r"[a-q][^u-z]{13}x",
    english: r"\b(\w+) \1\b",
    russian: r"\p{Lu}\p{Ll}+",
    markdown: r"\[([^\]]*)\]\(([^)]*)\)",
    markdown: r"(?s)\*\*.*?\*\*",
    markdown: r"(?s)(\*\*|__).+?\1",
    json: r#""(?:[^"\\]|\\.)*""#,
    json: r"\{(?:[^{}]++|(?0))*\}",
    table: r#""(?:[^"]|"")*"|[^,\n]+"#,
};

/// Gives a text again and again, `most` bytes at a time.
struct Cycle<'t> {
    text: &'t [u8],
    at: usize,
    most: usize,
}

impl Read for Cycle<'_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        let most = self.most.min(room.len());
        let count = (&self.text[self.at..]).read(&mut room[..most])?;
        self.at = (self.at + count) % self.text.len();
        Ok(count)
    }
}

/// The first `len` bytes of such a reader.
fn cycle(text: &[u8], most: usize, len: usize) -> impl Read {
    Cycle { text, at: 0, most }.take(len as u64)
}

/// The sum of one more than the length of every match.
fn spans(regex: &stream::Regex, reader: impl Read) -> usize {
    regex.matches(reader).map(|found| found.map_or(0, |it| (it.end - it.start) as usize + 1)).sum()
}

/// The same by `find_partial`, where one more piece of `text` comes into view whenever it is pending.
fn spans_in_place(regex: &stream::Regex, text: &[u8]) -> usize {
    let (mut sum, mut at) = (0, 0);
    for end in (PIECE..text.len()).step_by(PIECE) {
        loop {
            match regex.find_partial(&text[..end], at) {
                Partial::Match(found) => (sum, at) = (sum + found.len() + 1, found.end()),
                Partial::Pending(offset) => break at = offset,
                Partial::Impossible => return sum,
            }
        }
    }
    while let Some(found) = regex.find_final(text, at) {
        (sum, at) = (sum + found.len() + 1, found.end());
    }
    sum
}

/// The least seconds that each of `runs` takes, where they take turns.
fn race<const N: usize>(runs: [&dyn Fn() -> usize; N]) -> [f64; N] {
    let mut least = [f64::INFINITY; N];
    for _ in 0..TURNS {
        for (run, least) in runs.iter().zip(&mut least) {
            let start = Instant::now();
            black_box(run());
            *least = least.min(start.elapsed().as_secs_f64());
        }
    }
    least
}

fn compare_with_whole_texts() {
    println!(
        "| Pattern | Whole text, MB/s | `matches` | The same, with the reads in both | `find_partial` |"
    );
    println!("|---|--:|--:|--:|--:|");
    for &Workload { text, whole, stream } in WORKLOADS {
        let text = generate::text(text, SCALE).into_bytes();
        let search = || whole.find_iter(black_box(&text)).map(|found| found.len() + 1).sum();
        let streamed = || spans(stream, black_box(&text[..]));
        let in_place = || spans_in_place(stream, black_box(&text));
        let read = || {
            let mut room = vec![0; PIECE];
            let copy = |mut piece: &[u8]| piece.read(black_box(&mut room)).unwrap_or(0);
            text.chunks(PIECE).map(copy).sum()
        };
        assert_eq!(search(), streamed(), "the matches of {whole} differ");
        assert_eq!(search(), in_place(), "the partial matches of {whole} differ");
        let [search, streamed, read, in_place] = race([&search, &streamed, &read, &in_place]);
        println!(
            "| `{}` | {:.0} | {:.2} | {:.2} | {:.2} |",
            whole.as_str().replace('|', r"\|"),
            text.len() as f64 / search / 1e6,
            search / streamed,
            (search + read) / streamed,
            search / in_place,
        );
    }
}

fn pass_a_gigabyte() -> io::Result<()> {
    let text = generate::text(system_log, 1).into_bytes();
    let address = stream::regex!(r"\b(\d{1,3})(?:\.\d{1,3}){3}\b");
    let reader = || cycle(&text, PIECE, 1_000_000_000);
    let tasks: [(&str, &dyn Fn() -> io::Result<u64>); 3] = [
        ("matches", &|| Ok(address.matches(reader()).count() as u64)),
        ("replace_all, fixed", &|| address.replace_all(reader(), io::sink(), b"x")),
        ("replace_all, with a group", &|| address.replace_all(reader(), io::sink(), b"$1.x")),
    ];
    println!("\n| 1 GB | Matches | Seconds | Most heap, kB |\n|---|--:|--:|--:|");
    for (name, task) in tasks {
        let start = Instant::now();
        let (count, peak) = with_peak(task);
        let seconds = start.elapsed().as_secs_f64();
        println!("| {name} | {} | {seconds:.2} | {} |", count?, peak / 1000);
    }
    Ok(())
}

fn feed_a_byte_at_a_time() {
    println!("\n| A byte at a time, ns for each | 10 kB | 100 kB | 1 MB |\n|---|--:|--:|--:|");
    let cases = [
        (stream::regex!(r"\w+"), "one of many "),
        (stream::regex!(r"\w+"), "a"),
        (stream::regex!("a*b|a"), "a"),
        (stream::regex!(r"(?s)(\w+=).*?\1!"), "ab= "),
    ];
    for (regex, unit) in cases {
        let times = [10_000, 100_000, 1_000_000].map(|len| {
            let start = Instant::now();
            let reader = cycle(unit.as_bytes(), 1, len).chain(&b"ab=!"[..]);
            black_box(spans(regex, reader));
            format!("{:.0}", start.elapsed().as_secs_f64() * 1e9 / len as f64)
        });
        println!(
            "| `{}` on `{unit}`… | {} |",
            regex.as_str().replace('|', r"\|"),
            times.join(" | ")
        );
    }
}

fn main() -> io::Result<()> {
    compare_with_whole_texts();
    pass_a_gigabyte()?;
    feed_a_byte_at_a_time();
    Ok(())
}
