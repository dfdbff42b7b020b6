//! Patterns and texts over so few letters that matches, overlaps and ambiguity are the rule.

use fastrand::Rng;

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// The pieces that patterns are made of.
pub struct Grammar<'a> {
    pub atoms: &'a [&'a str],
    pub quantifiers: &'a [&'a str],
}

impl Grammar<'_> {
    pub fn pattern(&self, rng: &mut Rng, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else { return pick(rng, self.atoms).into() };
        let shape = rng.u32(..10);
        let (first, second) = (self.pattern(rng, depth), self.pattern(rng, depth));
        let open = pick(rng, &["(", "(?:"]);
        match shape {
            0..4 => first + &second,
            4..6 => format!("{open}{first}|{second})"),
            6..9 => format!("{open}{first}){}", pick(rng, self.quantifiers)),
            _ => pick(rng, self.atoms).into(),
        }
    }
}

/// Up to `most` of the `pieces`.
pub fn text(rng: &mut Rng, pieces: &[&[u8]], most: usize) -> Vec<u8> {
    (0..rng.usize(..=most)).flat_map(|_| pick(rng, pieces)).copied().collect()
}
