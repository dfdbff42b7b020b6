//! Families of patterns, each shaped so that the planner takes one shortcut.

use super::grammar::Grammar;

const WORDS: &[&str] = &[
    "Holmes",
    "Watson",
    "foo",
    "foobar",
    "bar",
    "barb",
    "ing",
    "sks",
    "abab",
    "aab",
    "error",
    "@",
    "://",
    "=",
    "z",
    "qz",
    "the_quick_brown_fox_jumps_over_the_lazy_dog",
];
const WIDE_WORDS: &[&str] = &["straße", "Шерлок", "шёлк", "ΣΑΣ", "夏洛克", "é", "a😀b", "ǅ"];
/// The last three span a change in the length of their UTF-8, or the surrogates.
const SCRIPTS: &[&str] = &[
    r"\p{Lu}",
    r"\p{Ll}",
    "[ァ-ヿ一-龥]",
    "[ぁ-ゖ]",
    "[Α-ώА-я]",
    "[а-яa ]",
    "[\u{780}-\u{880}]",
    "[\u{FF00}-\u{10100}]",
    "[\u{D700}-\u{E100}]",
];
const SEPARATORS: &[&str] = &["-", ":", r"\.", r"\x20", ",", "/", "a", "0"];

impl Grammar {
    /// A pattern of a random family.
    pub fn shortcut(&mut self) -> String {
        let parts: &[fn(&mut Self) -> String] = match self.rng.u8(..22) {
            0 => &[Self::literals],
            2 | 3 => &[Self::filler, Self::literals, Self::filler],
            4 => &[Self::filler, Self::literals],
            5 => &[Self::literals, Self::filler, Self::literals],
            1 | 6 if self.is_unicode() && self.one_in(2) => &[Self::script, Self::script],
            1 => &[Self::literals, Self::filler],
            6 => &[Self::counted_run],
            7 if self.one_in(2) => &[Self::streak, Self::word, Self::counted_run],
            7 => &[Self::run, Self::counted_run],
            8 => &[Self::delimited],
            9 | 10 => return self.anchored_format(),
            11 => &[Self::fields],
            12 => &[Self::exponential],
            13 => &[Self::literals, Self::gap, Self::literals],
            14 => &[Self::gap, Self::literals, Self::gap],
            15 => &[Self::run, Self::run, Self::literals, Self::gap, Self::class],
            16 if self.one_in(2) => &[Self::literals, Self::counted_run, Self::ending],
            16 => &[Self::filler, Self::literals, Self::ending],
            17 => &[Self::beginning, Self::gap, Self::literals, Self::gap, Self::literals],
            18 | 19 => &[Self::counted_loop, Self::literals],
            20 => &[Self::rules],
            _ => &[Self::word_list],
        };
        let mut pattern = self.maybe_look();
        for &part in parts {
            pattern += &self.maybe_grouped(part);
        }
        pattern += &self.maybe_look();
        if self.one_in(10) { format!("{pattern}|{}", self.sequence(1)) } else { pattern }
    }

    fn maybe_look(&mut self) -> String {
        if self.one_in(5) { self.look().into() } else { String::new() }
    }

    fn maybe_grouped(&mut self, part: fn(&mut Self) -> String) -> String {
        if self.one_in(3) { self.group(part) } else { part(self) }
    }

    fn word(&mut self) -> String {
        match self.rng.u8(..6) {
            0 | 1 => self.pick(WORDS).into(),
            2 if self.is_unicode() => self.pick(WIDE_WORDS).into(),
            3 => (0..self.rng.u8(2..9)).map(|_| self.rng.lowercase()).collect(),
            _ => (0..self.rng.u8(1..6)).map(|_| self.letter()).collect(),
        }
    }

    /// One literal or a set of them, at times caseless.
    fn literals(&mut self) -> String {
        let count = match self.rng.u8(..10) {
            0..=4 => 1,
            5..=8 => self.rng.u8(2..6),
            _ => self.rng.u8(6..40),
        };
        let words: Vec<String> = (0..count).map(|_| self.word()).collect();
        format!("(?{}:{})", self.pick(&["", "", "", "i"]), words.join("|"))
    }

    /// What stands beside a literal, and may well match it too.
    fn filler(&mut self) -> String {
        match self.rng.u8(..6) {
            0..=2 => self.run(),
            3 => self.counted_run(),
            4 => self.run() + &self.maybe_grouped(Self::run),
            _ => format!("(?:{})", self.alternation(1)),
        }
    }

    fn run(&mut self) -> String {
        self.class() + self.pick(&["+", "+", "*", "*", "+?", "*?", "?"])
    }

    fn counted_run(&mut self) -> String {
        let (class, min) = (self.class(), self.rng.u8(1..13));
        match self.rng.u8(..7) {
            0 | 1 => format!("{class}{{{min}}}"),
            2 | 3 => format!("{class}{{{min},}}"),
            4 => format!("[a-z]{{{},{}}}", min * 3, min * 6),
            _ => format!("{class}{{{min},{}}}{}", min + self.rng.u8(1..9), self.pick(&["", "?"])),
        }
    }

    /// Letters of other scripts, which share their first bytes with letters that do not match.
    fn script(&mut self) -> String {
        String::from(self.pick(SCRIPTS)) + self.pick(&["", "+", "*", "{2}", "{3,}", "?"])
    }

    /// A run that is long enough to be scanned for.
    fn streak(&mut self) -> String {
        let min = self.rng.u8(10..20);
        format!("{}{{{min},{}}}", self.pick(&[r"\d", "[0-9a-f]"]), min + 1)
    }

    /// A stretch of nearly anything, often with a count too large to unroll.
    fn gap(&mut self) -> String {
        let class = if self.one_in(3) { self.class() } else { self.negated(".") };
        let (min, room) = (
            self.pick(&["0", "0", "1", "3", "20"]),
            [self.rng.u16(20..40), self.rng.u16(40..300)][self.rng.usize(..2)],
        );
        let count = if self.one_in(4) { "*".into() } else { format!("{{{min},{room}}}") };
        format!("{class}{count}{}", self.pick(&["", "", "?"]))
    }

    fn beginning(&mut self) -> String {
        r"\A".into()
    }

    fn ending(&mut self) -> String {
        self.pick(&[r"\z", r"\z", r"\s*\z", r"(?:\z|b\z)", r"(?m:$)"]).into()
    }

    /// A loop over more than one set, which keeps a counter.
    fn counted_loop(&mut self) -> String {
        let body = match self.rng.u8(..4) {
            0 => format!("(?:{}{{1,4}}{}){{2,5}}{}", self.class(), self.letter(), self.letter()),
            1 => self.alternation(1),
            _ => self.maybe_grouped(Self::run) + self.letter(),
        };
        let min = [0, 1, self.rng.u8(2..12)][self.rng.usize(..3)];
        format!("(?:{body}){{{min},{}}}{}", min + self.rng.u8(..30), self.pick(&["", "", "?"]))
    }

    /// A union of patterns that each have a literal somewhere inside.
    fn rules(&mut self) -> String {
        let rule = |grammar: &mut Self| {
            let lead = if grammar.one_in(2) { grammar.filler() } else { String::new() };
            format!("{lead}{}{}{}", grammar.word(), grammar.word(), grammar.filler())
        };
        let count = if self.one_in(4) { self.rng.u8(12..30) } else { self.rng.u8(2..7) };
        format!("(?:{})", (0..count).map(|_| rule(self)).collect::<Vec<_>>().join("|"))
    }

    /// Many words, each perhaps in a group of its own.
    fn word_list(&mut self) -> String {
        let (count, has_groups) = (
            if self.one_in(4) { self.rng.u16(200..600) } else { self.rng.u16(10..50) },
            self.one_in(2),
        );
        let word = |grammar: &mut Self| {
            if count >= 200 {
                (0..grammar.rng.u8(5..9)).map(|_| grammar.rng.lowercase()).collect()
            } else {
                grammar.word()
            }
        };
        let words: Vec<String> =
            (0..count).map(|_| if has_groups { self.group(word) } else { word(self) }).collect();
        format!("(?:{})", words.join("|"))
    }

    /// A long self-loop between two marks.
    fn delimited(&mut self) -> String {
        let (open, close) = (self.pick(&["<", "'", "a", "/="]), self.pick(&[">", "'", r"\n", "b"]));
        let other = self.negated(&format!("[^{close}]"));
        let inside = match self.rng.u8(..4) {
            0 => format!("(?:%{0}|{other})*", self.negated(".")),
            1 => self.negated(".") + self.pick(&["*", "*?"]),
            _ => other + self.pick(&["*", "+"]),
        };
        let inside = if self.one_in(2) { self.group(|_| inside) } else { inside };
        format!("{open}{inside}{close}")
    }

    /// Fields of fixed or nearly fixed width, as in a date or a UUID.
    fn anchored_format(&mut self) -> String {
        let field: fn(&mut Self) -> String = |grammar| {
            let width = grammar.rng.u8(1..9);
            match grammar.rng.u8(..8) {
                0 => grammar.literals(),
                1 => format!("{}{{1,{width}}}", grammar.class()),
                2 => format!("{}{{{width}}}", grammar.class()),
                _ => format!("{}{{{width}}}", grammar.pick(&["[0-9]", r"\d", "[0-9a-fA-F]"])),
            }
        };
        let fields = self.separated(field);
        let (start, end) = if self.has_line_anchors() { ("^", "$") } else { (r"\A", r"\z") };
        let mut mostly = |anchor| if self.one_in(4) { "" } else { anchor };
        format!("{}{fields}{}", mostly(start), mostly(end))
    }

    /// Captured runs, as in a log line.
    fn fields(&mut self) -> String {
        self.separated(|grammar| grammar.group(Self::run))
    }

    fn separated(&mut self, field: fn(&mut Self) -> String) -> String {
        let mut pattern = self.maybe_grouped(field);
        for _ in 0..self.rng.u8(1..5) {
            let next = format!("{}{}", self.pick(SEPARATORS), self.maybe_grouped(field));
            pattern += &if self.one_in(6) { format!("(?:{next})?") } else { next };
        }
        pattern
    }

    /// A pattern whose DFA, forward or backward, doubles with each counted position.
    fn exponential(&mut self) -> String {
        let class = self.pick(&["[ab]", "[a-c]", "(?:a|b)", "(?:a|bb?)"]);
        let count = if self.one_in(4) { self.rng.u8(60..80) } else { self.rng.u8(8..32) };
        let (run, counted) = (format!("{class}*"), format!("{class}{{{count}}}"));
        let run = if self.one_in(2) { self.group(|_| run) } else { run };
        if self.one_in(3) { format!("{counted}a{run}") } else { format!("{run}a{counted}") }
    }
}
