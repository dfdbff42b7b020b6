//! The constructs beyond regular patterns, kept to what PCRE2 can judge.

use super::grammar::Grammar;

impl Grammar {
    /// A pattern that PCRE2's rules apply to.
    pub fn perl_pattern(&mut self) -> String {
        let depth = if self.one_in(4) { 2 } else { 1 };
        let (head, tail) = match self.rng.u8(..8) {
            0 => (self.shortcut(), String::new()),
            1 => (self.perl_piece(depth), self.shortcut()),
            2 | 3 => {
                let group = self.group(|grammar| grammar.alternation(depth - 1));
                (self.maybe_repeated(group), self.sequence(depth))
            }
            4 | 5 => (self.sequence(0), String::new()),
            _ => (self.alternation(depth), String::new()),
        };
        let (middle, last) = (self.perl_piece(depth), self.sequence(0));
        // A `\K` that a lookaround can reach through a call is refused.
        let calls_itself = [&head, &tail, &middle, &last].iter().any(|part| part.contains("(?0)"));
        let keep = if !calls_itself && self.one_in(12) { r"\K" } else { "" };
        // The comment is itself a Perl construct, in case the rest has none.
        format!("{head}{keep}{tail}{middle}{last}(?#)")
    }

    pub fn perl_piece(&mut self, depth: u32) -> String {
        let inner = depth.saturating_sub(1);
        let atom = match self.rng.u8(..16) {
            0..=4 if !self.groups.is_empty() => self.backreference(),
            0 | 5 => return self.lookahead(inner),
            1 | 6 => return self.lookbehind(),
            2 | 7 | 8 => format!("(?>{})", self.alternation(inner)),
            9 | 10 => self.conditional(inner),
            11 | 12 => self.call(),
            13 => self.branch_reset(inner),
            14 if self.pcre => self.pick(&[r"\R", r"\h", r"\v", r"\N", r"(?:\Qa.\E)"]).into(),
            14 => return r"\Z".into(),
            // The default syntax reads the definition that closed last, which PCRE2 cannot judge.
            _ if self.pcre => self.repeated_name(),
            _ => self.group(|grammar| grammar.alternation(inner)),
        };
        self.maybe_repeated(atom)
    }

    /// The number of a group that has been opened, though perhaps not closed.
    fn opened_group(&mut self) -> usize {
        self.rng.usize(1..=self.groups.len())
    }

    fn backreference(&mut self) -> String {
        let group = self.opened_group();
        if self.groups[group - 1] && self.one_in(2) {
            return format!(r"\k<n{group}>");
        }
        match self.rng.u8(..8) {
            0 => format!(r"\g{{-{}}}", self.groups.len() + 1 - group),
            1 => format!(r"(?i:\g{{{group}}})"),
            // A forward reference, which a later iteration of a loop can satisfy.
            2 => {
                let next = self.groups.len() + 1;
                format!(r"(?:\g{{{next}}}|{})", self.group(|grammar| grammar.sequence(0)))
            }
            _ => format!(r"\g{{{group}}}"),
        }
    }

    fn lookahead(&mut self, depth: u32) -> String {
        format!("(?{}{})", self.pick(&["=", "!"]), self.alternation(depth))
    }

    /// PCRE2 needs a bound on the length.
    fn lookbehind(&mut self) -> String {
        let branches: Vec<String> = (0..self.rng.u8(1..3)).map(|_| self.bounded()).collect();
        format!("(?<{}{})", self.pick(&["=", "!"]), branches.join("|"))
    }

    fn bounded(&mut self) -> String {
        let piece = |grammar: &mut Self| match grammar.rng.u8(..10) {
            0 => grammar.look().into(),
            1 => grammar.group(Self::class),
            2 => grammar.class() + grammar.pick(&["?", "{2}", "{1,3}"]),
            3..=5 => grammar.class(),
            _ => grammar.letter().into(),
        };
        (0..self.rng.u8(1..4)).map(|_| piece(self)).collect()
    }

    fn conditional(&mut self, depth: u32) -> String {
        let condition = match self.rng.u8(..6) {
            0..=3 if !self.groups.is_empty() => {
                let group = self.opened_group();
                if self.groups[group - 1] { format!("(<n{group}>)") } else { format!("({group})") }
            }
            0..=4 => self.lookahead(0),
            _ => self.lookbehind(),
        };
        let yes = self.sequence(depth);
        let no = if self.one_in(3) { String::new() } else { format!("|{}", self.sequence(depth)) };
        format!("(?{condition}{yes}{no})")
    }

    /// A letter before each call rules out left recursion.
    fn call(&mut self) -> String {
        let (open, close) = (self.letter(), self.letter());
        let next = self.groups.len() + 1;
        match self.rng.u8(..6) {
            0..=2 if next > 1 => format!("(?:{open}(?{}))", self.opened_group()),
            0 | 1 => {
                let defined = self.group(|grammar| grammar.alternation(0));
                format!("(?:(?(DEFINE){defined}){open}(?{next}))")
            }
            3 => format!("(?:{open}(?0)?{close})"),
            _ => self.group(|grammar| format!("{open}(?{next})*{close}|{}", grammar.class())),
        }
    }

    fn repeated_name(&mut self) -> String {
        let name = format!("<n{}>", self.groups.len() + 1);
        self.groups.extend([true, false]);
        let (first, join, second) = (self.class(), self.pick(&["|", "?", ""]), self.class());
        format!(r"(?J:(?:(?{name}{first}){join}(?{name}{second}))\k{name}?)")
    }

    fn branch_reset(&mut self, depth: u32) -> String {
        self.groups.push(false);
        let first = self.class() + self.pick(&["", "?", "+"]);
        format!("(?|({first})|{}({}))", self.letter(), self.alternation(depth))
    }
}
