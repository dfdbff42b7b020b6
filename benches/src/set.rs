//! Sets of 20 patterns, beside `regex::RegexSet`.

use std::hint::black_box;

use static_regex::{RegexSet, regex_set};

use crate::contest::{Benchmark, Contest, Run};
use crate::{Result, generate};

/// Rules for a log, of which every line matches some.
#[rustfmt::skip]
static RULES: &RegexSet = regex_set![
    r"^Jan ", r"^\w{3} +1 ", r" 0[0-5]:\d\d:", r"node1\d", r"cron\[\d+\]", r"sshd\[\d{5}\]",
    r"kernel\[\d+\]: error", r"(?i)\berror\b", r"Timeout after \d+ ms", r"request [0-9a-f]{32}",
    r"\d+\.\d+\.\d+\.\d+", r"\w+=\d{5}", r"\w=0\b", r"Error in .*Timeout", r"\b[A-Z]{4,}\b",
    r"\w+ing\b", r"\?$", r"(?i)denied|refused", r"https?://\S+", r"\w+@\w+\.\w+",
];

/// Signs of trouble that the log does not have.
#[rustfmt::skip]
static THREATS: &RegexSet = regex_set![
    r"(?i)union\s+select", r"<script\b", r"\.\./\.\./", r"/etc/(passwd|shadow)", r"AKIA[0-9A-Z]{16}",
    r"BEGIN [A-Z]+ PRIVATE KEY", r"\b\d{3}-\d\d-\d{4}\b", r"\w+@\w+\.\w+", r"https?://\S+",
    r"(?i)password\s*[:=]", r"segfault at [0-9a-f]+", r"Out of memory", r"panicked at .*\.rs",
    r"\$\{jndi:", r"%[0-9A-F]{2}%[0-9A-F]{2}", r"\b(\d{4} ){3}\d{4}\b", r"Bearer [\w.-]{20}",
    r"chmod [0-7]?777", r"status=5\d\d;", r"\bsudo: \w+",
];

/// Plain words, for which both crates have a prefilter.
#[rustfmt::skip]
static WORDS: &RegexSet = regex_set![
    "Abort", "Blocked", "Corrupt", "Deadlock", "Expired", "Forbidden", "Halted", "Invalid", "Killed",
    "Leaked", "Missing", "Overflow", "Panic", "Quota", "Refused", "Stalled", "Truncated", "Unknown",
    "Violation", "Warning",
];

pub static ALL: [Set; 10] = [
    Set("set/rules-matches-lines", RULES, Question::Which, Texts::Lines),
    Set("set/rules-matches-whole", RULES, Question::Which, Texts::Whole),
    Set("set/rules-is-match-lines", RULES, Question::Any, Texts::Lines),
    Set("set/threats-matches-lines", THREATS, Question::Which, Texts::Lines),
    Set("set/threats-matches-whole", THREATS, Question::Which, Texts::Whole),
    Set("set/threats-is-match-lines", THREATS, Question::Any, Texts::Lines),
    Set("set/threats-is-match-whole", THREATS, Question::Any, Texts::Whole),
    Set("set/words-matches-lines", WORDS, Question::Which, Texts::Lines),
    Set("set/words-matches-whole", WORDS, Question::Which, Texts::Whole),
    Set("set/words-is-match-whole", WORDS, Question::Any, Texts::Whole),
];

/// A name, a set, what it is asked, and of what.
pub struct Set(&'static str, &'static RegexSet, Question, Texts);

#[derive(Clone, Copy)]
enum Question {
    /// `matches`.
    Which,
    /// `is_match`.
    Any,
}

enum Texts {
    Lines,
    Whole,
}

/// The [`Run`] of the `RegexSet` of either crate.
macro_rules! run {
    ($set:expr, $question:expr, $texts:expr) => {{
        let (set, question, texts) = ($set, $question, $texts);
        Box::new(move || {
            let answers = black_box(&texts).iter().map(|text| match question {
                Question::Which => set.matches(text).iter().map(|index| index + 1).sum(),
                Question::Any => usize::from(set.is_match(text)),
            });
            Some(answers.sum())
        }) as Run<'_>
    }};
}

impl Benchmark for Set {
    fn name(&self) -> &'static str {
        self.0
    }

    fn text(&self, scale: usize) -> Result<String> {
        Ok(generate::text(generate::system_log, scale))
    }

    fn contest<'t>(&self, text: &'t str) -> Contest<'t> {
        let Self(_, set, question, texts) = self;
        let texts = match texts {
            Texts::Lines => text.lines().collect(),
            Texts::Whole => vec![text],
        };
        let ours = run!(*set, *question, texts.clone());
        let regex = regex::RegexSet::new(set.patterns()).ok().map(|it| run!(it, *question, texts));
        Contest { answer: None, ours, peers: [regex, None, None, None] }
    }
}
