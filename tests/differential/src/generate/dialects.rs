//! Patterns in POSIX's two syntaxes and in Lua's, kept to what glibc and Lua can judge.

use super::grammar::Grammar;

const LETTERS: &[&str] = &["a", "a", "a", "b", "b", "c", "0", "_", " ", "A"];
const POSIX_CLASSES: &[&str] = &[".", "[ab]", "[^a]", "[a-c]", "[0-9]", "[]a]", r"[\a]", r"\."];
/// These are ASCII here, but not in glibc's UTF-8 locale, so they are used only without Unicode.
const POSIX_ASCII_CLASSES: &[&str] =
    &["[[:alpha:]]", "[^[:space:]]", "[[:digit:]_]", r"\w", r"\W", r"\s"];
const LUA_CLASSES: &[&str] = &[
    ".", "%a", "%d", "%s", "%w", "%p", "%S", "%W", "%l", "%u", "%x", "[ab]", "[^a]", "[%d_]",
    "[a-c]", "%.", "%-",
];

impl Grammar {
    /// An extended pattern, or with `is_basic` the same in the basic syntax.
    pub fn posix_pattern(&mut self, is_basic: bool) -> String {
        let pattern = match self.rng.u8(..6) {
            // glibc is wrong about a reference to a group that is repeated or can be empty.
            0 => {
                let (group, gap) = (self.posix_atom(), self.posix_sequence(0));
                format!(
                    "({group}{}){gap}\\1{}",
                    self.pick(&["", "+", "{1,2}"]),
                    self.posix_sequence(0)
                )
            }
            1 => (0..self.rng.u8(2..5)).map(|_| format!("({})", self.posix_piece(0))).collect(),
            _ => (0..self.rng.u8(1..3)).map(|_| self.posix_branch()).collect::<Vec<_>>().join("|"),
        };
        let escaped = |it: char| {
            if is_basic && "(){}|+?".contains(it) { format!("\\{it}") } else { it.into() }
        };
        pattern.chars().map(escaped).collect()
    }

    /// glibc is wrong about anchors inside loops, so they stand only at the ends.
    fn posix_branch(&mut self) -> String {
        // In glibc's UTF-8 locale, word boundaries differ from ours as `\w` does.
        let sides = if self.is_unicode() {
            [&["^"][..], &["$"]]
        } else {
            [&["^", r"\<", r"\b"][..], &["$", r"\>", r"\b"]]
        };
        let [start, end] =
            sides.map(|anchors| if self.one_in(5) { self.pick(anchors) } else { "" });
        format!("{start}{}{end}", self.posix_sequence(2))
    }

    fn posix_sequence(&mut self, depth: u32) -> String {
        (0..self.rng.u8(1..4)).map(|_| self.posix_piece(depth)).collect()
    }

    fn posix_piece(&mut self, depth: u32) -> String {
        if depth > 0 && self.one_in(3) {
            let branches: Vec<String> =
                (0..self.rng.u8(1..4)).map(|_| self.posix_sequence(depth - 1)).collect();
            return format!(
                "({}){}",
                branches.join("|"),
                self.pick(&["", "", "*", "+", "?", "{2}", "{0,2}"])
            );
        }
        self.posix_atom()
            + self.pick(&["", "", "", "", "*", "*", "+", "?", "{2}", "{1,3}", "{2,}", "{0,12}"])
    }

    fn posix_atom(&mut self) -> String {
        let choices = match self.rng.u8(..8) {
            0 if self.is_unicode() => &["é", "ж", "[aé]"],
            0 => POSIX_ASCII_CLASSES,
            1 | 2 => POSIX_CLASSES,
            _ => LETTERS,
        };
        self.pick(choices).into()
    }

    /// A pattern for `string.find`. It has at most three groups, since the oracle triples them and
    /// references end at `%9`.
    pub fn lua_pattern(&mut self) -> String {
        let (mut pattern, mut open, mut closed) =
            (String::from(self.pick(&["", "", "", "", "^"])), Vec::new(), Vec::new());
        for _ in 0..self.rng.u8(1..9) {
            let next = open.len() + closed.len() + 1;
            match self.rng.u8(..14) {
                0 | 1 if next <= 3 => {
                    open.push(next);
                    pattern += &format!("({}", self.lua_single());
                }
                2 | 3 if !open.is_empty() => {
                    closed.extend(open.pop());
                    pattern += ")";
                }
                4 if next <= 3 => {
                    closed.push(next);
                    pattern += "()";
                }
                5 | 6 if !closed.is_empty() => {
                    pattern += &format!("%{}", closed[self.rng.usize(..closed.len())])
                }
                7 => {
                    pattern +=
                        self.pick(&["%b<>", "%bab", "%b''", "%f[%w]", "%f[%W]", "%f[ab]", "%f[^a]"])
                }
                _ => pattern += &self.lua_single(),
            }
        }
        pattern + &")".repeat(open.len()) + self.pick(&["", "", "", "", "$"])
    }

    fn lua_single(&mut self) -> String {
        let choices = if self.one_in(2) { LUA_CLASSES } else { LETTERS };
        format!("{}{}", self.pick(choices), self.pick(&["", "", "", "*", "+", "-", "?"]))
    }
}
