//! Random cases. One seed gives one pattern with its options, in the build script and in the tests.

mod dialects;
mod grammar;
mod perl;
mod shortcuts;

use std::{env, fmt, panic};

use fastrand::Rng;
use static_regex_compiler::options::{Haystack, Optimize, Syntax};
use static_regex_compiler::plan::Plan;
use static_regex_compiler::tree::Pattern;
use static_regex_compiler::tuning::{Switch, Tuning};
use static_regex_compiler::{Error, Options, syntax};

use grammar::Grammar;

/// The seeds to try: `DIFFERENTIAL_COUNT` of them from `DIFFERENTIAL_SEED` on, passing over those
/// whose description lacks the text in `DIFFERENTIAL_ONLY`. It looks at no more than a hundred times
/// the count, so that a text which no case has ends the run.
pub fn seeds(default_count: usize) -> impl Iterator<Item = u64> {
    let read = |name| env::var(name).ok().map(|value| value.parse().expect("a whole number"));
    let first = read("DIFFERENTIAL_SEED").unwrap_or(0);
    let count = read("DIFFERENTIAL_COUNT").unwrap_or(default_count);
    let only = env::var("DIFFERENTIAL_ONLY").ok();
    let is_wanted = move |&seed: &u64| {
        only.as_ref().is_none_or(|only| {
            let case = Case::generate(seed);
            format!("Rules::{:?} {case}", case.rules).contains(only)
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
    /// The oracle that judges it.
    pub rules: Rules,
}

/// Whose rules a pattern follows, and so which oracle judges it.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Rules {
    /// The `regex` crate.
    Regex,
    /// PCRE2.
    Perl,
    /// glibc.
    Posix,
    /// Lua.
    Lua,
}

/// A call of `regex_set!`, which is also how it displays.
#[derive(Clone, Debug)]
pub struct SetCase {
    /// The patterns, at least one, all with the same options.
    pub members: Vec<Case>,
}

impl Case {
    /// The case for `seed`.
    pub fn generate(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        let rules = match rng.u8(..16) {
            0..=7 => Rules::Regex,
            8..=12 => Rules::Perl,
            13 | 14 => Rules::Posix,
            _ => Rules::Lua,
        };
        let options = Options { tuning: tuning(seed, &mut rng), ..options(rules, &mut rng) };
        Self::with(options, rules, rng)
    }

    fn with(mut options: Options, rules: Rules, rng: Rng) -> Self {
        let mut grammar = Grammar::new(rng, &options, rules == Rules::Perl);
        let pattern = match rules {
            Rules::Regex if grammar.one_in(3) => grammar.pattern(),
            Rules::Regex => grammar.shortcut(),
            Rules::Perl => grammar.perl_pattern(),
            Rules::Posix => grammar.posix_pattern(options.syntax == Syntax::Bre),
            Rules::Lua => grammar.lua_pattern(),
        };
        // Leftmost-longest matching refuses lazy quantifiers.
        if options.swap_greed
            || ["*?", "+?", "??", "}?", "?U"].iter().any(|lazy| pattern.contains(lazy))
        {
            options.longest = None;
        }
        Self { pattern, options, rules }
    }

    /// Its tree and its plan. The `interpreted` test reports a case that is refused wrongly, so the
    /// others may pass over an error.
    pub fn compile(&self) -> Result<(Pattern, Plan), Error> {
        let pattern = syntax::parse(&self.pattern, &self.options)?;
        let plan = Plan::choose(&pattern, &self.options)?;
        Ok((pattern, plan))
    }

    /// Whether it compiles, without an error or a panic.
    pub fn is_accepted(&self) -> bool {
        panic::catch_unwind(|| self.compile().is_ok()).unwrap_or(false)
    }
}

impl SetCase {
    /// The set for `seed`: a few patterns, or enough for literal dispatch.
    pub fn generate(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed.wrapping_mul(0xD1B5_4A32_D192_ED03));
        let rules = if rng.u8(..4) == 0 { Rules::Perl } else { Rules::Regex };
        let mut options =
            Options { tuning: tuning(seed, &mut rng), longest: None, ..options(rules, &mut rng) };
        // Products would otherwise leave few patterns to the dispatch.
        if rng.u8(..4) == 0 {
            options.tuning = options.tuning.with(Switch::NoProduct);
        }
        let count = [rng.usize(1..5), rng.usize(5..20), rng.usize(50..90)][seed as usize % 5 / 2];
        let cases = std::iter::repeat_with(|| Case::with(options.clone(), rules, rng.fork()));
        Self { members: cases.filter(Case::is_accepted).take(count).collect() }
    }
}

fn options(rules: Rules, rng: &mut Rng) -> Options {
    let perl = rules == Rules::Perl;
    let mut one_in = |times: u8| rng.u8(..times) == 0;
    let bytes = one_in(3);
    let pcre = perl && one_in(2);
    let haystack = if bytes { Haystack::Bytes } else { Haystack::Str };
    let plain = Options {
        haystack,
        unicode: !bytes,
        optimize: if one_in(6) { Optimize::Size } else { Optimize::Speed },
        ..Options::default()
    };
    match rules {
        // Lua itself reads only bytes, and has no flags.
        Rules::Lua => {
            return Options {
                syntax: Syntax::Lua,
                haystack: Haystack::Bytes,
                unicode: false,
                ..plain
            };
        }
        // These two flags are all that `regcomp` has.
        Rules::Posix => {
            let syntax = if one_in(2) { Syntax::Ere } else { Syntax::Bre };
            return Options { syntax, case_insensitive: one_in(6), multi_line: one_in(4), ..plain };
        }
        Rules::Regex | Rules::Perl => {}
    }
    Options {
        syntax: if pcre { Syntax::Pcre } else { Syntax::Rust },
        case_insensitive: one_in(6),
        multi_line: one_in(6),
        dot_matches_new_line: one_in(8),
        ignore_whitespace: one_in(12),
        // This is the `regex` crate's flag, which PCRE2 lacks.
        crlf: !perl && one_in(8),
        swap_greed: one_in(12),
        // PCRE2 reads either characters in valid UTF-8, or bytes.
        unicode: if perl { !bytes } else { !one_in(if bytes { 2 } else { 8 }) },
        // `longest` and `require_linear` each refuse some of Perl's constructs.
        longest: (!perl && one_in(10)).then_some(true),
        unset_backrefs_match_empty: perl && one_in(6),
        require_linear: !perl && one_in(16),
        ..plain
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
        write_call(f, "regex", std::slice::from_ref(self))
    }
}

impl fmt::Display for SetCase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_call(f, "regex_set", &self.members)
    }
}

fn write_call(f: &mut fmt::Formatter<'_>, name: &str, cases: &[Case]) -> fmt::Result {
    let options = &cases[0].options;
    let module = if options.haystack == Haystack::Bytes { "bytes::" } else { "" };
    let patterns: Vec<String> =
        cases.iter().map(|case| format!("r#\"{}\"#", case.pattern)).collect();
    write!(f, "{module}{name}!({}", patterns.join(", "))?;
    let written = [
        (options.syntax == Syntax::Pcre, "syntax = pcre"),
        (options.syntax == Syntax::Ere, "syntax = ere"),
        (options.syntax == Syntax::Bre, "syntax = bre"),
        (options.syntax == Syntax::Lua, "syntax = lua"),
        (options.optimize == Optimize::Size, "optimize = size"),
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
