//! Writes sets of characters in a dialect's own notation.
//!
//! A set that takes hundreds of ranges often has a short name, such as `[^\W\d]`. What a name means
//! depends on the dialect and its options, so the parser is asked.

use std::cell::RefCell;
use std::cmp::Reverse;

use static_regex_compiler::hash::Map;
use static_regex_compiler::options::Syntax;
use static_regex_compiler::tree::{Kind, Node, Set, Unit};
use static_regex_compiler::{Options, syntax};

use crate::terminal::{clipped, is_printable};

/// The most characters of a label.
const LONGEST_LABEL: usize = 40;
/// How many of a pattern's own Unicode properties are tried as names.
const MAX_PROPERTIES: usize = 16;

/// Writes sets as a pattern would under some options, and remembers each spelling.
pub struct Speller {
    options: Options,
    /// The names that stand only by themselves, such as `.`.
    dots: Vec<(String, Set)>,
    /// The names that may stand in brackets, the largest first.
    names: Vec<(String, Set)>,
    known: RefCell<Map<Set, String>>,
}

impl Speller {
    /// A speller for patterns under `options`, which also knows the properties that `source` names.
    /// It uses no name whose meaning rests on a flag.
    pub fn new(options: &Options, source: &str) -> Self {
        let Options { haystack, syntax, unicode, .. } = *options;
        let plain = Options { haystack, syntax, unicode, ..Options::default() };
        let meaning = |written: &str| {
            read(written, &plain).filter(|set| read(written, options).as_ref() == Some(set))
        };
        let builtin: &[&str] = match syntax {
            Syntax::Rust | Syntax::Pcre => &[r"\w", r"\d", r"\s", r"\W", r"\D", r"\S"],
            Syntax::Ere | Syntax::Bre => &["[:space:]", "[:blank:]", "[:cntrl:]", "[:punct:]"],
            Syntax::Lua => &["%w", "%a", "%d", "%l", "%u", "%x", "%s", "%c", "%p"],
        };
        let names = builtin.iter().map(|&name| name.to_owned()).chain(properties(source));
        let mut names: Vec<(String, Set)> =
            names.filter_map(|name| meaning(&format!("[{name}]")).map(|set| (name, set))).collect();
        names.sort_by_key(|(_, set)| Reverse(set.len()));
        let dots = [".", "(?s:.)"].iter().filter_map(|&dot| Some((dot.into(), meaning(dot)?)));
        Self { options: options.clone(), dots: dots.collect(), names, known: RefCell::default() }
    }

    /// A speller for labels, which are in the default syntax whatever the pattern's is.
    pub fn for_labels(options: &Options, source: &str) -> Self {
        let Options { haystack, unicode, .. } = *options;
        Self::new(&Options { haystack, unicode, ..Options::default() }, source)
    }

    /// `set` for a reader, cut short if it is long.
    pub fn label(&self, set: &Set) -> String {
        match self.spell(set).as_str() {
            " " => "[ ]".into(),
            spelling => clipped(spelling, LONGEST_LABEL),
        }
    }

    /// `set` for the parser, unless the dialect or its options leave no printable way to write it.
    pub fn exact(&self, set: &Set) -> Option<String> {
        let spelling = self.spell(set);
        let is_exact = read(&spelling, &self.options).as_ref() == Some(set);
        (is_exact && spelling.chars().all(is_printable)).then_some(spelling)
    }

    fn spell(&self, set: &Set) -> String {
        self.known.borrow_mut().entry(set.clone()).or_insert_with(|| self.shortest(set)).clone()
    }

    fn shortest(&self, set: &Set) -> String {
        let bare_names = if self.is_posix() { &[] } else { &self.names[..] };
        if let Some((name, _)) = self.dots.iter().chain(bare_names).find(|(_, it)| it == set) {
            return name.clone();
        }
        if let Some(code) = set.only() {
            return self.character(code, set.unit(), false);
        }
        if set.is_empty() {
            return r"[^\s\S]".into();
        }
        let rest = set.complement(set.unit());
        let members = format!("[{}]", self.members(set));
        let others = (!set.is_ascii() && !rest.is_empty()).then(|| self.members(&rest));
        let others = others.map(|others| format!("[^{others}]"));
        let cost = |it: &String| (!it.chars().all(is_printable), it.len());
        others.filter(|others| cost(others) < cost(&members)).unwrap_or(members)
    }

    /// What stands between the brackets of `set`.
    fn members(&self, set: &Set) -> String {
        let (unit, outside) = (set.unit(), set.complement(set.unit()));
        let (mut written, mut rest) = (String::new(), set.clone());
        for (name, named) in &self.names {
            if named.common_unit(set) == Some(unit)
                && named.is_disjoint(&outside)
                && let smaller = without(&rest, named, unit)
                && smaller.ranges().len() < rest.ranges().len()
            {
                written.push_str(name);
                rest = smaller;
            }
        }
        if self.is_posix() {
            return self.posix_members(written, rest);
        }
        written + &self.ranges(&rest)
    }

    /// POSIX has no escapes in brackets: `]` must come first, and `^` and `-` last.
    fn posix_members(&self, names: String, set: Set) -> String {
        let awkward = Set::chars([']', '[', '^', '-'].map(|it| (it, it)));
        let plain = without(&set, &awkward, set.unit());
        let present =
            |signs: &str| signs.chars().filter(|&it| set.contains(it.into())).collect::<String>();
        let written = present("]") + &names + &self.ranges(&plain);
        let last = present("[^-");
        if written.is_empty() && last == "^-" { "-^".into() } else { written + &last }
    }

    fn ranges(&self, set: &Set) -> String {
        let end = |code: u32| self.character(code, set.unit(), true);
        // Lua takes no escape as the end of a range.
        let is_bare = |code: u32| self.options.syntax != Syntax::Lua || !end(code).starts_with('%');
        let mut written = String::new();
        let mut ranges = set.ranges().iter().copied().peekable();
        while let Some((mut first, mut last)) = ranges.next() {
            // A range may span the surrogates.
            last = ranges.next_if(|it| (last, it.0) == (0xD7FF, 0xE000)).map_or(last, |it| it.1);
            while first <= last && (last - first < 2 || !is_bare(first) || !is_bare(last)) {
                if is_bare(last) {
                    written += &end(first);
                    first += 1;
                } else {
                    written += &end(last);
                    last -= 1;
                }
            }
            if first < last {
                written += &format!("{}-{}", end(first), end(last));
            }
        }
        written
    }

    fn character(&self, code: u32, unit: Unit, in_brackets: bool) -> String {
        let (syntax, is_spaced) = (self.options.syntax, self.options.ignore_whitespace);
        let character = char::from_u32(code).filter(|it| unit == Unit::Char || it.is_ascii());
        let Some(character) = character else { return format!(r"\x{code:02X}") };
        let (escape, special) = match (syntax, in_brackets) {
            (Syntax::Rust | Syntax::Pcre, false) => ('\\', r"\.+*?()|[]{}^$"),
            (Syntax::Rust | Syntax::Pcre, true) => ('\\', r"\[]^-&~"),
            (Syntax::Ere | Syntax::Bre, true) => return character.into(),
            (Syntax::Ere, false) => ('\\', r"\.+*?()|[{^$"),
            (Syntax::Bre, false) => ('\\', r"\.*[^$"),
            (Syntax::Lua, false) => ('%', "%.+*?()[]^$-"),
            (Syntax::Lua, true) => ('%', "%]^-"),
        };
        match character {
            _ if special.contains(character) => format!("{escape}{character}"),
            ' ' | '#' if is_spaced => format!("{escape}{character}"),
            _ if is_printable(character) || syntax == Syntax::Lua => character.into(),
            '\n' | '\t' | '\r' => character.escape_debug().to_string(),
            _ if character.is_ascii() => format!(r"\x{code:02X}"),
            _ => format!(r"\x{{{code:X}}}"),
        }
    }

    fn is_posix(&self) -> bool {
        matches!(self.options.syntax, Syntax::Ere | Syntax::Bre)
    }
}

/// Every set that `nodes` read or test.
pub fn sets_in<'a>(nodes: impl Iterator<Item = &'a Node>) -> impl Iterator<Item = &'a Set> {
    nodes.filter_map(|node| match &node.kind {
        Kind::Set(set) => Some(set),
        Kind::Look(look) => Some(&look.set),
        _ => None,
    })
}

/// The members of `set` that are not in `other`. Both can be read as `unit`.
pub fn without(set: &Set, other: &Set, unit: Unit) -> Set {
    let outside = set.complement(unit);
    Set::new(unit, outside.ranges().iter().chain(other.ranges()).copied()).complement(unit)
}

/// The set that `written` stands for, if it is one.
fn read(written: &str, options: &Options) -> Option<Set> {
    match syntax::parse(written, options).ok()?.root.kind {
        Kind::Set(set) => Some(set),
        _ => None,
    }
}

/// What looks like a Unicode property in `source`, each also negated.
fn properties(source: &str) -> Vec<String> {
    let names = source.split('\\').skip(1).filter_map(|escape| {
        let rest = escape.strip_prefix(['p', 'P'])?;
        let name = rest.get(..=if rest.starts_with('{') { rest.find('}')? } else { 0 })?;
        name.chars().all(is_printable).then_some(name)
    });
    let mut names: Vec<&str> = names.collect();
    names.sort_unstable();
    names.dedup();
    names.truncate(MAX_PROPERTIES);
    names.iter().flat_map(|name| [format!(r"\p{name}"), format!(r"\P{name}")]).collect()
}
