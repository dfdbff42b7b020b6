//! Random cases. One seed gives one pattern with its options, in the build script and in the tests.

mod grammar;
mod perl;
mod shortcuts;

use std::{env, fmt};

use fastrand::Rng;
use static_regex_compiler::Options;
use static_regex_compiler::options::{Haystack, Syntax};
use static_regex_compiler::tuning::{Switch, Tuning};

use grammar::Grammar;

/// The seeds to try: `DIFFERENTIAL_COUNT` of them from `DIFFERENTIAL_SEED` on, passing over those
/// whose description lacks the text in `DIFFERENTIAL_ONLY`.
pub fn seeds(default_count: usize) -> impl Iterator<Item = u64> {
    let read = |name| env::var(name).ok().map(|value| value.parse().expect("a whole number"));
    let first = read("DIFFERENTIAL_SEED").unwrap_or(0);
    let count = read("DIFFERENTIAL_COUNT").unwrap_or(default_count);
    let only = env::var("DIFFERENTIAL_ONLY").ok();
    let is_wanted = move |&seed: &u64| {
        only.as_ref().is_none_or(|only| {
            let case = Case::generate(seed);
            format!("{} {case}", if case.perl { "perl-rules" } else { "regex-rules" })
                .contains(only)
        })
    };
    (first..first + 100 * count).map(|seed| seed as u64).filter(is_wanted).take(count)
}

/// A call of `regex!`, which is also how it displays.
#[derive(Clone, Debug)]
pub struct Case {
    /// The pattern.
    pub pattern: String,
    /// Its options.
    pub options: Options,
    /// Whether PCRE2 rather than the `regex` crate says what it means.
    pub perl: bool,
}

impl Case {
    /// The case for `seed`. Two in three are regular, and half of those aim at a shortcut.
    pub fn generate(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        let perl = rng.u8(..3) == 0;
        let mut options = Options { tuning: tuning(seed, &mut rng), ..options(perl, &mut rng) };
        let mut grammar = Grammar::new(rng, &options, perl);
        let pattern = if perl {
            grammar.perl_pattern()
        } else if grammar.one_in(2) {
            grammar.shortcut()
        } else {
            grammar.pattern()
        };
        // Leftmost-longest matching refuses lazy quantifiers.
        if options.swap_greed
            || ["*?", "+?", "??", "}?", "?U"].iter().any(|lazy| pattern.contains(lazy))
        {
            options.longest = None;
        }
        Self { pattern, options, perl }
    }
}

fn options(perl: bool, rng: &mut Rng) -> Options {
    let mut one_in = |times: u8| rng.u8(..times) == 0;
    let bytes = one_in(3);
    let pcre = perl && one_in(2);
    Options {
        haystack: if bytes { Haystack::Bytes } else { Haystack::Str },
        syntax: if pcre { Syntax::Pcre } else { Syntax::Rust },
        case_insensitive: one_in(6),
        multi_line: one_in(6),
        dot_matches_new_line: one_in(8),
        ignore_whitespace: one_in(12),
        crlf: !perl && one_in(8),
        swap_greed: one_in(12),
        // PCRE2 reads either characters in valid UTF-8, or bytes.
        unicode: if perl { !bytes } else { !one_in(if bytes { 2 } else { 8 }) },
        longest: (!perl && one_in(10)).then_some(true),
        unset_backrefs_match_empty: perl && one_in(6),
        require_linear: !perl && one_in(16),
        ..Options::default()
    }
}

/// Consecutive seeds take each switch in turn, often with others, and a quarter take none.
fn tuning(seed: u64, rng: &mut Rng) -> Tuning {
    let switches = Switch::ALL;
    let turn = seed as usize % (switches.len() * 4 / 3);
    let Some(&(first, _)) = switches.get(turn) else { return Tuning::default() };
    let others = (0..rng.u8(..3)).map(|_| switches[rng.usize(..switches.len())].0);
    others.fold(Tuning::default().with(first), Tuning::with)
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let options = &self.options;
        let module = if options.haystack == Haystack::Bytes { "bytes::" } else { "" };
        write!(f, "{module}regex!(r#\"{}\"#", self.pattern)?;
        let written = [
            (options.syntax == Syntax::Pcre, "syntax = pcre"),
            (options.case_insensitive, "case_insensitive = true"),
            (options.multi_line, "multi_line = true"),
            (options.dot_matches_new_line, "dot_matches_new_line = true"),
            (options.ignore_whitespace, "ignore_whitespace = true"),
            (options.crlf, "crlf = true"),
            (options.swap_greed, "swap_greed = true"),
            (!options.unicode, "unicode = false"),
            (options.longest == Some(true), "longest = true"),
            (options.unset_backrefs_match_empty, "unset_backrefs_match_empty = true"),
            (options.require_linear, "require_linear = true"),
        ];
        for (_, option) in written.iter().filter(|(applies, _)| *applies) {
            write!(f, ", {option}")?;
        }
        let on = Switch::ALL.iter().filter(|(switch, _)| options.tuning.has(*switch));
        let names: Vec<&str> = on.map(|&(_, name)| name).collect();
        if !names.is_empty() {
            write!(f, ", __tuning = \"{}\"", names.join(","))?;
        }
        f.write_str(")")
    }
}
