//! Times engines on one task. They take turns, so that a change in the machine's speed falls on all
//! of them alike, and each is judged by its median turn.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::Result;

/// The names of the peers, in the order of the report's columns.
pub const PEERS: [&str; 4] = ["regex", "PCRE2 JIT", "fancy-regex", "resharp"];

const ROUNDS: usize = 15;
/// Quick runs are repeated until a turn takes about this long.
const TURN: Duration = Duration::from_millis(8);
/// An engine sits out the remaining rounds once it has had this long.
const ALLOWANCE: Duration = Duration::from_secs(1);
const GROWTH_SCALE: usize = 10;

/// Does the task once and sums up the result in a number, unless the engine gives up.
pub type Run<'t> = Box<dyn FnMut() -> Option<usize> + 't>;

/// A task that can be set on texts of any size.
pub trait Benchmark {
    /// `group/task`.
    fn name(&self) -> &'static str;

    /// The text, at `scale` times its usual length.
    fn text(&self, scale: usize) -> Result<String>;

    /// The task on `text`.
    fn contest<'t>(&self, text: &'t str) -> Contest<'t>;
}

/// A task, with every engine ready to run it.
pub struct Contest<'t> {
    /// The right answer. If it is not given, it is that of the first peer to finish.
    pub answer: Option<usize>,
    /// `static-regex`.
    pub ours: Run<'t>,
    /// Each of [`PEERS`] that can express the task.
    pub peers: [Option<Run<'t>>; PEERS.len()],
}

/// How a peer did.
#[derive(Clone, Copy)]
pub enum Score {
    /// It was right, at this many MB/s.
    Speed(f64),
    /// It gave another answer.
    Differs,
    /// It ran into a limit of its own.
    GaveUp,
    /// It cannot express the task.
    Absent,
}

/// The figures for one benchmark.
pub struct Outcome {
    pub name: &'static str,
    /// In MB/s.
    pub ours: f64,
    pub peers: [Score; PEERS.len()],
    /// How many times longer `static-regex` takes on ten times the text.
    pub growth: f64,
}

impl Outcome {
    /// Runs `benchmark`. It is an error if our answer is wrong or nothing confirms it.
    pub fn of(benchmark: &dyn Benchmark) -> Result<Self> {
        let (text, larger_text) = (benchmark.text(1)?, benchmark.text(GROWTH_SCALE)?);
        let Contest { answer, ours, peers } = benchmark.contest(&text);
        let mut ours = Timer::warm_up(ours);
        let mut peers = peers.map(|peer| peer.map(Timer::warm_up));
        let expected = answer
            .or_else(|| peers.iter().flatten().find_map(|peer| peer.answer))
            .ok_or("no peer finished, so the workload needs an `answer`")?;
        if ours.answer != Some(expected) {
            return Err(format!("static-regex answered {:?}, not {expected}", ours.answer).into());
        }

        let mut larger = Timer::warm_up(benchmark.contest(&larger_text).ours);
        for _ in 0..ROUNDS {
            let right = peers.iter_mut().flatten().filter(|peer| peer.answer == Some(expected));
            right.chain([&mut ours, &mut larger]).for_each(Timer::take_turn);
        }

        let speed = |timer: &Timer| text.len() as f64 / timer.median() / 1e6;
        let peers = peers.map(|peer| match peer {
            None => Score::Absent,
            Some(Timer { answer: None, .. }) => Score::GaveUp,
            Some(timer) if timer.answer == Some(expected) => Score::Speed(speed(&timer)),
            Some(_) => Score::Differs,
        });
        let growth = larger.median() / ours.median();
        Ok(Self { name: benchmark.name(), ours: speed(&ours), peers, growth })
    }

    /// The part of the name before the slash.
    pub fn group(&self) -> &'static str {
        self.name.split_once('/').map_or(self.name, |(group, _)| group)
    }

    /// Our speed over that of the fastest peer with the right answer.
    pub fn speed_up(&self) -> Option<f64> {
        let speeds = self.peers.iter().filter_map(|score| match score {
            Score::Speed(speed) => Some(*speed),
            _ => None,
        });
        Some(self.ours / speeds.reduce(f64::max)?)
    }
}

struct Timer<'t> {
    run: Run<'t>,
    answer: Option<usize>,
    runs_per_turn: u32,
    spent: Duration,
    /// The seconds that a run took in each turn.
    samples: Vec<f64>,
}

impl<'t> Timer<'t> {
    /// Runs once, which gives the answer and lets an engine build what it builds lazily.
    fn warm_up(mut run: Run<'t>) -> Self {
        let answer = run();
        Self { run, answer, runs_per_turn: 1, spent: Duration::ZERO, samples: Vec::new() }
    }

    fn take_turn(&mut self) {
        if self.spent > ALLOWANCE {
            return;
        }
        let began = Instant::now();
        for _ in 0..self.runs_per_turn {
            black_box((self.run)());
        }
        let elapsed = began.elapsed();
        let seconds = elapsed.as_secs_f64() / f64::from(self.runs_per_turn);
        self.spent += elapsed;
        self.samples.push(seconds);
        self.runs_per_turn = (TURN.as_secs_f64() / seconds).clamp(1.0, 1e6) as u32;
    }

    fn median(&self) -> f64 {
        let mut samples = self.samples.clone();
        samples.sort_by(f64::total_cmp);
        samples[samples.len() / 2]
    }
}
