//! The figures as Markdown tables, padded so that they also read well in a terminal.

use crate::contest::{Outcome, PEERS, Score};

const NAME_WIDTH: usize = 30;
const CELL_WIDTH: usize = 12;

/// Both tables.
pub fn markdown(outcomes: &[Outcome]) -> String {
    format!("{}{}\n{}", heading(), outcomes.iter().map(row).collect::<String>(), summary(outcomes))
}

/// The head of the table of speeds.
pub fn heading() -> String {
    head("MB/s", &[&["static-regex"], &PEERS[..], &["Speed-up", "Time at 10×"]].concat())
}

/// One benchmark's line in the table of speeds.
pub fn row(outcome: &Outcome) -> String {
    let peers = outcome.peers.map(|score| match score {
        Score::Speed(speed) => figure(speed),
        Score::Differs => "differs".into(),
        Score::GaveUp => "gave up".into(),
        Score::Absent => "–".into(),
    });
    let ratios = [ratio(outcome.speed_up()), ratio(Some(outcome.growth))];
    line(outcome.name, &[&[figure(outcome.ours)], &peers[..], &ratios].concat())
}

/// The geometric mean and the extremes of each group's speed-ups over the best peer.
pub fn summary(outcomes: &[Outcome]) -> String {
    let mut table = head("Speed-up over the best peer", &["Mean", "Worst", "Best"]);
    let mut groups: Vec<&str> = Vec::new();
    for group in outcomes.iter().map(Outcome::group) {
        if !groups.contains(&group) {
            groups.push(group);
        }
    }
    for group in groups {
        let members = outcomes.iter().filter(|outcome| outcome.group() == group);
        let speed_ups = members.filter_map(Outcome::speed_up);
        let log_sum = speed_ups.clone().map(f64::ln).reduce(|sum, log| sum + log);
        let mean = log_sum.map(|sum| (sum / speed_ups.clone().count() as f64).exp());
        let (worst, best) = (speed_ups.clone().reduce(f64::min), speed_ups.reduce(f64::max));
        table += &line(group, &[mean, worst, best].map(ratio));
    }
    table
}

/// A ratio such as `2.50×`, or a dash.
pub fn ratio(value: Option<f64>) -> String {
    value.map_or("–".into(), |value| figure(value) + "×")
}

/// A number to about three digits.
fn figure(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}

fn head(title: &str, columns: &[&str]) -> String {
    let rules = vec![format!("{:->CELL_WIDTH$}", ':'); columns.len()];
    line(title, columns) + &line(&"-".repeat(NAME_WIDTH), &rules)
}

fn line(name: &str, cells: &[impl AsRef<str>]) -> String {
    let cells = cells.iter().map(|cell| format!(" {:>CELL_WIDTH$} |", cell.as_ref()));
    format!("| {name:NAME_WIDTH$} |{}\n", cells.collect::<String>())
}
