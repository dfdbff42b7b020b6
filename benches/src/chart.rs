//! The speed-ups over the best peer as a bar chart. The scale is logarithmic, so a win and a loss
//! by the same factor are bars of the same length on either side of 1×.

use crate::contest::Outcome;
use crate::report::ratio;

const WIDTH: f64 = 820.0;
const TOP: f64 = 56.0;
const ROW_HEIGHT: f64 = 18.0;
const LEFT: f64 = 270.0;
const PIXELS_PER_DOUBLING: f64 = 70.0;
/// The ticks of the axis. A bar that would pass either end stops there.
const TICKS: [f64; 8] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0];

/// An SVG document with a bar for each benchmark that some peer got right.
pub fn svg(outcomes: &[Outcome]) -> String {
    let bars: Vec<(&str, f64)> =
        outcomes.iter().filter_map(|outcome| Some((outcome.name, outcome.speed_up()?))).collect();
    let bottom = TOP + ROW_HEIGHT * bars.len() as f64;
    let height = bottom + ROW_HEIGHT;
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="12">"#
        ),
        r#"<rect width="100%" height="100%" fill="white"/>"#.into(),
        label(WIDTH / 2.0, 20.0, "middle", "Speed of static-regex over the fastest peer"),
    ];
    for tick in TICKS {
        let (x, stroke) = (position(tick), if tick == 1.0 { "black" } else { "gainsboro" });
        lines.push(format!(r#"<path d="M{x} {TOP}V{bottom}" stroke="{stroke}"/>"#));
        lines.push(label(x, TOP - 8.0, "middle", &format!("{tick}×")));
    }
    for (index, (name, speed_up)) in bars.into_iter().enumerate() {
        let y = TOP + ROW_HEIGHT * (index as f64 + 0.5);
        let (from, to) = (position(1.0), position(speed_up));
        let stroke = if speed_up < 1.0 { "chocolate" } else { "steelblue" };
        lines.push(format!(
            r#"<path d="M{from} {y}H{to:.1}" stroke="{stroke}" stroke-width="12"/>"#
        ));
        lines.push(label(10.0, y + 4.0, "start", name));
        lines.push(label(from.max(to) + 5.0, y + 4.0, "start", &ratio(Some(speed_up))));
    }
    lines.join("\n") + "\n</svg>\n"
}

fn position(speed_up: f64) -> f64 {
    let [least, .., most] = TICKS;
    LEFT + (speed_up.clamp(least, most) / least).log2() * PIXELS_PER_DOUBLING
}

fn label(x: f64, y: f64, anchor: &str, text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;");
    format!(r#"<text x="{x:.1}" y="{y}" text-anchor="{anchor}">{text}</text>"#)
}
