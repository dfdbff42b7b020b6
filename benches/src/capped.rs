//! Times the `try_` methods beside those without a cap, on each workload.

use crate::Result;
use crate::contest::{Benchmark, Contest, Outcome};
use crate::report::ratio;
use crate::workload::Workload;

/// A workload whose one peer is `static-regex` itself, without a cap.
struct Capped<'a>(&'a Workload);

impl Benchmark for Capped<'_> {
    fn name(&self) -> &'static str {
        self.0.name()
    }

    fn text(&self, scale: usize) -> Result<String> {
        self.0.text(scale)
    }

    fn contest<'t>(&self, text: &'t str) -> Contest<'t> {
        let Contest { answer, ours: uncapped, .. } = self.0.contest(text);
        Contest { answer, ours: self.0.capped(text), peers: [Some(uncapped), None, None, None] }
    }
}

/// Prints how many times as long each of `workloads` takes with a cap.
pub fn run(workloads: &[&Workload]) -> Result<()> {
    let (mut log_sum, mut worst) = (0.0, 0.0);
    for workload in workloads {
        let speed_up = Outcome::of(&Capped(workload))?.speed_up();
        let slowdown = 1.0 / speed_up.ok_or("the search without a cap gave another answer")?;
        println!("{:32}{}", workload.name(), ratio(Some(slowdown)));
        (log_sum, worst) = (log_sum + slowdown.ln(), slowdown.max(worst));
    }
    let mean = (log_sum / workloads.len() as f64).exp();
    println!(
        "\nWith a cap: {} the time on average, and {} at worst",
        ratio(Some(mean)),
        ratio(Some(worst))
    );
    Ok(())
}
