//! What every fuzz target does: parse, plan, emit and search, in one dialect.
//!
//! An input is two bytes of options, a pattern, and after a byte 0xFF a text.

use static_regex_compiler::options::{Haystack, Optimize, Syntax};
use static_regex_compiler::plan::Plan;
use static_regex_compiler::tree::Pattern;
use static_regex_compiler::tuning::{Switch, Tuning};
use static_regex_compiler::{Options, emit, syntax};
use static_regex_runtime::Limits;
use static_regex_runtime::engine::{Goal, Scratch, Slots, Span};

/// A search may take polynomial time, which the fuzzer would report as a hang.
const LIMITS: Limits = Limits::new().steps(100_000).bytes(1 << 24);

/// Panics if the compiler does, or if its shortcuts change an answer.
pub fn check(syntax: Syntax, input: &[u8]) {
    let Some((&flags, rest)) = input.split_first_chunk() else { return };
    let mut parts = rest.splitn(2, |&byte| byte == 0xFF);
    let Ok(source) = str::from_utf8(parts.next().unwrap_or_default()) else { return };
    let options = options(syntax, u16::from_le_bytes(flags));
    let compiled = syntax::parse(source, &options)
        .and_then(|pattern| Ok((Plan::choose(&pattern, &options)?, pattern)));
    let (plan, pattern) = match compiled {
        Ok(compiled) => compiled,
        Err(error) => return assert!(error.render(source).contains("help: ")),
    };
    assert!(!emit::regex(source, &pattern, &plan).data.is_empty());

    let text = parts.next().unwrap_or_default();
    if options.haystack == Haystack::Str && str::from_utf8(text).is_err() {
        return;
    }
    let plainest = [Switch::NoSimplify, Switch::NoPrefilter, Switch::Fallback, Switch::NoLookahead];
    let tuning = plainest.into_iter().fold(Tuning::default(), Tuning::with);
    if let Ok(plain) = Plan::choose(&pattern, &Options { tuning, ..options })
        && let Some(expected) = search(&plain, &pattern, text)
        && let Some(found) = search(&plan, &pattern, text)
    {
        assert_eq!(found, expected, "{source:?} on {:?}", text.escape_ascii().to_string());
    }
}

fn options(syntax: Syntax, flags: u16) -> Options {
    let is_set = |bit: u32| flags >> bit & 1 != 0;
    Options {
        syntax,
        haystack: if is_set(0) { Haystack::Bytes } else { Haystack::Str },
        unicode: is_set(1),
        case_insensitive: is_set(2),
        multi_line: is_set(3),
        dot_matches_new_line: is_set(4),
        ignore_whitespace: is_set(5),
        crlf: is_set(6),
        swap_greed: is_set(7),
        longest: is_set(8).then_some(is_set(9)),
        unset_backrefs_match_empty: is_set(10),
        require_linear: is_set(11),
        optimize: if is_set(12) { Optimize::Size } else { Optimize::Speed },
        ..Options::default()
    }
}

/// The groups of the first match, which are all unset if there is no match, unless the cap is hit.
fn search(plan: &Plan, pattern: &Pattern, text: &[u8]) -> Option<Vec<Option<Span>>> {
    let mut slots = Slots::new(pattern.group_count());
    let whole = plan.interpret(|engine| {
        let scratch = &mut Scratch::limited(engine, text, LIMITS)?;
        let found = engine.search(text, 0, scratch, Goal::Groups(&mut slots));
        scratch.budget.settle().map(|()| found)
    });
    slots.conclude(whole.ok()?);
    Some((0..slots.groups()).map(|group| slots.get(group)).collect())
}
