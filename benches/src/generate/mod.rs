//! Seeded texts, the same on every run. A workload names its generator in `generated`.

mod fields;
mod prose;
mod records;

use fastrand::Rng;

pub use fields::*;
pub use prose::*;
pub use records::*;

/// Makes one line of a text.
pub type Generator = fn(&mut Rng) -> String;

/// Large enough that a branch predictor cannot learn the text.
const TEXT_BYTES: usize = 500_000;

const DIGITS: &str = "0123456789";
const HEX: &str = "0123456789abcdef";

/// Lines from `generator`, to `scale` times the usual length.
pub fn text(generator: Generator, scale: usize) -> String {
    let (mut rng, mut text) = (Rng::with_seed(1), String::new());
    while text.len() < TEXT_BYTES * scale {
        text += &generator(&mut rng);
        text.push('\n');
    }
    text
}

/// One of the words in `list`, which has spaces between them.
fn pick(rng: &mut Rng, list: &'static str) -> &'static str {
    let index = rng.usize(..list.split(' ').count());
    list.split(' ').nth(index).unwrap_or_default()
}

/// `len` characters of `alphabet`.
fn draw(rng: &mut Rng, alphabet: &str, len: usize) -> String {
    let alphabet: Vec<char> = alphabet.chars().collect();
    (0..len).map(|_| alphabet[rng.usize(..alphabet.len())]).collect()
}

/// From one to `most` parts, with `separator` between them.
fn several(
    rng: &mut Rng,
    most: usize,
    separator: &str,
    part: impl Fn(&mut Rng) -> String,
) -> String {
    (0..rng.usize(1..=most)).map(|_| part(rng)).collect::<Vec<String>>().join(separator)
}
