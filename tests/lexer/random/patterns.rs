//! Random patterns over a few letters, so that they overlap. None matches `#`.

use fastrand::Rng;

const SETS: [&str; 14] =
    ["a", "a", "b", "b", "c", " ", "é", "[ab]", "[a-c]", "[^#]", "[^#a]", r"\w", r"\s", "(?i:a)"];
const LOOKS: [&str; 8] = [r"\b", r"\B", "$", "^", "(?m:$)", "(?m:^)", r"(?-u:\b)", r"\b{end}"];
const REPEATS: [&str; 9] = ["*", "+", "?", "*?", "+?", "??", "{2}", "{1,3}", "{0,2}?"];

/// Writes one pattern.
pub struct Writer<'r> {
    pub rng: &'r mut Rng,
    /// How many groups have been opened.
    pub groups: usize,
    /// Whether it may use backreferences, lookaround and atomic groups.
    pub is_irregular: bool,
    /// Whether it may match bytes that are not UTF-8.
    pub is_bytes: bool,
}

impl Writer<'_> {
    fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.rng.usize(..choices.len())].into()
    }

    fn set(&mut self) -> String {
        match self.is_bytes && self.rng.u8(..12) == 0 {
            true => self.pick(&[r"(?-u:\xFF)", r"(?-u:[^#])", r"(?-u:\xC3)"]),
            false => self.pick(&SETS),
        }
    }

    /// A word, or a run that takes such words, or anything else that is never empty.
    pub fn token(&mut self) -> String {
        match self.rng.u8(..10) {
            0..3 => (0..self.rng.usize(1..6)).map(|_| self.pick(&["a", "b", "c"])).collect(),
            3 => self.pick(&["[ab]+", r"\w+", r"[a-c]+\b", "a[^#a]*a", "a*b", " +", "(?:ab)+c"]),
            _ => self.sequence(1) + &self.set() + &self.sequence(2),
        }
    }

    /// A pattern that may be empty.
    pub fn sequence(&mut self, depth: usize) -> String {
        (0..self.rng.usize(..=depth + 1)).map(|_| self.piece(depth)).collect()
    }

    fn piece(&mut self, depth: usize) -> String {
        let atom = match self.rng.u8(..16) {
            0 => return self.pick(&LOOKS),
            1..4 if depth > 0 => {
                self.groups += 1;
                format!("({})", self.branches(depth - 1))
            }
            4 if depth > 0 => format!("(?:{})", self.branches(depth - 1)),
            5 | 6 if self.is_irregular => {
                let kind = self.pick(&["=", "!", "<=", "<!", ">"]);
                return format!("(?{kind}{}{}{})", self.set(), self.pick(&["", "+"]), self.set());
            }
            7 | 8 if self.is_irregular && depth == 2 && self.groups > 1 => {
                format!(r"(?:\{})", self.groups)
            }
            _ => self.set(),
        };
        if self.rng.bool() { atom + &self.pick(&REPEATS) } else { atom }
    }

    fn branches(&mut self, depth: usize) -> String {
        let branches: Vec<String> =
            (0..self.rng.usize(1..3)).map(|_| self.sequence(depth)).collect();
        branches.join("|")
    }
}
