//! The cases in the file that `RECORDED` names, which `check` writes, through the real macro.
#![cfg(test)]

use std::ops::Range;

/// A pattern for either kind of text.
trait Subject: Sync {
    /// The groups of all matches, once the other searches have agreed with them.
    fn matches(&self, text: &[u8]) -> Vec<Vec<Option<Range<usize>>>>;
}

macro_rules! subject {
    ($regex:ty, $view:expr) => {
        impl Subject for $regex {
            fn matches(&self, text: &[u8]) -> Vec<Vec<Option<Range<usize>>>> {
                let text = $view(text);
                let all: Vec<Vec<_>> = (self.captures_iter(text))
                    .map(|groups| groups.iter().map(|group| Some(group?.range())).collect())
                    .collect();
                let wholes: Vec<_> = all.iter().flat_map(|groups| groups[0].clone()).collect();
                assert_eq!(Vec::from_iter(self.find_iter(text).map(Range::from)), wholes, "{self}");
                assert_eq!(self.find(text).map(Range::from).as_ref(), wholes.first(), "{self}");
                assert_eq!(self.is_match(text), !all.is_empty(), "{self}");
                all
            }
        }
    };
}

subject!(static_regex::Regex, |text| std::str::from_utf8(text).unwrap());
subject!(static_regex::bytes::Regex, std::convert::identity);

/// A seed, its pattern, and texts with their matches as `Debug` shows them.
type Case = (u64, &'static dyn Subject, &'static [(&'static [u8], &'static str)]);

#[allow(deprecated, reason = "the macro warns of some random patterns")]
static CASES: &[Case] = &include!(env!("RECORDED"));

#[test]
fn generated_code_gives_the_recorded_answers() {
    assert!(CASES.len() > 100);
    for &(seed, regex, texts) in CASES {
        for &(text, expected) in texts {
            let found = format!("{:?}", regex.matches(text));
            assert_eq!(found, expected, "seed {seed} on \"{}\"", text.escape_ascii());
        }
    }
}
