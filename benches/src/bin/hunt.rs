//! Lists the cases where the better of `regex` and PCRE2's JIT is more than twice as fast.
//!
//! The build script compiles `HUNT_COUNT` patterns from `HUNT_SEED` on. Each is searched for in every
//! text, whole and line by line, in three ways. It exits 1 if one case in 200 is listed, or if any is over
//! ten times as slow.

#[allow(dead_code, reason = "only two peers take part")]
#[path = "../engines/mod.rs"]
mod engines;
#[allow(dead_code, unused_imports, reason = "only some generators are used")]
#[path = "../generate/mod.rs"]
mod generate;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use engines::Searcher;

static PATTERNS: &[&static_regex::Regex] = &include!(concat!(env!("OUT_DIR"), "/hunted.rs"));

const TEXT_BYTES: usize = 12_000;
const TURNS: usize = 4;
/// An engine whose search takes this many seconds gets only two turns.
const SLOW: f64 = 0.002;
/// A quick search is repeated until a turn takes about this many seconds.
const TURN: f64 = 2e-5;

/// A way of searching one text. It gives `None` if the engine gives up.
type Method = fn(&mut dyn Searcher, &str) -> Option<usize>;

const METHODS: [(&str, Method); 3] = [
    ("is_match", |searcher, text| searcher.is_match(text).map(usize::from)),
    ("find_iter", |searcher, text| searcher.spans(text)),
    ("captures", |searcher, text| searcher.first_groups(text)),
];

fn texts() -> Vec<(&'static str, String)> {
    let generated: [(&str, generate::Generator); 4] = [
        ("prose", generate::english),
        ("russian", generate::russian),
        ("log", generate::system_log),
        ("code", generate::json),
    ];
    let mut texts =
        Vec::from(generated.map(|(name, generator)| (name, generate::text(generator, 1))));
    texts.push((
        "runs",
        format!("{}\n{}\n{}\n", "a".repeat(400), " ".repeat(400), "7".repeat(400)).repeat(10),
    ));
    texts.push(("periodic", format!("{}\n", "ab the=1, ".repeat(40)).repeat(30)));
    texts.iter_mut().for_each(|(_, text)| text.truncate(text.floor_char_boundary(TEXT_BYTES)));
    texts
}

/// The answer of each engine that has one, and its best time.
fn race(
    engines: &mut [Option<Box<dyn Searcher>>],
    method: Method,
    subjects: &[&str],
) -> Vec<(Option<usize>, f64)> {
    let mut results = vec![(None, f64::INFINITY); engines.len()];
    for turn in 0..TURNS {
        for (engine, (answer, best)) in engines.iter_mut().zip(&mut results) {
            let Some(engine) = engine.as_deref_mut().filter(|_| turn < 2 || *best < SLOW) else {
                continue;
            };
            let (times, began) = ((TURN / *best).clamp(1.0, 200.0) as u32, Instant::now());
            for _ in 0..times {
                *answer = black_box(subjects).iter().map(|subject| method(engine, subject)).sum();
            }
            *best = best.min(began.elapsed().as_secs_f64() / f64::from(times));
        }
    }
    results
}

fn main() -> ExitCode {
    let (texts, mut ratios) = (texts(), Vec::new());
    for &ours in PATTERNS {
        fn boxed(searcher: impl Searcher + 'static) -> Box<dyn Searcher> {
            Box::new(searcher)
        }
        let pattern = ours.as_str();
        let mut engines = [
            Some(boxed(engines::static_regex(ours))),
            engines::regex(pattern).map(boxed),
            engines::others::pcre2(pattern, true).map(boxed),
        ];
        for (name, text) in &texts {
            for (form, subjects) in
                [("whole", vec![text.as_str()]), ("lines", text.lines().collect())]
            {
                for (method_name, method) in METHODS {
                    let results = race(&mut engines, method, &subjects);
                    let (answer, seconds) = results[0];
                    let best = results[1..]
                        .iter()
                        .filter(|peer| peer.0 == answer)
                        .map(|peer| peer.1)
                        .reduce(f64::min);
                    ratios.extend(best.map(|best| {
                        (
                            best / seconds,
                            format!(
                                "{method_name:9} {name:8} {form} {:9.1} µs  {pattern:?}",
                                seconds * 1e6
                            ),
                        )
                    }));
                }
            }
        }
    }
    ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
    let [listed, far_behind] =
        [0.5, 0.1].map(|limit| ratios.partition_point(|(ratio, _)| *ratio < limit));
    ratios[..listed].iter().for_each(|(ratio, case)| println!("{ratio:.3}× {case}"));
    let mean =
        (ratios.iter().map(|(ratio, _)| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    println!(
        "{mean:.2}× the better peer over {} cases: {listed} are over twice as slow, and {far_behind} over ten times",
        ratios.len()
    );
    ExitCode::from(u8::from(200 * listed >= ratios.len() || far_behind > 0))
}
