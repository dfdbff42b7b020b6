//! The plans of lexers, and the check that each variant can win.

use fastrand::Rng;
use regex::Regex;
use static_regex_compiler::lexer::{GroupPlan, Lexer, Refusal, Rule, RuleMatcher, Shadowed};
use static_regex_compiler::{Options, syntax};

fn plan(patterns: &[impl AsRef<str>]) -> Result<Lexer, Vec<Refusal>> {
    let rules = patterns.iter().enumerate().map(|(variant, source)| {
        let options = Options::default();
        let pattern = syntax::parse(source.as_ref(), &options).unwrap();
        Rule { wants_groups: pattern.group_count() > 1, pattern, options, variant: Some(variant) }
    });
    Lexer::of_tokens(rules.collect())
}

/// Each matcher as `code`, `table` or `engine`.
fn forms(patterns: &[impl AsRef<str>]) -> Vec<&'static str> {
    let matchers = plan(patterns).unwrap().matchers.into_iter();
    let forms = matchers.map(|matcher| match matcher {
        RuleMatcher::Dfa(shared) if shared.direct.is_some() => "code",
        RuleMatcher::Dfa(_) => "table",
        RuleMatcher::Engine(..) => "engine",
    });
    forms.collect()
}

#[test]
fn regular_rules_share_one_dfa_unless_theirs_is_large() {
    assert_eq!(forms(&["if", r"\d+(?!\.)", r"\w+", "'.*?'"]), ["code"]);
    assert_eq!(forms(&["if", r"(.)\1", r"\w+"]), ["engine", "code"]);
    assert_eq!(forms(&["if", "<.{0,255}>"]), ["code", "table"]);
    assert_eq!(forms(&["if", "[ab]*a[ab]{20}"]), ["engine", "code"]);
    // Code for this would nest deeper than rustc can follow.
    assert_eq!(forms(&[r"\w-?".repeat(300)]), ["table"]);
}

#[test]
fn keywords_add_no_states_and_a_rule_that_can_fail_late_overruns() {
    let states_and_overrun = |patterns: &[&str]| match plan(patterns).unwrap().matchers.pop() {
        Some(RuleMatcher::Dfa(shared)) => (shared.dfa.state_count(), shared.can_overrun),
        other => panic!("{other:?}"),
    };
    assert_eq!(states_and_overrun(&["[a-z]+"]), (3, false));
    assert_eq!(states_and_overrun(&["if", "in", "else", "[a-z]+"]), (3, false));
    assert_eq!(states_and_overrun(&["'[^']*'"]), (4, true));
}

#[test]
fn groups_are_found_in_the_cheapest_way() {
    let patterns = ["'([^']*)'", r"a(\d+)-(\d+)\b", r"b(b*)(c*)\1", r"c(c*)(?:-+e)?\b"];
    let groups: Vec<GroupPlan> = plan(&patterns).unwrap().groups.into_iter().flatten().collect();
    assert!(matches!(
        groups[..],
        [
            GroupPlan::Fixed(_),
            GroupPlan::Tagged { .. },
            GroupPlan::Recorded,
            GroupPlan::Searched(_)
        ]
    ));
}

/// The rule that wins at the start of `text`.
fn winner(regexes: &[Regex], text: &str) -> Option<usize> {
    let ends =
        regexes.iter().enumerate().filter_map(|(rule, it)| Some((rule, it.find(text)?.end())));
    Some(ends.rev().max_by_key(|&(_, end)| end)?.0)
}

#[test]
fn exactly_the_variants_that_win_no_text_are_refused() {
    const PIECES: [&str; 10] =
        ["a", "b", "[ab]", "a+", "[ab]+", "b+?", "(?:a|ab)", "ab?", "a$", "[ab]a*"];
    let texts = (2..512_u32).map(|bits| {
        (0..bits.ilog2()).map(|index| if bits >> index & 1 == 0 { 'a' } else { 'b' }).collect()
    });
    // After a letter that no rule takes, `$` does not hold and every run has ended.
    let texts: Vec<String> = texts.flat_map(|text: String| [format!("{text}c"), text]).collect();
    let (mut rng, mut refused) = (Rng::with_seed(1), 0);
    for _ in 0..150 {
        let mut pattern =
            |_| (0..rng.usize(1..3)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect();
        let patterns: Vec<String> = (0..3).map(&mut pattern).collect();
        let regexes =
            Vec::from_iter(patterns.iter().map(|it| Regex::new(&format!("^{it}")).unwrap()));
        let winners = Vec::from_iter(texts.iter().filter_map(|text| winner(&regexes, text)));

        let mut losers = Vec::new();
        for refusal in plan(&patterns).err().unwrap_or_default() {
            let Refusal::Shadowed(Shadowed { rule, witness }) = refusal else {
                panic!("{refusal:?}")
            };
            if let Some((literal, taker)) = witness {
                let text = literal.trim_matches('"');
                assert!(regexes[rule].is_match(text), "{patterns:?} {text}");
                assert_eq!(winner(&regexes, text), Some(taker), "{patterns:?} {text}");
            }
            losers.push(rule);
        }
        assert_eq!(
            losers,
            Vec::from_iter((0..3).filter(|it| !winners.contains(it))),
            "{patterns:?}"
        );
        refused += losers.len();
    }
    assert!(refused > 30, "only {refused} variants were refused");
}
