//! Brings patterns to regular trees over one alphabet.

use super::Refusal;
use crate::Error;
use crate::alphabet::Alphabet;
use crate::options::Haystack;
use crate::simplify::simplify;
use crate::tree::{Assertion, Direction, Kind, Look, Node, Pattern, Set, Span, Unit};

/// For each pattern a regular tree that matches the same whole strings, and the alphabet of them all.
pub struct Operands {
    pub trees: Vec<Node>,
    pub alphabet: Alphabet,
}

impl Operands {
    /// The classes of `bytes` patterns are spelled out in UTF-8 if one pattern has a byte beyond ASCII,
    /// or if the expression `splits_characters`, as `!` and `reverse` do.
    pub fn new(patterns: &[Pattern], splits_characters: bool) -> Result<Self, Refusal> {
        let haystack = patterns.first().map_or(Haystack::Str, |pattern| pattern.haystack);
        let trees = patterns.iter().enumerate().map(|(index, pattern)| {
            regular(pattern).map_err(|error| Refusal { operand: Some(index), error })
        });
        let trees = trees.collect::<Result<Vec<Node>, Refusal>>()?;
        // A set of everything fixes the unit, even where the patterns are all ASCII.
        let anything = |unit: Unit| Node::new(Kind::Set(Set::any(unit)), Span::default());
        let any_character = anything(Unit::Char);
        let mut nodes: Vec<&Node> = trees.iter().collect();
        nodes.extend((haystack == Haystack::Str).then_some(&any_character));
        let reads_characters = haystack == Haystack::Str || !splits_characters;
        if let Some(alphabet) = reads_characters.then(|| Alphabet::of(&nodes, haystack)).flatten() {
            return Ok(Self { trees, alphabet });
        }
        if haystack == Haystack::Str {
            return Err(too_many_classes());
        }

        let branches = trees.iter().cloned().chain([anything(Unit::Byte)]).collect();
        let all = Node::new(Kind::Alternation(branches), Span::default());
        let (lowered, alphabet) = Alphabet::fit(&all, haystack).ok_or_else(|| not_bytes(&trees))?;
        Ok(Self { trees: lowered.children().take(trees.len()).cloned().collect(), alphabet })
    }
}

/// A regular tree that matches the same whole strings as `pattern`.
fn regular(pattern: &Pattern) -> Result<Node, Error> {
    let mut root = pattern.root.clone();
    if root.first_irregular().is_none() {
        return Ok(root);
    }
    drop_final_lookaheads(&mut root);
    // Simplification keeps the matches of a search, and between these anchors those are exactly
    // the whole strings.
    let span = root.span;
    let anchor = |assertion| Node::new(Kind::Look(Look::anchor(assertion)), span);
    let root =
        Node::concat(vec![anchor(Assertion::TextStart), root, anchor(Assertion::TextEnd)], span);
    let root = simplify(Pattern { root, ..pattern.clone() }).root;
    let culprit = root.descendants().find_map(|it| Some((it.kind.irregular_name()?, it.span)));
    let Some((name, span)) = culprit else { return Ok(root) };
    let help = "only patterns that have a finite automaton can be compared and combined";
    Err(Error::new(span, format!("this pattern is not regular: it has {name}"), help))
}

/// Drops the lookaheads that end a pattern and hold at the end of any text, such as PCRE's `$`.
fn drop_final_lookaheads(node: &mut Node) {
    match &mut node.kind {
        Kind::Lookaround(look)
            if look.direction == Direction::Forward
                && !look.negated
                && holds_at_end(&look.body) =>
        {
            node.kind = Kind::Empty;
        }
        Kind::Concat(parts) => parts.last_mut().into_iter().for_each(drop_final_lookaheads),
        Kind::Alternation(branches) => branches.iter_mut().for_each(drop_final_lookaheads),
        Kind::Group(_, body) => drop_final_lookaheads(body),
        _ => {}
    }
}

fn holds_at_end(node: &Node) -> bool {
    match &node.kind {
        Kind::Look(look) => look.assertion == Assertion::TextEnd,
        Kind::Repeat(repeat) => repeat.min == 0,
        Kind::Concat(parts) => parts.iter().all(holds_at_end),
        _ => false,
    }
}

fn too_many_classes() -> Refusal {
    let message = "the language is too large: it tells too many classes of characters apart";
    let error = Error::new(Span::default(), message, "use fewer distinct characters and classes");
    Refusal { operand: None, error }
}

/// Why `trees` cannot be read as bytes.
fn not_bytes(trees: &[Node]) -> Refusal {
    let is_wide_test =
        |node: &&Node| matches!(&node.kind, Kind::Look(look) if look.set.unit() == Unit::Char);
    let culprit = (0..).zip(trees).find_map(|(index, tree)| {
        tree.descendants().find(is_wide_test).map(|node| (index, node.span))
    });
    let (message, help) = match culprit {
        Some(_) => (
            "a test of Unicode characters cannot be part of a language of arbitrary bytes",
            "test ASCII instead, as `(?-u:\\b)` does, or set `unicode = false`",
        ),
        None => (
            "the language is too large: its Unicode classes have to be spelled out in bytes",
            "use smaller counts in repeats, or set `unicode = false`",
        ),
    };
    let (operand, span) = culprit.unzip();
    Refusal { operand, error: Error::new(span.unwrap_or_default(), message, help) }
}
