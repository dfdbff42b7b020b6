//! Repeats of one set: a scan, and at most one choice point for all of its ends.

use super::search::{Emitter, Exits, PAY};
use super::step::Step;
use crate::control::{Decision, Order, Stops};
use crate::nfa::{Run, StateId};
use crate::tree::Direction;

/// Up to this many members are read one by one.
const FEW: u32 = 8;

/// The ends of a run, in the order that they are tried.
struct Ends {
    /// Goes to the first.
    first: String,
    /// Leaves one, or fails if it is the last.
    next: String,
    /// Follows each of those, and goes on to an end that is worth trying.
    seek: String,
    /// The variable that says when there are no more, if it takes one.
    limit: Option<String>,
}

/// Code that reads forwards, and counts how far it gets against the budget.
fn paid_for(read: &str) -> String {
    format!("let before = at; {read} budget.spend_bytes(at - before);")
}

impl Emitter<'_> {
    pub fn run(&mut self, id: StateId, run: &Run, exits: &Exits) -> Step {
        let Decision::Run(order, ref stops) = self.control.decisions[id.index()] else {
            unreachable!("every run is decided")
        };
        let short = format!("break {}", exits.fail);

        // A later start would only try some of the same ends.
        let skip =
            if self.control.leading_run == Some(id) { "if from < at { from = at; }" } else { "" };
        // A character beyond ASCII takes a call, so the first is left to the one that takes them
        // all.
        if (order, run.min, run.max) == (Order::Possessive, 1, None) && run.set.wide().is_some() {
            return (
                format!("{} if at == before {{ {short}; }} {skip}", self.most(run)),
                Some(run.next),
            );
        }
        let least = self.members(run, run.min, &short);
        let Ends { first, next, seek, limit } = match order {
            Order::Possessive => return (least + &self.most(run) + skip, Some(run.next)),
            Order::Greedy => {
                let floor = self.fresh("floor");
                let first = format!("let {floor} = at; {} {skip}", self.most(run));
                Ends {
                    first,
                    next: self.sets.give_back(&run.set, stops, &floor, &short),
                    seek: String::new(),
                    limit: Some(floor),
                }
            }
            Order::Lazy => self.lazy_ends(run, stops, skip, &short),
        };
        let tries = if self.writes_in_place(run.next, exits) {
            match self.try_in_place(run.next, run.next, exits) {
                (tried, Some(_)) => format!("loop {{ {seek} {tried} {PAY} {next} }}"),
                (tried, None) => seek + &tried,
            }
        } else {
            let enter = self.enter(run.next);
            let resumed = |push: &str| format!("{next} {seek} {push} {enter}");
            let push = self.push((run.next, run.next), limit.as_deref(), resumed);
            seek + &push + &self.jump(run.next)
        };
        (least + &first + &tries, None)
    }

    /// Reads `count` members, and runs `short` where there are no more.
    fn members(&mut self, run: &Run, count: u32, short: &str) -> String {
        match count {
            0 => String::new(),
            1 => self.sets.consume(&run.set, Direction::Forward, short),
            2..=FEW => format!(
                "for _ in 0..{count} {{ {} }}",
                self.sets.consume(&run.set, Direction::Forward, short)
            ),
            _ => {
                let read = format!(
                    "let missing; (at, missing) = {}.take_up_to(text, at, {count});",
                    self.sets.class(&run.set)
                );
                format!("{} if missing != 0 {{ {short}; }}", paid_for(&read))
            }
        }
    }

    /// Reads all the members that the run may take beyond its fewest.
    fn most(&mut self, run: &Run) -> String {
        match run.max.map(|max| max - run.min) {
            Some(0) => String::new(),
            Some(more) => {
                match (more > FEW).then(|| self.sets.skip_up_to(&run.set, more)).flatten() {
                    Some(skip) => paid_for(&skip),
                    None => format!("'most: {{ {} }}", self.members(run, more, "break 'most")),
                }
            }
            None => paid_for(&self.sets.skip(&run.set)),
        }
    }

    fn lazy_ends(&mut self, run: &Run, stops: &Stops, skip: &str, short: &str) -> Ends {
        let one = self.sets.consume(&run.set, Direction::Forward, short);
        if let Some(max) = run.max {
            let left = self.fresh("left");
            let next = format!("if {left} == 0 {{ {short}; }} {left} -= 1; {one}");
            return Ends {
                first: format!("let mut {left}: usize = {};", max - run.min),
                next,
                seek: String::new(),
                limit: Some(left),
            };
        }
        let scan =
            self.sets.skip_until(&run.set, stops).map_or_else(String::new, |read| paid_for(&read));
        // The scan stops before a byte, so an end that must come after one is a member further.
        let (next, seek) = match stops {
            Stops::After(_) => (scan + &one, skip.into()),
            _ => (one, scan + skip),
        };
        Ends { first: String::new(), next, seek, limit: None }
    }
}
