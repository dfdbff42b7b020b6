//! A nondeterministic Turing machine with an input tape and a work tape for each variable. It
//! shares no code with the compiler, and moves each head one square at a time.

use std::collections::HashSet;

/// How many work tapes there are.
pub const TAPES: usize = 3;

/// A regex with variables.
pub enum Expression {
    Letter(u8),
    Sequence(Vec<Expression>),
    Either(Box<[Expression; 2]>),
    Star(Box<Expression>),
    Define(usize, Box<Expression>),
    Refer(usize),
}

/// What the machine does in one state, and the state or states that follow.
#[derive(Clone, Copy)]
enum Rule {
    Accept,
    Read(u8, usize),
    Guess(usize, usize),
    /// Erases a tape, a square at a time, and starts copying the input to it.
    Erase(usize, usize),
    StopCopying(usize, usize),
    /// Moves a tape's head left until it is on the first square.
    Rewind(usize, usize),
    /// Moves it right, along with the input's, until it is on a blank.
    Compare(usize, usize),
}

#[derive(Clone, Default, Eq, Hash, PartialEq)]
struct Tape {
    squares: Vec<u8>,
    head: usize,
    is_copying: bool,
}

#[derive(Clone, Eq, Hash, PartialEq)]
struct Configuration {
    state: usize,
    input_head: usize,
    tapes: [Tape; TAPES],
}

pub struct Machine {
    rules: Vec<Rule>,
    start: usize,
}

impl Machine {
    pub fn new(expression: &Expression) -> Self {
        let mut machine = Self { rules: vec![Rule::Accept], start: 0 };
        machine.start = machine.program(expression, 0);
        machine
    }

    fn add(&mut self, rule: Rule) -> usize {
        self.rules.push(rule);
        self.rules.len() - 1
    }

    fn program(&mut self, expression: &Expression, next: usize) -> usize {
        let rule = match expression {
            Expression::Letter(letter) => Rule::Read(*letter, next),
            Expression::Sequence(parts) => {
                return parts.iter().rfold(next, |next, part| self.program(part, next));
            }
            Expression::Either(both) => {
                Rule::Guess(self.program(&both[0], next), self.program(&both[1], next))
            }
            Expression::Star(body) => {
                let again = self.add(Rule::Accept);
                self.rules[again] = Rule::Guess(self.program(body, again), next);
                return again;
            }
            Expression::Define(tape, body) => {
                let stop = self.add(Rule::StopCopying(*tape, next));
                Rule::Erase(*tape, self.program(body, stop))
            }
            Expression::Refer(tape) => Rule::Rewind(*tape, self.add(Rule::Compare(*tape, next))),
        };
        self.add(rule)
    }

    /// Whether some run accepts with all of `input` read. Repeated configurations are cut.
    pub fn accepts(&self, input: &[u8]) -> bool {
        let first = Configuration { state: self.start, input_head: 0, tapes: Default::default() };
        let (mut pending, mut seen) = (vec![first], HashSet::new());
        while let Some(now) = pending.pop() {
            match self.rules[now.state] {
                Rule::Accept if now.input_head == input.len() => return true,
                Rule::Guess(one, other) if seen.insert(now.clone()) => {
                    pending
                        .extend([one, other].map(|state| Configuration { state, ..now.clone() }));
                }
                rule => pending.extend(now.step(rule, input)),
            }
        }
        false
    }
}

impl Configuration {
    /// The one configuration that follows, unless the machine halts.
    fn step(mut self, rule: Rule, input: &[u8]) -> Option<Self> {
        match rule {
            Rule::Accept | Rule::Guess(..) => return None,
            Rule::Read(letter, next) => {
                self.read(letter, input)?;
                self.state = next;
            }
            Rule::Erase(tape, next) => {
                let tape = &mut self.tapes[tape];
                if tape.squares.pop().is_none() {
                    (tape.is_copying, self.state) = (true, next);
                }
                tape.head = tape.squares.len();
            }
            Rule::StopCopying(tape, next) => {
                (self.tapes[tape].is_copying, self.state) = (false, next)
            }
            Rule::Rewind(tape, next) => match self.tapes[tape].head {
                0 => self.state = next,
                _ => self.tapes[tape].head -= 1,
            },
            Rule::Compare(tape, next) => {
                match self.tapes[tape].squares.get(self.tapes[tape].head) {
                    Some(&letter) => {
                        self.read(letter, input)?;
                        self.tapes[tape].head += 1;
                    }
                    None => self.state = next,
                }
            }
        }
        Some(self)
    }

    /// Moves the input's head over `letter`, and writes that to every tape that is copying.
    fn read(&mut self, letter: u8, input: &[u8]) -> Option<()> {
        input.get(self.input_head).filter(|&&found| found == letter)?;
        self.input_head += 1;
        for tape in self.tapes.iter_mut().filter(|tape| tape.is_copying) {
            tape.squares.push(letter);
            tape.head += 1;
        }
        Some(())
    }
}
