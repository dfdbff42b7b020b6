//! What every fuzz target does: parse, plan, emit and search, in one dialect.
//!
//! An input is two bytes of options, a pattern, and after a byte 0xFF a text.

use quote::quote;
use static_regex_compiler::options::{Haystack, Syntax};
use static_regex_compiler::plan::Plan;
use static_regex_compiler::tree::Pattern;
use static_regex_compiler::tuning::{Switch, Tuning};
use static_regex_compiler::{Options, emit, syntax};
use static_regex_runtime::engine::{Cap, Span, UNSET};

/// A search may take polynomial time, which the fuzzer would report as a hang.
const CAP: Cap = Cap { steps: 100_000, bytes: 1 << 24 };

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
    assert!(!emit::regex(source, &pattern, &plan, &quote!(::static_regex)).is_empty());

    let text = parts.next().unwrap_or_default();
    if options.haystack == Haystack::Str && str::from_utf8(text).is_err() {
        return;
    }
    let plainest =
        [Switch::NoSimplify, Switch::NoPrefilter, Switch::Simulation, Switch::NoBitParallel];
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
        ..Options::default()
    }
}

/// The groups of the first match, which are none if there is no match, unless the cap is hit.
fn search(plan: &Plan, pattern: &Pattern, text: &[u8]) -> Option<Vec<Option<Span>>> {
    let mut slots = vec![UNSET; 2 * pattern.group_count()];
    let whole = plan.interpret(|engine| engine.capped(text, CAP, Some(&mut slots))).ok()?;
    let groups = slots.as_chunks().0[1..].iter();
    let groups = groups.map(|&[start, end]| (start != UNSET).then_some(Span { start, end }));
    Some(whole.map_or(Vec::new(), |_| [whole].into_iter().chain(groups).collect()))
}
