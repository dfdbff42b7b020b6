//! Writes the macro calls of each test, as the rows of an array. A case that its macro would refuse is
//! left out, since it would stop the build.

use fastrand::Rng;
use static_regex_compiler::constant::ConstantPlan;
use static_regex_compiler::options::{Haystack, Syntax};
use static_regex_compiler::stream::StreamPlan;
use static_regex_compiler::{Options, syntax};

use crate::generate::{self, Case, SetCase};

/// How many seeds there are by default. The macros that are slower to build take only some of them.
const SEEDS: usize = 400;

const ATOMS: &[&str] = &[
    "a", "a", "b", "b", "ab", "aab", "[ab]", ".", "(?s:.)", "[^a]", r"\n", r"\b", r"\B", "^", "$",
    r"\z", r"(?<=\n)", "(?m:$)", "(?<=ab)", "(?<!a)",
];
const QUANTIFIERS: &[&str] = &["*", "+", "?", "*?", "+?", "??", "{2}", "{1,3}", "{0,2}?", "++"];
const SWITCHES: &[&str] = &["", "", "bytecode", "fallback", "impatient", "memory,fallback"];

/// The arguments of the call that `case` displays as, from its opening parenthesis on.
fn arguments(case: &Case) -> String {
    let call = case.to_string();
    call[call.find('(').expect("a call has arguments")..].into()
}

/// Rows of a seed and the `Regex` of its case.
pub fn regexes() -> String {
    let row = |seed: u64| {
        let case = Case::generate(seed);
        case.is_accepted().then(|| format!("    ({seed}, static_regex::{case}),\n"))
    };
    generate::seeds(SEEDS).filter_map(row).collect()
}

/// Rows of a seed and its `RegexSet`.
pub fn sets() -> String {
    let row = |seed: u64| format!("    ({seed}, static_regex::{}),\n", SetCase::generate(seed));
    generate::seeds(SEEDS).step_by(41).map(row).collect()
}

/// Rows of a seed and a `stream::Regex` for its case.
pub fn streams() -> String {
    let row = |seed: u64| {
        let case = Case::generate(seed);
        let options = Options { haystack: Haystack::Bytes, ..case.options.clone() };
        StreamPlan::choose(&syntax::parse(&case.pattern, &options).ok()?, &options).ok()?;
        Some(format!("    ({seed}, static_regex::stream::regex!{}),\n", arguments(&case)))
    };
    generate::seeds(SEEDS).step_by(2).filter_map(row).collect()
}

/// Rows of a seed and a function that calls `const_is_match!` for its case, if that is regular.
pub fn constants() -> String {
    let row = |seed: u64| {
        let case = Case::generate(seed);
        let tree = syntax::parse(&case.pattern, &case.options).ok()?;
        ConstantPlan::choose(&tree, &case.options).ok()?;
        let (name, text) = match case.options.haystack {
            Haystack::Str => ("const_is_match", "std::str::from_utf8(text).unwrap()"),
            Haystack::Bytes => ("bytes::const_is_match", "text"),
        };
        let pattern = format!("(r#\"{}\"#", case.pattern);
        let options = arguments(&case).split_off(pattern.len());
        Some(format!("    ({seed}, |text| static_regex::{name}!{pattern}, {text}{options}),\n"))
    };
    generate::seeds(SEEDS).filter_map(row).collect()
}

/// Rows of a `stream::Regex` in PCRE2's syntax, over so few letters that all short texts can be tried.
pub fn partial() -> String {
    let row = |seed: u64| {
        let rng = &mut Rng::with_seed(seed);
        let (anchor, switches) = (pick(rng, &["", "", "^"]), pick(rng, SWITCHES));
        let source = format!("{anchor}{}{}", pattern(rng, 2), pattern(rng, 1));
        let options = Options {
            haystack: Haystack::Bytes,
            syntax: Syntax::Pcre,
            unicode: false,
            ..Options::default()
        };
        StreamPlan::choose(&syntax::parse(&source, &options).ok()?, &options).ok()?;
        let options = format!("syntax = pcre, unicode = false, __tuning = {switches:?}");
        Some(format!("    static_regex::stream::regex!({source:?}, {options}),\n"))
    };
    generate::seeds(SEEDS).step_by(2).filter_map(row).collect()
}

fn pick<'c>(rng: &mut Rng, choices: &[&'c str]) -> &'c str {
    choices[rng.usize(..choices.len())]
}

fn pattern(rng: &mut Rng, depth: u32) -> String {
    let Some(depth) = depth.checked_sub(1) else { return pick(rng, ATOMS).into() };
    let (first, second) = (pattern(rng, depth), pattern(rng, depth));
    match rng.u8(..12) {
        0..3 => first + &second,
        3..5 => format!("(?:{first}|{second})"),
        5..8 => format!("(?:{first}){}{second}", pick(rng, QUANTIFIERS)),
        8 => format!("(?:{first}){}", pick(rng, QUANTIFIERS)),
        9 => format!("{}{first}){second}", pick(rng, &["(?=", "(?!", "(?>"])),
        10 => format!(r"({first})\g{{-1}}"),
        _ => first,
    }
}
