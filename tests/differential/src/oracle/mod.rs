//! The engines that say what the answers must be.

mod lua;
mod posix;

use std::cell::{Cell, OnceCell};

use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::{captures::Captures, syntax};
use regex_automata::{Anchored, Input, MatchKind};
use static_regex_compiler::Options;
use static_regex_compiler::options::{Haystack, Syntax};
use static_regex_runtime::engine::utf8;

use crate::subject::{Groups, as_str, whole};
use crate::{Case, Rules};

/// The judge of one case.
pub struct Oracle<'c> {
    case: &'c Case,
    engine: Engine,
    /// Whether the PikeVM answers in place of the `regex` crate, whose shortcuts can be wrong.
    uses_pike_vm: Cell<bool>,
    knows_groups: bool,
    first_vm: OnceCell<PikeVM>,
    /// A PikeVM that runs on past a match, and so finds the last offset at which one ends.
    exhaustive_vm: OnceCell<PikeVM>,
}

enum Engine {
    Str(regex::Regex),
    Bytes(regex::bytes::Regex),
    Pcre2(pcre2::bytes::Regex),
    Glibc,
    Lua,
}

/// The oracle ran into a limit of its own.
pub struct GaveUp;

/// Builds a [`Case`] with a `RegexBuilder` of the `regex` crate's API.
#[macro_export]
macro_rules! build_regex {
    ($builder:ty, $case:expr) => {
        <$builder>::new(&$case.pattern)
            .case_insensitive($case.options.case_insensitive)
            .multi_line($case.options.multi_line)
            .dot_matches_new_line($case.options.dot_matches_new_line)
            .ignore_whitespace($case.options.ignore_whitespace)
            .crlf($case.options.crlf)
            .swap_greed($case.options.swap_greed)
            .unicode($case.options.unicode)
            .build()
    };
}

macro_rules! read_groups {
    ($locations:expr) => {
        (0..$locations.len()).map(|group| $locations.get(group).map(|(a, b)| a..b)).collect()
    };
}

impl<'c> Oracle<'c> {
    /// The oracle for `case`, unless it refuses the pattern.
    pub fn new(case: &'c Case) -> Option<Self> {
        let engine = match (case.rules, case.options.haystack) {
            (Rules::Posix, _) => Engine::Glibc,
            (Rules::Lua, _) => Engine::Lua,
            (Rules::Perl, _) => Engine::Pcre2(pcre2::bytes::Regex::new(&for_pcre2(case)).ok()?),
            (Rules::Regex, Haystack::Str) => {
                Engine::Str(build_regex!(regex::RegexBuilder, case).ok()?)
            }
            (Rules::Regex, Haystack::Bytes) => {
                Engine::Bytes(build_regex!(regex::bytes::RegexBuilder, case).ok()?)
            }
        };
        let (first_vm, exhaustive_vm) = Default::default();
        let knows_groups = if case.rules == Rules::Posix {
            posix::knows_groups(case)
        } else {
            case.options.longest != Some(true)
        };
        Some(Self {
            case,
            engine,
            knows_groups,
            uses_pike_vm: Cell::new(false),
            first_vm,
            exhaustive_vm,
        })
    }

    /// Lets the PikeVM answer from now on. Returns whether asking again can give another answer.
    pub fn switch_to_pike_vm(&self) -> bool {
        self.case.rules == Rules::Regex && !self.uses_pike_vm.replace(true)
    }

    /// Whether more than group 0 is known. No oracle has all of POSIX's rules for the others.
    pub fn knows_groups(&self) -> bool {
        self.knows_groups
    }

    /// Whether the answers on `text` can be trusted. At a Unicode word boundary the `regex` crate
    /// takes a stray continuation byte for the character before it.
    pub fn can_judge(&self, text: &[u8]) -> bool {
        let is_stray = |chunk: std::str::Utf8Chunk<'_>| {
            chunk.invalid().first().copied().is_some_and(utf8::is_continuation)
        };
        self.case.rules != Rules::Regex
            || !text.utf8_chunks().any(is_stray)
            || !self.vm(MatchKind::LeftmostFirst).get_nfa().look_set_any().contains_word_unicode()
    }

    /// The first match from `at` on.
    pub fn captures(&self, text: &[u8], at: usize) -> Result<Option<Groups>, GaveUp> {
        if at > text.len() {
            return Ok(None);
        }
        let boundary = if self.case.options.unicode { utf8::next_boundary(text, at) } else { at };
        let first: Option<Groups> = match &self.engine {
            _ if self.uses_pike_vm.get() => {
                self.run_vm(MatchKind::LeftmostFirst, Input::new(text).range(at..))
            }
            Engine::Str(regex) => {
                let mut locations = regex.capture_locations();
                let found = regex.captures_read_at(&mut locations, as_str(text), at);
                found.map(|_| read_groups!(locations))
            }
            Engine::Bytes(regex) => {
                let mut locations = regex.capture_locations();
                regex.captures_read_at(&mut locations, text, at).map(|_| read_groups!(locations))
            }
            Engine::Glibc => posix::captures(self.case, text, boundary)?,
            Engine::Lua => lua::captures(&self.case.pattern, text, at)?,
            Engine::Pcre2(regex) => {
                let mut locations = regex.capture_locations();
                let found =
                    regex.captures_read_at(&mut locations, text, boundary).map_err(|_| GaveUp)?;
                found.map(|_| read_groups!(locations))
            }
        };
        Ok(match first {
            Some(first) if self.case.options.longest == Some(true) => {
                let start = whole(&first).start;
                self.run_vm(MatchKind::All, Input::new(text).range(start..).anchored(Anchored::Yes))
            }
            first => first,
        })
    }

    /// Whether some match between `at` and `end` may end at `end`. Only the PikeVM can rule it out.
    pub fn may_end_at(&self, text: &[u8], at: usize, end: usize) -> bool {
        let last = || self.run_vm(MatchKind::All, Input::new(text).range(at..end));
        self.case.rules != Rules::Regex || last().is_some_and(|groups| whole(&groups).end == end)
    }

    fn run_vm(&self, kind: MatchKind, input: Input<'_>) -> Option<Groups> {
        let vm = self.vm(kind);
        let mut captures = Captures::all(vm.get_nfa().group_info().clone());
        vm.search(&mut vm.create_cache(), &input, &mut captures);
        let groups = captures.iter().map(|group| group.map(|span| span.range()));
        captures.is_match().then(|| groups.collect())
    }

    fn vm(&self, kind: MatchKind) -> &PikeVM {
        let options = &self.case.options;
        let is_str = options.haystack == Haystack::Str;
        let cell = if kind == MatchKind::All { &self.exhaustive_vm } else { &self.first_vm };
        cell.get_or_init(|| {
            PikeVM::builder()
                .configure(PikeVM::config().match_kind(kind))
                .thompson(thompson::Config::new().utf8(is_str))
                .syntax(syntax_config(options).utf8(is_str))
                .build(&self.case.pattern)
                .expect("the `regex` crate accepted the pattern")
        })
    }
}

fn syntax_config(options: &Options) -> syntax::Config {
    syntax::Config::new()
        .case_insensitive(options.case_insensitive)
        .multi_line(options.multi_line)
        .dot_matches_new_line(options.dot_matches_new_line)
        .ignore_whitespace(options.ignore_whitespace)
        .crlf(options.crlf)
        .swap_greed(options.swap_greed)
        .unicode(options.unicode)
}

/// The pattern with its options spelled out, and with PCRE2's own shortcuts off.
fn for_pcre2(case: &Case) -> String {
    let options = &case.options;
    let prefixes = [
        (true, "(*NO_AUTO_POSSESS)(*NO_START_OPT)(*NO_DOTSTAR_ANCHOR)(*LIMIT_MATCH=100000)"),
        // In UTF mode PCRE2 hides the text before the start offset, but for its longest lookbehind.
        // That is too little for a `\b` inside one, so here is a long one that never runs.
        (options.unicode, "(*UTF)(*UCP)(?(DEFINE)(?<=.{200}))"),
        (options.case_insensitive, "(?i)"),
        (options.multi_line, "(?m)"),
        (options.dot_matches_new_line, "(?s)"),
        // The default syntax skips white space inside classes too.
        (options.ignore_whitespace, if options.syntax == Syntax::Rust { "(?xx)" } else { "(?x)" }),
        (options.swap_greed, "(?U)"),
        // Otherwise PCRE2 takes `(?=(|\A){0})x` for an anchored pattern.
        (true, "(?!)|"),
    ];
    let prefix: String = prefixes.iter().filter(|(on, _)| *on).map(|&(_, text)| text).collect();
    if !options.unset_backrefs_match_empty {
        return prefix + &case.pattern;
    }
    // The `pcre2` crate does not offer the option, so each reference gets a condition.
    let reference = regex::regex!(r"\\g\{(-?[0-9]+)\}|\\k(<n[0-9]+>)");
    prefix + &reference.replace_all(&case.pattern, "(?(${1}${2})$0)")
}
