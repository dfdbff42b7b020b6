//! Random regular patterns. Each draws on a handful of letters, so that its parts overlap and
//! compete for the same text.

use fastrand::Rng;
use static_regex_compiler::Options;
use static_regex_compiler::options::{Haystack, Syntax};

const ASCII: &[&str] =
    &["a", "b", "c", "k", "s", "A", "0", "7", "_", "-", r"\.", r"\x20", r"\n", r"\r"];
const WIDE: &[&str] = &["é", "É", "ß", "ж", "Σ", "ς", "中", "😀", "\u{212A}"];
const RAW_BYTES: &[&str] = &[r"\xFF", r"\x80", r"\xC3", r"\xA9", r"\x00"];

const ASCII_CLASSES: &[&str] =
    &[r"\d", r"\w", r"\s", "[ab]", "[a-c]", "[a-z]", "[0-9]", "[A-Za-z]", "[0-9a-f]", r"[a\n]"];
const NEGATED_CLASSES: &[&str] = &[".", ".", r"\D", r"\W", r"\S", "[^a]", "[^ab]", r"[^\n\x20]"];
const WIDE_CLASSES: &[&str] = &[r"\p{L}", r"\p{Greek}", "[а-я]", "[aé中]", "[^é]", r"\P{L}"];
const RAW_CLASSES: &[&str] = &[r"[\x80-\xFF]", r"[a\xC3]", r"[^\xFF]", r"[\x00-\xBF]"];
/// Those that PCRE2 lacks or reads differently.
const RUST_CLASSES: &[&str] = &["[[:alpha:]]", "[[:punct:]]", "[a-z--b]", r"[\w&&[a-k]]"];
const RUST_WIDE_CLASSES: &[&str] = &[r"\p{Lu}", r"\p{Ll}", r"[\x{7F}-\x{10000}]"];

const LOOKS: &[&str] = &[r"\A", r"\z", r"\b", r"\b", r"\B"];
/// Those that PCRE2 lacks or reads differently.
const RUST_LOOKS: &[&str] = &[r"\<", r"\>", r"\b{start-half}", r"\b{end-half}", r"(?-u:\b)"];

/// The state of writing one pattern.
pub struct Grammar {
    pub rng: Rng,
    /// The pattern must mean the same to PCRE2.
    pub perl: bool,
    /// The pattern is in PCRE2's own syntax.
    pub pcre: bool,
    /// Whether each group opened so far has a name.
    pub groups: Vec<bool>,
    bytes: bool,
    /// Whether the `u` flag is on at this point.
    unicode: bool,
    /// Whether the `x` flag is on, so that pieces may have spaces between them.
    spaced: bool,
    /// The few letters that this pattern draws on, as indices into those that the flags allow.
    favourites: Vec<usize>,
}

impl Grammar {
    pub fn new(mut rng: Rng, options: &Options, perl: bool) -> Self {
        let mut favourites = vec![0, 0, 1];
        favourites.extend((0..rng.u8(..4)).map(|_| rng.usize(..1000)));
        Self {
            rng,
            perl,
            pcre: options.syntax == Syntax::Pcre,
            groups: Vec::new(),
            bytes: options.haystack == Haystack::Bytes,
            unicode: options.unicode,
            spaced: options.ignore_whitespace,
            favourites,
        }
    }

    pub fn one_in(&mut self, times: u8) -> bool {
        self.rng.u8(..times) == 0
    }

    pub fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    /// Whether characters outside ASCII may be written here.
    pub fn is_unicode(&self) -> bool {
        self.unicode
    }

    pub fn pattern(&mut self) -> String {
        let depth = self.rng.u32(1..=3);
        self.alternation(depth)
    }

    pub fn alternation(&mut self, depth: u32) -> String {
        let count = if self.one_in(3) { self.rng.u8(2..=3) } else { 1 };
        (0..count).map(|_| self.sequence(depth)).collect::<Vec<_>>().join("|")
    }

    pub fn sequence(&mut self, depth: u32) -> String {
        let count = if self.one_in(12) { 0 } else { self.rng.u8(1..=3) };
        let gap = if self.spaced { " " } else { "" };
        (0..count).map(|_| self.piece(depth)).collect::<Vec<_>>().join(gap)
    }

    fn piece(&mut self, depth: u32) -> String {
        if self.perl && self.one_in(4) {
            return self.perl_piece(depth);
        }
        let atom = match self.rng.u8(..if depth == 0 { 8 } else { 13 }) {
            0 => return self.look().into(),
            1..=4 => self.letter().into(),
            5..=7 => self.class(),
            8..=10 => self.group(|grammar| grammar.alternation(depth - 1)),
            11 => format!("(?:{})", self.alternation(depth - 1)),
            _ => self.flag_group(depth - 1),
        };
        self.maybe_repeated(atom)
    }

    pub fn maybe_repeated(&mut self, atom: String) -> String {
        if self.rng.u8(..5) >= 2 {
            return atom;
        }
        let min = self.rng.u8(..3);
        let quantifier = match self.rng.u8(..10) {
            0 => format!("{{{}}}", min + self.rng.u8(..2)),
            1 => format!("{{{min},}}"),
            2 => format!("{{{min},{}}}", min + self.rng.u8(1..4)),
            _ => self.pick(&["*", "+", "?"]).into(),
        };
        let mode = match self.rng.u8(..8) {
            0 | 1 => "?",
            2 if self.perl => "+",
            _ => "",
        };
        format!("{atom}{quantifier}{mode}")
    }

    /// A capturing group around what `body` writes.
    pub fn group(&mut self, body: impl FnOnce(&mut Self) -> String) -> String {
        let named = self.one_in(5);
        self.groups.push(named);
        let name = if named { format!("?<n{}>", self.groups.len()) } else { String::new() };
        format!("({name}{})", body(self))
    }

    fn flag_group(&mut self, depth: u32) -> String {
        let shared = ["i", "-i", "s", "m", "U", "is"];
        // PCRE2 has no `u` flag, and reads `R` as recursion.
        let is_rust_only = !self.perl && self.one_in(2);
        let flags = self.pick(if is_rust_only { &["u", "-u", "R", "mR"] } else { &shared });
        let outer = self.unicode;
        self.unicode = flags == "u" || outer && flags != "-u";
        let body = self.alternation(depth);
        self.unicode = outer;
        format!("(?{flags}:{body})")
    }

    pub fn letter(&mut self) -> &'static str {
        let others = match (self.unicode, self.bytes) {
            (true, _) => WIDE,
            (false, true) => RAW_BYTES,
            (false, false) => &[],
        };
        let index = self.favourites[self.rng.usize(..self.favourites.len())];
        let index = index % (ASCII.len() + others.len());
        ASCII.get(index).unwrap_or_else(|| &others[index - ASCII.len()])
    }

    pub fn class(&mut self) -> String {
        let classes = match self.rng.u8(..10) {
            0..=2 => {
                let class = self.pick(NEGATED_CLASSES);
                return self.negated(class);
            }
            3 if self.unicode && !self.perl && self.one_in(3) => RUST_WIDE_CLASSES,
            3 if self.unicode => WIDE_CLASSES,
            3 if self.bytes => RAW_CLASSES,
            4 if !self.perl => RUST_CLASSES,
            _ => ASCII_CLASSES,
        };
        self.pick(classes).into()
    }

    /// A class that takes in what is not ASCII, spelled so that it cannot split a character of
    /// a `str`.
    pub fn negated(&self, class: &str) -> String {
        if self.unicode || self.bytes { class.into() } else { format!("(?u:{class})") }
    }

    /// Whether the oracle reads `^` and `$` as we do. Beside a final newline, the syntaxes differ.
    pub fn has_line_anchors(&self) -> bool {
        !self.perl || self.pcre
    }

    pub fn look(&mut self) -> &'static str {
        match self.rng.u8(..6) {
            0..=2 if self.has_line_anchors() => self.pick(&["^", "$", "(?m:^)", "(?m:$)"]),
            3 if !self.perl => self.pick(RUST_LOOKS),
            _ => self.pick(LOOKS),
        }
    }
}
