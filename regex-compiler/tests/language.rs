//! Languages, against the `regex` crate on every short string.

#[path = "common/random.rs"]
mod random;

use std::slice;

use fastrand::Rng;
use random::{Grammar, pick, text};
use regex::bytes::Regex;
use static_regex_compiler::language::{Claim, Expression, Language, Operator, Refusal};
use static_regex_compiler::options::{Haystack, Syntax};
use static_regex_compiler::plan::Plan;
use static_regex_compiler::tree::{Pattern, Unit};
use static_regex_compiler::{Options, syntax};
use static_regex_runtime::engine::{Goal, Scratch, Span};

const TUNINGS: &[&str] = &["", "", "table", "fallback", "impatient", "eager-prefilter"];
const QUANTIFIERS: &[&str] = &["*", "+", "?", "*?", "{2}", "{0,2}"];

fn parse(source: &str, haystack: Haystack) -> Pattern {
    syntax::parse(source, &Options { haystack, ..Options::default() }).unwrap()
}

fn language(source: &str) -> Result<Language, Refusal> {
    Language::of_pattern(&parse(source, Haystack::Str))
}

fn not(inner: Expression) -> Expression {
    Expression::Not(Box::new(inner))
}

/// The string that tells two patterns apart, and whether the first has it.
fn difference(patterns: &[Pattern; 2]) -> Option<(String, bool)> {
    let found = Claim::Equivalent.refute(&[0, 1].map(Expression::Operand), patterns).unwrap();
    found.map(|it| (it.witness.to_string(), it.is_in_first))
}

fn contains(language: &Language, string: &[u8]) -> bool {
    let codes: Vec<u32> = match (language.alphabet.unit(), std::str::from_utf8(string)) {
        (Unit::Byte, _) => string.iter().map(|&byte| byte.into()).collect(),
        (Unit::Char, Ok(string)) => string.chars().map(u32::from).collect(),
        (Unit::Char, Err(_)) => return false,
    };
    let step = |state, code| language.dfa.row(state)[language.alphabet.symbol(code)].next;
    language.is_final(codes.into_iter().fold(language.start(), step))
}

fn expression(rng: &mut Rng, depth: u32) -> Expression {
    match rng.u32(..6) {
        _ if depth == 0 => Expression::Operand(rng.usize(..3)),
        0 => not(expression(rng, depth - 1)),
        1 => Expression::Reverse(Box::new(expression(rng, depth - 1))),
        _ => {
            let operator = pick(rng, &[Operator::And, Operator::Or, Operator::Minus]);
            Expression::binary(operator, expression(rng, depth - 1), expression(rng, depth - 1))
        }
    }
}

/// Membership, by the definition of each operator.
fn holds(expression: &Expression, operands: &[Regex], string: &[u8], haystack: Haystack) -> bool {
    let holds = |inner, string| holds(inner, operands, string, haystack);
    match expression {
        Expression::Operand(index) => operands[*index].is_match(string),
        Expression::Not(inner) => !holds(inner, string),
        Expression::Binary(operator, sides) => {
            let (left, right) = (holds(&sides[0], string), holds(&sides[1], string));
            match operator {
                Operator::And => left && right,
                Operator::Or => left || right,
                Operator::Minus => left && !right,
            }
        }
        Expression::Reverse(inner) => {
            let reversed: Vec<u8> = match haystack {
                Haystack::Bytes => string.iter().rev().copied().collect(),
                Haystack::Str => {
                    std::str::from_utf8(string).unwrap().chars().rev().collect::<String>().into()
                }
            };
            holds(inner, &reversed)
        }
    }
}

/// Whether a string that is in the first language or not, and in the second or not, refutes `claim`.
fn refutes(claim: Claim, is_in_first: bool, is_in_second: bool) -> bool {
    match claim {
        Claim::Equivalent => is_in_first != is_in_second,
        Claim::Subset => is_in_first && !is_in_second,
        Claim::Disjoint => is_in_first && is_in_second,
    }
}

/// Every string of up to three of `pieces`, and some longer ones.
fn strings(rng: &mut Rng, pieces: &[&[u8]]) -> Vec<Vec<u8>> {
    let mut strings: Vec<Vec<u8>> = vec![Vec::new()];
    for shorter in 0..1 + pieces.len() + pieces.len().pow(2) {
        let longer = pieces.iter().map(|piece| [&strings[shorter], *piece].concat());
        strings.extend(longer.collect::<Vec<Vec<u8>>>());
    }
    strings.extend((0..50).map(|_| text(rng, pieces, 8)));
    strings
}

fn length(string: &[u8], unit: Unit) -> usize {
    match unit {
        Unit::Byte => string.len(),
        Unit::Char => String::from_utf8_lossy(string).chars().count(),
    }
}

/// Checks the members and the shortest member of random expressions, their searches, and a claim about each.
fn agrees_with_brute_force(haystack: Haystack, atoms: &[&str], pieces: &[&[u8]]) {
    let (rng, grammar) = (&mut Rng::with_seed(7), Grammar { atoms, quantifiers: QUANTIFIERS });
    let strings = strings(rng, pieces);
    for _ in 0..150 {
        let sources = [(); 3].map(|()| grammar.pattern(rng, 2));
        let oracles = sources.each_ref().map(|it| Regex::new(&format!(r"\A(?:{it})\z")).unwrap());
        let expression = expression(rng, 2);
        let patterns = sources.each_ref().map(|source| parse(source, haystack));
        let language = Language::of(&expression, &patterns).unwrap();
        let (shortest, unit) = (language.shortest(), language.alphabet.unit());
        let case = format!("{expression:?} of {sources:?}");
        assert_eq!(shortest.is_none(), language.is_empty(), "{case}");
        assert!(shortest.iter().all(|it| holds(&expression, &oracles, &it.bytes, haystack)));
        for string in &strings {
            let is_member = holds(&expression, &oracles, string, haystack);
            assert_eq!(contains(&language, string), is_member, "{case} on {string:?}");
            let least = shortest.as_ref().map_or(usize::MAX, |it| length(&it.bytes, unit));
            assert!(!is_member || least <= length(string, unit), "{case} on {string:?}");
        }

        let is_member = |string: &[u8]| holds(&expression, &oracles, string, haystack);
        let tuning = pick(rng, TUNINGS).parse().unwrap();
        if let Ok(plan) =
            Plan::of_expression(&expression, &patterns, &Options { tuning, ..Options::default() })
        {
            for _ in 0..12 {
                let text = text(rng, pieces, 12);
                check_searches(&plan, &text, &is_member, &format!("{case} with {tuning:?}"));
            }
        } else {
            assert!(language.is_empty(), "{case}");
        }

        let claim = pick(rng, &[Claim::Equivalent, Claim::Subset, Claim::Disjoint]);
        let found = claim.refute(&[expression.clone(), Expression::Operand(0)], &patterns).unwrap();
        let refutes =
            |string: &[u8]| refutes(claim, is_member(string), oracles[0].is_match(string));
        let least = strings.iter().filter(|it| refutes(it)).map(|it| length(it, unit)).min();
        assert!(found.is_some() || least.is_none(), "{claim:?} of {case}");
        if let Some(found) = found {
            let string = &found.witness.bytes;
            assert!(refutes(string), "{claim:?} of {case}");
            assert_eq!(found.is_in_first, is_member(string), "{claim:?} of {case}");
            assert!(least.is_none_or(|least| length(string, unit) <= least), "{claim:?} of {case}");
        }
    }
}

/// From each offset, `plan` must find the leftmost member in `text`, and of those the longest.
fn check_searches(plan: &Plan, text: &[u8], is_member: &dyn Fn(&[u8]) -> bool, case: &str) {
    let is_bound = |&offset: &usize| {
        plan.pattern.haystack == Haystack::Bytes || std::str::from_utf8(&text[..offset]).is_ok()
    };
    let mut expected = None;
    for start in (0..=text.len()).rev() {
        let mut ends = (start..=text.len()).rev().filter(|end| is_bound(&start) && is_bound(end));
        let longest = ends.find(|&end| is_member(&text[start..end]));
        expected = longest.map(|end| Span { start, end }).or(expected);
        plan.interpret(|engine| {
            let found = engine.search(text, start, &mut Scratch::new(), Goal::Bounds);
            assert_eq!(found, expected, "{case} on {text:?} from {start}");
            assert_eq!(engine.is_match(text, start), found.is_some(), "{case} on {text:?}");
        });
    }
}

#[test]
fn operators_on_characters_agree_with_brute_force() {
    let atoms = ["a", "b", "é", ".", "[^a]", "", "^", "$", "(?m:$)", r"(?-u:\b)"];
    agrees_with_brute_force(Haystack::Str, &atoms, &[b"a", b"b", "é".as_bytes(), b"\n"]);
}

#[test]
fn operators_on_bytes_agree_with_brute_force() {
    let atoms = ["a", "é", ".", "[^a]", "(?-u:.)", r"(?-u:\xA9)", "$", r"(?-u:\b)"];
    agrees_with_brute_force(Haystack::Bytes, &atoms, &[b"a", b"\xC3", b"\xA9", b"\n"]);
}

#[test]
fn a_language_of_very_many_characters_is_searched_as_bytes() {
    let words: Vec<String> = ('一'..).take(300).map(|it| format!("{it}{it}")).collect();
    let patterns = [words.join("|").as_str(), "一+"].map(|it| parse(it, Haystack::Str));
    let [all, first] = [0, 1].map(Expression::Operand);
    let expression = Expression::binary(Operator::Minus, all, first);
    let is_member = |string: &[u8]| words[1..].iter().any(|word| word.as_bytes() == string);
    for tuning in TUNINGS {
        let plan = Plan::of_expression(
            &expression,
            &patterns,
            &Options { tuning: tuning.parse().unwrap(), ..Options::default() },
        )
        .unwrap();
        check_searches(&plan, "一一丁丁丁a丂丂".as_bytes(), &is_member, tuning);
    }
}

/// The start state has a successor for each word, which is more than one instruction can list.
#[test]
fn a_state_with_hundreds_of_successors_loses_none() {
    let words: Vec<String> = ('一'..).take(600).map(|it| format!("{it}{it}")).collect();
    let patterns = [parse(&words.join("|"), Haystack::Str)];
    let options = Options { tuning: "fallback".parse().unwrap(), ..Options::default() };
    let plan = Plan::of_expression(&Expression::Operand(0), &patterns, &options).unwrap();
    plan.interpret(|engine| {
        for word in &words {
            assert!(engine.is_match(word.as_bytes(), 0), "{word}");
        }
    });
}

#[test]
fn the_automaton_is_minimal() {
    assert_eq!(language("(a|b)*abb").unwrap().dfa.live_states().count(), 4);
}

#[test]
fn complement_covers_invalid_utf8_only_for_bytes() {
    let rest = |haystack| {
        let everything = parse("(?s).*", haystack);
        Language::of(&not(Expression::Operand(0)), slice::from_ref(&everything)).unwrap().shortest()
    };
    assert_eq!(rest(Haystack::Str), None);
    assert_eq!(rest(Haystack::Bytes).unwrap().to_string(), r#"b"\x80""#);
}

#[test]
fn witnesses_are_readable() {
    for (source, expected) in [(".{2}", "aa"), (r"a\x00|--", "--"), (r"[^\x00-\x7F]", "à")] {
        assert_eq!(language(source).unwrap().shortest().unwrap().bytes, expected.as_bytes());
    }
}

#[test]
fn a_difference_is_shortest_and_names_its_side() {
    let between = |sources: [&str; 2]| difference(&sources.map(|it| parse(it, Haystack::Str)));
    assert_eq!(between(["a|bbb", "a|cc"]), Some((r#""cc""#.into(), false)));
    assert_eq!(between(["a*", "a+"]), Some((r#""""#.into(), true)));
    let large = between(["[ab]*a[ab]{13}", "[ab]*b[ab]{13}"]);
    assert_eq!(large, Some((format!("{:?}", "a".repeat(14)), true)));
    assert_eq!(between(["a|ab", "ab??"]), None);
    assert_eq!(between([r#"(["'])a*+\1"#, r#""a*"|'a*'"#]), None);
    assert_eq!(between(["a*+a", r"[^\s\S]"]), None);
}

#[test]
fn the_final_dollar_of_pcre_is_regular() {
    let options = Options { syntax: Syntax::Pcre, ..Options::default() };
    let patterns = [r"^a\s*$|(b$)", r"a\s*|b"].map(|it| syntax::parse(it, &options).unwrap());
    assert_eq!(difference(&patterns), None);
}

#[test]
fn refusals_name_the_cause() {
    let Refusal { operand, error } = language(r"x(a+)\1").unwrap_err();
    assert_eq!(error.message, "this pattern is not regular: it has a backreference");
    assert_eq!((operand, error.span.start, error.span.end), (Some(0), 5, 7));

    let Refusal { operand, error } = language("[ab]*a[ab]{30}").unwrap_err();
    assert_eq!((operand, &*error.message), (Some(0), "the automaton of this pattern is too large"));

    let reversed = Expression::Reverse(Box::new(Expression::Operand(0)));
    let refusal = Language::of(&reversed, &[parse("[ab]{30}a[ab]*", Haystack::Str)]).unwrap_err();
    assert_eq!(refusal.error.message, "the automaton of the result is too large");

    let refusal = Language::of(&reversed, &[parse(r"a\b", Haystack::Bytes)]).unwrap_err();
    assert!(refusal.error.message.starts_with("a test of Unicode characters"));
}
