//! Code written for the `regex` crate must compile unchanged and print the same.

use std::borrow::Cow;
use std::fmt::Debug;
use std::iter::FusedIterator;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, RefUnwindSafe, UnwindSafe, catch_unwind};

const TEXTS: &[&str] =
    &["", "a", "baaab", "k=v, é=中;x=", "a\u{1}\t\"'\\\u{7f}\u{85}\u{301}\n", ",a,,b,"];

const TEMPLATES: &[&str] = &[
    "",
    "plain",
    "$0",
    "<$1|$2|$3>",
    "$key:${value}",
    "$1_x ${1}_x $1é",
    "$$1 $$$1 $",
    "$ $- $é",
    "${",
    "${1",
    "${}",
    "${key}}",
    "${a${1}",
    "${+1} $01 ${ 1}",
    "$99999999999999999999999",
    "$nmae",
];

/// The `Debug` output of each value, labelled with the code that gave it.
#[derive(Default)]
pub struct Transcript(pub Vec<String>);

macro_rules! note {
    ($transcript:ident, $($value:expr),+ $(,)?) => {
        $($transcript.0.push(format!("{} = {:?}", stringify!($value), $value));)+
    };
}
#[cfg(feature = "dynamic")]
pub(crate) use note;

fn all<I: FusedIterator<Item: Debug> + Debug>(iterator: I) -> Vec<I::Item> {
    iterator.collect()
}

fn or_panic<T>(call: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(call)).ok()
}

pub fn has_auto_traits<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug>() {}

/// Writes `transcript` for the API in module `$api`, which searches `$text`. `$compile` makes each
/// `&Regex`.
macro_rules! transcribe {
    ($name:ident, $api:path, $text:ty, $compile:path) => {
        mod $name {
            use api::{Captures, NoExpand, Regex, Replacer};
            use $api as api;
            use $compile as regex;

            use super::*;

            type Buffer = <$text as ToOwned>::Owned;

            pub fn transcript(more_texts: &[&$text]) -> Transcript {
                has_auto_traits::<(Regex, api::Match, Captures, api::CaptureLocations, NoExpand)>();
                has_auto_traits::<(api::Matches, api::CaptureMatches, api::Split, api::SplitN)>();
                has_auto_traits::<(api::CaptureNames, api::SubCaptureMatches)>();
                let regexes: [&Regex; _] = [
                    regex!(""),
                    regex!("a*"),
                    regex!(r"\b|,"),
                    regex!("(a)|(b)"),
                    regex!(r"(?<key>\w+)=(?<value>\w+)?(,)?"),
                    regex!("(?s)(.)(.*)"),
                    regex!("()()()()()()()()()()()()()()(.)"),
                    regex!("()()()()()()()()()()()()()()()(?<key>.)(b)?"),
                ];
                let mut log = Transcript::default();
                for regex in regexes {
                    describe(&mut log, &regex.clone());
                    for text in TEXTS.iter().map(AsRef::as_ref).chain(more_texts.iter().copied()) {
                        note!(log, (regex, text));
                        search(&mut log, regex, text);
                        regex.captures(text).inspect(|groups| inspect(&mut log, groups));
                        replace(&mut log, regex, text);
                    }
                }
                log
            }

            fn describe(log: &mut Transcript, regex: &Regex) {
                note!(log, regex.as_str(), format!("{regex} {regex:#?}"), regex.captures_len());
                note!(log, all(regex.capture_names().clone()), regex.capture_names().len());
                note!(log, regex.static_captures_len(), regex.capture_locations().get(0));
            }

            fn search(log: &mut Transcript, regex: &Regex, text: &$text) {
                note!(log, regex.is_match(text), regex.find(text), regex.captures(text));
                note!(log, regex.shortest_match(text).is_some(), all(regex.split(text)));
                note!(log, all(regex.find_iter(text)), all(regex.captures_iter(text)));
                note!(log, regex.find_iter(text).count(), regex.captures_iter(text).count());
                for limit in 0..5 {
                    note!(
                        log,
                        all(regex.splitn(text, limit)),
                        regex.splitn(text, limit).size_hint()
                    );
                }
                let mut locations = regex.capture_locations();
                note!(log, regex.captures_read(&mut locations, text), locations.clone().len());
                for at in 0..=text.len() {
                    note!(log, regex.is_match_at(text, at), regex.find_at(text, at));
                    note!(
                        log,
                        regex.captures_at(text, at),
                        regex.shortest_match_at(text, at).is_some()
                    );
                    note!(log, regex.captures_read_at(&mut locations, text, at));
                    note!(log, [0, 1, 2, 16, 99, usize::MAX].map(|group| locations.get(group)));
                }
            }

            fn inspect(log: &mut Transcript, groups: &Captures<'_>) {
                let found = groups.get_match();
                note!(
                    log,
                    found.start(),
                    found.end(),
                    found.len(),
                    found.is_empty(),
                    found.range()
                );
                note!(log, <&$text>::from(found), Range::from(found), Some(found) == groups.get(1));
                note!(log, format!("{groups:#?}"), groups.len(), groups.get(usize::MAX));
                note!(log, all(groups.iter().clone()), groups.iter().len(), groups.name("value"));
                note!(log, or_panic(|| &groups[2]), or_panic(|| &groups["key"]));
                note!(log, or_panic(|| groups.extract::<1>()), or_panic(|| groups.extract::<2>()));
            }

            struct Counter(u8);

            impl Replacer for Counter {
                fn replace_append(&mut self, groups: &Captures<'_>, output: &mut Buffer) {
                    self.0 += 1;
                    groups.expand(format!("{}$0", self.0).as_ref(), output);
                }
            }

            fn replace(log: &mut Transcript, regex: &Regex, text: &$text) {
                for template in TEMPLATES.iter().map(AsRef::<$text>::as_ref) {
                    note!(log, (template, regex.replace_all(text, template)));
                    note!(log, { template }.no_expansion());
                }
                let template: &$text = "[$1]".as_ref();
                let (owned, cow) = (template.to_owned(), Cow::Borrowed(template));
                note!(log, matches!(regex.replace(text, template), Cow::Borrowed(_)));
                note!(log, regex.replace(text, &owned), regex.replace(text, owned));
                note!(log, regex.replace(text, &cow), regex.replace(text, cow));
                note!(log, regex.replace_all(text, |groups: &Captures<'_>| groups[0].repeat(2)));
                let mut counter = Counter(0);
                for limit in 0..4 {
                    note!(log, regex.replacen(text, limit, NoExpand(template).clone()));
                    note!(log, regex.replacen(text, limit, counter.by_ref()));
                }
            }
        }
    };
}

macro_rules! at_run_time {
    ($pattern:literal) => {
        &Regex::new($pattern).unwrap()
    };
}
use at_run_time;

transcribe!(our_str, ::static_regex, str, api::regex);
#[cfg(feature = "dynamic")]
transcribe!(dynamic_str, ::static_regex, str, super::at_run_time);
transcribe!(their_str, ::regex, str, super::at_run_time);
transcribe!(our_bytes, ::static_regex::bytes, [u8], api::regex);
#[cfg(feature = "dynamic")]
transcribe!(dynamic_bytes, ::static_regex::bytes, [u8], super::at_run_time);
transcribe!(their_bytes, ::regex::bytes, [u8], super::at_run_time);

pub fn assert_same(ours: &Transcript, theirs: &Transcript) {
    let mut subject = "";
    for (our_line, their_line) in ours.0.iter().zip(&theirs.0) {
        subject = our_line.strip_prefix("(regex, text) = ").unwrap_or(subject);
        assert_eq!(our_line, their_line, "for {subject}");
    }
    assert_eq!(ours.0.len(), theirs.0.len());
}

#[test]
fn str_api_matches_the_regex_crate() {
    let theirs = their_str::transcript(&[]);
    assert_same(&our_str::transcript(&[]), &theirs);
    #[cfg(feature = "dynamic")]
    assert_same(&dynamic_str::transcript(&[]), &theirs);
}

#[test]
fn bytes_api_matches_the_regex_crate() {
    let invalid: &[&[u8]] = &[b"a\xFFb=\xE4\xB8,\0"];
    let theirs = their_bytes::transcript(invalid);
    assert_same(&our_bytes::transcript(invalid), &theirs);
    #[cfg(feature = "dynamic")]
    assert_same(&dynamic_bytes::transcript(invalid), &theirs);
}

#[test]
fn escape_matches_the_regex_crate() {
    let text: String = ('\0'..='\u{FF}').chain("中😀".chars()).collect();
    assert_eq!(static_regex::escape(&text), regex::escape(&text));
}

#[test]
fn byte_arrays_are_templates() {
    let regex = static_regex::bytes::regex!("(a)");
    assert_eq!(regex.replace(b"bab", b"\xFF$1${\xFF}"), &b"b\xFFa${\xFF}b"[..]);
    assert_eq!(regex.replace(b"bab", *b"-"), &b"b-b"[..]);
}

#[test]
fn every_short_template_of_braces_and_invalid_bytes_expands_as_in_the_regex_crate() {
    let ours = static_regex::bytes::regex!("(?<a>x)").captures(b"x").unwrap();
    let theirs = regex::bytes::Regex::new("(?<a>x)").unwrap().captures(b"x").unwrap();
    let pieces: [&[u8]; 6] = [b"${", b"}", b"a", b"$", b"\xFF", b"\xC3"];
    for number in 0..6_usize.pow(6) {
        let template = [0, 1, 2, 3, 4, 5].map(|it| pieces[number / 6_usize.pow(it) % 6]).concat();
        let (mut got, mut expected) = (Vec::new(), Vec::new());
        ours.expand(&template, &mut got);
        theirs.expand(&template, &mut expected);
        assert_eq!(got, expected, "{}", template.escape_ascii());
    }
}
