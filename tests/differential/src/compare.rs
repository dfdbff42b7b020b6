//! Holds every search method to the oracle's answers.

use std::fmt::Debug;

use static_regex::Limits;

use crate::caught;
use crate::oracle::{GaveUp, Oracle};
use crate::subject::{Groups, Subject, iterate, whole};

/// How a case without a fault came out.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Verdict {
    Agreed,
    /// The oracle refused the pattern, or gave up on every text.
    Unjudged,
}

/// A wrong answer, a panic, or the refusal of a valid pattern.
#[derive(Clone, Debug)]
pub struct Fault {
    /// The text that shows it, unless the pattern alone does.
    pub text: Option<Vec<u8>>,
    pub message: String,
}

impl Fault {
    pub fn of_pattern(message: String) -> Self {
        Self { text: None, message }
    }
}

/// Compares `subject` with `oracle` on each of `texts`.
pub fn compare(
    subject: &dyn Subject,
    oracle: &Oracle<'_>,
    texts: &[Vec<u8>],
) -> Result<Verdict, Fault> {
    let mut verdict = Verdict::Unjudged;
    for text in texts.iter().filter(|text| oracle.can_judge(text)) {
        let attempt = || {
            let Ok(expected) = Expected::of(oracle, text) else { return Ok(Verdict::Unjudged) };
            caught(|| expected.check(subject)).flatten().map(|()| Verdict::Agreed)
        };
        let outcome = attempt()
            .or_else(|fault| if oracle.switch_to_pike_vm() { attempt() } else { Err(fault) });
        match outcome {
            Ok(Verdict::Agreed) => verdict = Verdict::Agreed,
            Ok(Verdict::Unjudged) => {}
            Err(message) => return Err(Fault { text: Some(text.clone()), message }),
        }
    }
    Ok(verdict)
}

/// The oracle's answers on one text.
struct Expected<'a> {
    oracle: &'a Oracle<'a>,
    text: &'a [u8],
    /// The first match from each of several offsets, 0 first.
    first: Vec<(usize, Option<Groups>)>,
    all: Vec<Groups>,
}

impl<'a> Expected<'a> {
    fn of(oracle: &'a Oracle<'a>, text: &'a [u8]) -> Result<Self, GaveUp> {
        let mut gave_up = false;
        let search = |at| oracle.captures(text, at).inspect_err(|_| gave_up = true).ok()?;
        let all = iterate(text.len(), search, whole);
        if gave_up {
            return Err(GaveUp);
        }
        let len = text.len();
        // Each offset costs a search by the oracle, so only a short text gets them all.
        let offsets: Vec<usize> = if len <= 12 {
            (0..=len + 1).collect()
        } else {
            let inside_matches = all.iter().take(2).map(|groups| whole(groups).start + 1);
            [0, len / 2, len - 1].into_iter().chain(inside_matches).collect()
        };
        let first = offsets.into_iter().map(|at| Ok((at, oracle.captures(text, at)?)));
        Ok(Self { oracle, text, first: first.collect::<Result<_, _>>()?, all })
    }

    fn check(&self, subject: &dyn Subject) -> Result<(), String> {
        let text = self.text;
        for &(at, ref groups) in &self.first {
            let bounds = groups.as_ref().map(whole);
            same(("find_at", at), subject.find(text, at), bounds.clone())?;
            same(("is_match_at", at), subject.is_match(text, at), bounds.is_some())?;
            let found = subject.captures(text, at);
            same(
                ("captures_read_at", at),
                self.comparable(found.as_ref()),
                self.comparable(groups.as_ref()),
            )?;

            // Any match's end will do, if it comes no later than the first match's.
            let (end, latest) = (subject.shortest(text, at), bounds.map(|bounds| bounds.end));
            let is_early_end = end.zip(latest).is_some_and(|(end, latest)| {
                (at..latest).contains(&end) && self.oracle.may_end_at(text, at, end)
            });
            if !is_early_end {
                same(("shortest_match_at", at), end, latest)?;
            }
        }

        let len = text.len();
        // The length picks a limit, so that texts run out of steps or of heap at different points.
        let tight = [Limits::new().steps(3 * len as u64), Limits::new().bytes(len % 4 * 700)];
        self.check_capped(subject, Limits::new(), false)?;
        self.check_capped(subject, tight[len % 5 % 2], true)?;

        let (found, captured) = (subject.find_all(text), subject.captures_all(text));
        for index in 0..=self.all.len() {
            let expected = self.all.get(index);
            same(("find_iter.nth", index), found.get(index).cloned(), expected.map(whole))?;
            let groups = self.comparable(captured.get(index));
            same(("captures_iter.nth", index), groups, self.comparable(expected))?;
        }
        Ok(())
    }

    /// A limit may end a search early, but never changes an answer.
    fn check_capped(
        &self,
        subject: &dyn Subject,
        limits: Limits,
        may_exceed: bool,
    ) -> Result<(), String> {
        let found = subject.try_find(self.text, limits);
        if found.is_ok() || !may_exceed {
            same(("try_find", 0), found, Ok(self.first[0].1.as_ref().map(whole)))?;
        }
        let (captured, exceeded) = subject.try_captures_all(self.text, limits);
        if !may_exceed {
            same(("try_captures_iter.err", 0), exceeded, None)?;
        }
        let count = if exceeded.is_some() { captured.len() } else { self.all.len() + 1 };
        (0..count).try_for_each(|index| {
            same(
                ("try_captures_iter.nth", index),
                self.comparable(captured.get(index)),
                self.comparable(self.all.get(index)),
            )
        })
    }

    /// The groups that the oracle vouches for. The `regex` crate forgets a last group under `{0}`,
    /// so unset ones at the end are dropped.
    fn comparable(&self, groups: Option<&Groups>) -> Option<Groups> {
        let groups = groups?;
        let last =
            if self.oracle.knows_groups() { groups.iter().rposition(Option::is_some)? } else { 0 };
        Some(groups[..=last].to_vec())
    }
}

fn same<T: Debug + PartialEq>(call: (&str, usize), found: T, expected: T) -> Result<(), String> {
    let (method, argument) = call;
    if found == expected {
        return Ok(());
    }
    Err(format!("{method}({argument}) gives {found:?}, not {expected:?}"))
}
