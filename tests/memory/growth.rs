//! How the steps of a search grow with the text. `Limits` counts them.

use static_regex::{Limits, Regex, regex};

/// The steps of a search, to within a thirtieth.
pub fn steps(regex: &Regex, text: &str) -> u64 {
    let suffices = |steps: u64| regex.try_is_match(text, Limits::new().steps(steps)).is_ok();
    let mut enough = 16;
    while !suffices(enough) {
        enough *= 2;
        assert!(enough < 1 << 24, "{regex} blows up");
    }
    let mut stride = enough / 4;
    for _ in 0..5 {
        if suffices(enough - stride) {
            enough -= stride;
        }
        stride /= 2;
    }
    enough
}

/// The exponent by which the steps grow as `len` doubles. The patterns below turn the prefilter
/// off, or it would reject their texts without a search.
fn exponent(regex: &Regex, len: usize, text: impl Fn(usize) -> String) -> f64 {
    let [short, long] = [len, 2 * len].map(|len| steps(regex, &text(len)) as f64);
    (long / short).log2()
}

/// Steps that grow less than linearly fail too, since then the text is not being searched.
fn assert_degree_at_most(regex: &Regex, degree: u32, len: usize, text: impl Fn(usize) -> String) {
    let exponent = exponent(regex, len, text);
    assert!(
        (0.8..f64::from(degree) + 0.15).contains(&exponent),
        "{regex} grows as n^{exponent:.2}"
    );
}

macro_rules! unfiltered {
    ($pattern:literal) => {
        regex!($pattern, __tuning = "no-prefilter,no-simplify")
    };
}

fn run_then(member: &str, end: &str) -> impl Fn(usize) -> String {
    move |len| member.repeat(len) + end
}

#[test]
fn backreferences_are_polynomial() {
    assert_degree_at_most(unfiltered!(r"^(a|aa)+\1b$"), 1, 2_000, run_then("a", "cb"));
    assert_degree_at_most(unfiltered!(r"^(a*)*\1b"), 3, 30, run_then("a", "cb"));
    assert_degree_at_most(unfiltered!(r"(.*)(.*)\1\2x"), 4, 12, run_then("a", "\nx"));
}

#[test]
fn groups_that_are_never_live_together_add_nothing_to_the_exponent() {
    let text = |len: usize| ["a", "b", "c"].map(|member| member.repeat(len)).concat();
    assert_degree_at_most(unfiltered!(r"(a*)\1(b*)\2(c*)\3!"), 3, 20, text);
    assert_degree_at_most(unfiltered!(r"(a*)\1(a*)\2(a*)\3!"), 3, 20, run_then("a", ""));
}

#[test]
fn lookaround_and_atomic_groups_are_linear() {
    assert_degree_at_most(unfiltered!(r"^(?:x|xx)+(?=y)"), 1, 5_000, run_then("x", "zy"));
    assert_degree_at_most(unfiltered!(r"(?:(?=.*z)a)*b"), 1, 2_000, run_then("a", "z"));
    assert_degree_at_most(unfiltered!(r"(?:(?=(.*)z)a)*b"), 1, 2_000, run_then("a", "z"));
    assert_degree_at_most(unfiltered!(r"(?<=a.*)b"), 1, 2_000, run_then("b", ""));
    assert_degree_at_most(unfiltered!(r"(?<=a.*)b!"), 1, 2_000, |len| {
        format!("a{}", "b".repeat(len))
    });
    assert_degree_at_most(unfiltered!(r"(?>a*)*b"), 1, 2_000, run_then("a", ""));
    assert_degree_at_most(unfiltered!(r"(?<=(a)(?=.*z))b"), 1, 2_000, run_then("a", "z"));
    assert_degree_at_most(unfiltered!(r"(?:(a)|(a))*(?(1)b|c)"), 1, 2_000, run_then("a", ""));
}

#[test]
fn recursion_is_polynomial() {
    assert_degree_at_most(unfiltered!(r"^(a(?1)?(?1)?)b"), 3, 20, run_then("a", ""));
    assert_degree_at_most(unfiltered!(r"\((?:[^()]|(?0))*\)"), 1, 2_000, run_then("(", ""));
}

/// Each of these would take hundreds of millions of steps if it were quadratic.
#[test]
fn long_searches_and_whole_iterations_are_linear_too() {
    let text = "a".repeat(30_000);
    let limits = Limits::new().steps(100 * text.len() as u64);
    for (regex, text, count) in [
        (unfiltered!(r"^(a|aa)+\1b$"), &text, 0),
        (unfiltered!(r"(?:(?=.*z)a)*b"), &(text.clone() + "z"), 0),
        (unfiltered!(r"(?<!b.*)a"), &text, text.len()),
        (unfiltered!(r"a*(?=bb)|a"), &text, text.len()),
        (unfiltered!(r"a(?=(a*))"), &text, text.len()),
    ] {
        let capped = regex.try_captures_iter(text, limits).try_fold(0, |n, it| it.map(|_| n + 1));
        assert_eq!(capped, Ok(count), "{regex}");
        assert_eq!(regex.is_match(text), count > 0, "{regex}");
        assert_eq!(regex.find_iter(text).count(), count, "{regex}");
        assert_eq!(regex.captures_iter(text).count(), count, "{regex}");
    }
}

/// No attempt meets what another has visited, so the memo gives up its turn after about one.
#[test]
fn a_memo_that_is_never_hit_takes_few_steps() {
    let (quotes, text) = (400, "<q some text ".repeat(400));
    // Each attempt stops at each later `q`, and reads the bytes between.
    let plain = quotes * quotes / 2 * 3;
    let steps = steps(regex!(r"(?s)(<+)(\w+) .*?\2\1"), &text);
    assert!(steps < plain, "{steps} steps");
}

/// `\s*` is met twice at each space, which saves nothing. With the memo each byte would take four steps.
#[test]
fn cheap_hits_do_not_keep_the_memo_in_its_turn() {
    let tags = 300;
    let text: String = (0..tags).map(|tag| format!("<t{tag}> some  text ")).collect();
    // Each attempt reads the rest of the text.
    let bytes_read = tags * text.len() as u64 / 2;
    let steps = steps(unfiltered!(r"(?s)<(\w+)>\s*(.*?)\s*</\1>"), &text);
    assert!(steps < 2 * bytes_read, "{steps} steps for {bytes_read} bytes");
}

/// Each start meets what the first has visited with the same value, which saves a pass.
#[test]
fn an_unclosed_delimiter_that_repeats_is_linear() {
    let element = unfiltered!(r"(?s)<(\w+)>\s*(.*?)\s*</\1>");
    assert_degree_at_most(element, 1, 1_000, run_then("<br> some text ", ""));
    let strong = unfiltered!(r"(?s)(\*\*|__)(?=\S)(.+?[*_]*)(?<=\S)\1");
    assert_degree_at_most(strong, 1, 1_000, run_then(" **a b", ""));
}

/// Told apart by their offsets, the two groups would add four powers to the calls' three.
#[test]
fn short_groups_with_the_same_text_make_the_same_configuration() {
    let regex = unfiltered!(r"a(?:(?:([a-f])|(.))(?:\1|\2)?)*[a-z]a(?0)?b");
    assert_degree_at_most(regex, 3, 20, run_then("a", ""));
}

#[test]
fn a_caseless_reference_that_matches_counts_its_bytes() {
    let word = "ж".repeat(4_000);
    let text = format!("{word}-{word}");
    let [exact, caseless] =
        [regex!(r"^(ж+)-\1"), regex!(r"^(ж+)-(?i:\1)")].map(|it| steps(it, &text));
    assert!(caseless > exact + 400, "{caseless} steps against {exact}");
}
