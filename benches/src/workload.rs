//! A pattern, a text and a way of searching it, as a workloads file describes them.

use std::fs;
use std::hint::black_box;
use std::rc::Rc;

use crate::Result;
use crate::contest::{Benchmark, Contest, Run};
use crate::engines::{self, Searcher};
use crate::generate::{self, Generator};

/// The workloads that the build script read.
pub static ALL: &[Workload] = include!(concat!(env!("OUT_DIR"), "/workloads.rs"));

pub struct Workload {
    name: &'static str,
    model: Model,
    pattern: &'static str,
    compiled: Compiled,
    source: Source,
    answer: Option<usize>,
}

/// What is searched for, and how it is summed up.
#[derive(Clone, Copy)]
pub enum Model {
    /// The sum of one more than the length of every match.
    Spans,
    /// How many lines match.
    Lines,
    /// How many groups are set, over all matches.
    Captures,
    /// How many groups are set, over the first match of each line.
    LineCaptures,
}

pub enum Compiled {
    Unicode(&'static static_regex::Regex),
    Ascii(&'static static_regex::bytes::Regex),
}

/// Where the text comes from.
pub enum Source {
    Generated(Generator),
    File(&'static str),
    /// Pieces, and how often each stands. Only those that stand more than once grow with the scale.
    Repeat(&'static [(&'static str, usize)]),
}

impl Source {
    fn text(&self, scale: usize) -> Result<String> {
        Ok(match self {
            Self::Generated(generator) => generate::text(*generator, scale),
            Self::File(path) => {
                fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?.repeat(scale)
            }
            Self::Repeat(pieces) => pieces
                .iter()
                .map(|&(piece, times)| piece.repeat(if times > 1 { times * scale } else { times }))
                .collect(),
        })
    }
}

impl Workload {
    /// The run of `static-regex` on `text`, by its `try_` methods.
    pub fn capped<'t>(&self, text: &'t str) -> Run<'t> {
        match self.compiled {
            Compiled::Unicode(ours) => self.task(text).run(engines::capped(ours)),
            Compiled::Ascii(ours) => self.task(text).run(engines::capped_ascii(ours)),
        }
    }

    fn task<'t>(&self, text: &'t str) -> Task<'t> {
        Task { model: self.model, text, lines: text.lines().collect() }
    }
}

impl Benchmark for Workload {
    fn name(&self) -> &'static str {
        self.name
    }

    fn text(&self, scale: usize) -> Result<String> {
        self.source.text(scale)
    }

    fn contest<'t>(&self, text: &'t str) -> Contest<'t> {
        let task = self.task(text);
        let pattern = self.pattern;
        let (ours, regex) = match self.compiled {
            Compiled::Unicode(ours) => (
                task.run(engines::static_regex(ours)),
                engines::regex(pattern).map(|peer| task.run(peer)),
            ),
            Compiled::Ascii(ours) => (
                task.run(engines::static_regex_ascii(ours)),
                engines::regex_ascii(pattern).map(|peer| task.run(peer)),
            ),
        };
        #[cfg(feature = "other-peers")]
        let peers = {
            use engines::others::{fancy_regex, pcre2, resharp};
            let unicode = matches!(self.compiled, Compiled::Unicode(_));
            let needs_groups = matches!(self.model, Model::Captures | Model::LineCaptures);
            [
                regex,
                pcre2(pattern, unicode).map(|peer| task.run(peer)),
                fancy_regex(pattern, unicode).map(|peer| task.run(peer)),
                resharp(pattern, unicode).filter(|_| !needs_groups).map(|peer| task.run(peer)),
            ]
        };
        #[cfg(not(feature = "other-peers"))]
        let peers = [regex, None, None, None];
        Contest { answer: self.answer, ours, peers }
    }
}

#[derive(Clone)]
struct Task<'t> {
    model: Model,
    text: &'t str,
    /// Split beforehand, outside the timing.
    lines: Rc<[&'t str]>,
}

impl<'t> Task<'t> {
    fn run(&self, mut searcher: impl Searcher + 't) -> Run<'t> {
        let Self { model, text, lines } = self.clone();
        Box::new(move || {
            let (text, lines) = (black_box(text), black_box(&lines).iter());
            match model {
                Model::Spans => searcher.spans(text),
                Model::Lines => lines.map(|line| searcher.is_match(line).map(usize::from)).sum(),
                Model::Captures => searcher.all_groups(text),
                Model::LineCaptures => lines.map(|line| searcher.first_groups(line)).sum(),
            }
        })
    }
}
