//! What `find_partial` says of every short text, against PCRE2's hard partial matching and against
//! trying every short continuation.

use std::ops::Range;
use std::ptr;

use pcre2_sys as pcre2;
use static_regex::{Partial, stream};

static ROWS: &[&stream::Regex] = &include!(concat!(env!("OUT_DIR"), "/partial.rs"));

type Outcome = Partial<Range<usize>>;

/// Every text of up to `most` bytes that the patterns tell apart.
fn all_texts(most: u32) -> Vec<Vec<u8>> {
    let text = |len: u32, number: usize| {
        (0..len).map(|at| b"ab\n"[number / 3_usize.pow(at) % 3]).collect()
    };
    (0..=most).flat_map(|len| (0..3_usize.pow(len)).map(move |number| text(len, number))).collect()
}

fn ours(regex: &stream::Regex, text: &[u8]) -> Outcome {
    regex.find_partial(text, 0).map(|found| found.range())
}

/// PCRE2's outcome on each of `texts`. It has no way to say that a match is impossible.
fn by_pcre2(pattern: &str, texts: &[Vec<u8>]) -> Vec<Outcome> {
    let options = pcre2::PCRE2_NO_START_OPTIMIZE;
    let (mut error, mut offset) = (0, 0);
    // SAFETY: each pointer is to a live buffer of the length given with it, or null where PCRE2 takes
    // that for a default. The match data has room for one pair of offsets, and both objects are freed last.
    unsafe {
        let code = pcre2::pcre2_compile_8(
            pattern.as_ptr(),
            pattern.len(),
            options,
            &mut error,
            &mut offset,
            ptr::null_mut(),
        );
        assert!(!code.is_null(), "PCRE2 refuses {pattern}");
        let data = pcre2::pcre2_match_data_create_8(1, ptr::null_mut());
        let search = |text: &Vec<u8>| {
            let hard = pcre2::PCRE2_PARTIAL_HARD;
            let status = pcre2::pcre2_match_8(
                code,
                text.as_ptr(),
                text.len(),
                0,
                hard,
                data,
                ptr::null_mut(),
            );
            let offsets = pcre2::pcre2_get_ovector_pointer_8(data);
            match status {
                0.. => Partial::Match(*offsets..*offsets.add(1)),
                pcre2::PCRE2_ERROR_PARTIAL => Partial::Pending(*offsets),
                pcre2::PCRE2_ERROR_NOMATCH => Partial::Pending(text.len()),
                _ => panic!("PCRE2 fails with {status} on {pattern}"),
            }
        };
        let outcomes = texts.iter().map(search).collect();
        pcre2::pcre2_match_data_free_8(data);
        pcre2::pcre2_code_free_8(code);
        outcomes
    }
}

#[test]
fn no_continuation_contradicts_an_outcome() {
    let (texts, continuations) = (all_texts(4), all_texts(3));
    for regex in ROWS {
        for text in &texts {
            let outcome = ours(regex, text);
            for more in &continuations {
                let found = regex.find_final(&[&text[..], more].concat(), 0).map(|it| it.range());
                let agrees = match &outcome {
                    Partial::Match(range) => found.as_ref() == Some(range),
                    Partial::Pending(offset) => found.as_ref().is_none_or(|it| it.start >= *offset),
                    Partial::Impossible => found.is_none(),
                };
                let (text, more) = (text.escape_ascii(), more.escape_ascii());
                assert!(
                    agrees,
                    "{regex} is {outcome:?} on \"{text}\", and {found:?} with \"{more}\""
                );
            }
        }
    }
}

/// An outcome may be more definite than PCRE2's, where lookahead shows that a path fails whatever
/// follows.
#[test]
fn a_search_is_pending_no_longer_than_in_pcre2() {
    let (texts, mut same) = (all_texts(5), 0);
    for regex in ROWS {
        for (text, theirs) in texts.iter().zip(by_pcre2(regex.as_str(), &texts)) {
            let ours = ours(regex, text);
            let agrees = match (&ours, &theirs) {
                (_, Partial::Match(_)) => ours == theirs,
                (
                    Partial::Pending(start) | Partial::Match(Range { start, .. }),
                    Partial::Pending(theirs),
                ) => start >= theirs,
                _ => true,
            };
            // This is the nearest that PCRE2 comes to `Impossible`.
            let is_over = (&ours, &theirs) == (&Partial::Impossible, &Partial::Pending(text.len()));
            // An anchored pattern can match only at 0.
            let waits_in_vain =
                regex.as_str().starts_with('^') && matches!(ours, Partial::Pending(1..));
            same += usize::from(ours == theirs || is_over);
            let text = text.escape_ascii();
            assert!(
                agrees && !waits_in_vain,
                "{regex} on \"{text}\" is {ours:?}, and {theirs:?} in PCRE2"
            );
        }
    }
    assert!(same > ROWS.len() * texts.len() / 10 * 9, "only {same} outcomes are the same");
}
