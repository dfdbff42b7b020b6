//! The plan of a leftmost-longest search for the strings of an expression over patterns.
//!
//! The language's DFA is turned back into an NFA, and from there gets the automata of any regular
//! pattern. It has no tree, so the prefilter comes from *covers*: trees that match all of its
//! strings, and others too.

use super::regular::{first_allowance, needs_fallback};
use super::{DfaBuilder, Engine, MaxArms, Plan, RegularPlan};
use crate::automaton::{Automaton, Form};
use crate::language::{Expression, Graph, Language, Operator, Refusal, too_large};
use crate::prefilter::Prefilter;
use crate::program::Program;
use crate::simplify::simplify;
use crate::tree::{Kind, Node, Pattern, Preference, Span};
use crate::{Error, Options};

/// How many covers are searched for factors, besides the outline.
const MAX_COVERS: usize = 4;

impl Plan {
    /// Builds the automata that search for `expression`, whose operands index `patterns`. The
    /// plan's own pattern is only an outline of it.
    pub fn of_expression(
        expression: &Expression,
        patterns: &[Pattern],
        options: &Options,
    ) -> Result<Self, Refusal> {
        Self::of_language(expression, patterns, options, false)
    }

    /// The same, with a program even where the DFA would do if it `wants_program`.
    pub(crate) fn of_language(
        expression: &Expression,
        patterns: &[Pattern],
        options: &Options,
        wants_program: bool,
    ) -> Result<Self, Refusal> {
        let language = Language::of(expression, patterns)?;
        if language.is_empty() {
            let help = "each operand stands for the strings that it matches whole; to mean \
                        \"contains\", write `.*` on both sides of it";
            let error = Error::new(Span::default(), "the result matches no string", help);
            return Err(Refusal { operand: None, error });
        }
        let pattern = Pattern {
            preference: Preference::Longest,
            ..super::without_groups(language.outline(), patterns[0].haystack)
        };
        let prefilter = prefilter(&pattern, covers(expression, patterns), options);
        let automata = automata(&language, &pattern, &prefilter, options, wants_program)
            .ok_or_else(|| too_large(None, Span::default()))?;
        Ok(Self {
            pattern,
            drops_final_newline: false,
            prefilter,
            engine: Engine::Regular(Box::new(automata)),
        })
    }
}

fn automata(
    language: &Language,
    outline: &Pattern,
    prefilter: &Prefilter,
    options: &Options,
    wants_program: bool,
) -> Option<RegularPlan> {
    let graph = Graph::of(language)?;
    let mut source =
        DfaBuilder::new(&graph.labels, outline).filter(|source| graph.fits(&source.node))?;
    source.nfa = graph.nfa(&source.node);
    let dfa = source.minimal(None, (source.budget(None), MaxArms::Usual), options)?;
    let falls_back = needs_fallback(prefilter, options.tuning);
    // A program reads characters, so it takes the labels as they were.
    let program = (falls_back || wants_program).then(|| {
        let automaton = Automaton::of_nfa(graph.nfa(&graph.labels));
        Program::new(&automaton, outline, Form::Searching, None, options)
    });
    let first_allowance = program
        .as_ref()
        .filter(|_| falls_back)
        .map(|program| first_allowance(program, options.tuning));
    Some(RegularPlan {
        dfa: Some(dfa),
        code: None,
        program,
        ranking: None,
        first_allowance,
        has_second_pass: false,
        has_own_entry: prefilter.anchored,
    })
}

/// What the outline tells of the starts of matches, with the best factors of any cover.
fn prefilter(outline: &Pattern, covers: Vec<Node>, options: &Options) -> Prefilter {
    // That a cover's failure rules out later offsets says nothing of the language's failures.
    let mut prefilter = Prefilter { skipped_runs: None, ..Prefilter::of(outline, options) };
    for root in covers.into_iter().take(MAX_COVERS) {
        let other =
            Prefilter::of(&simplify(super::without_groups(root, outline.haystack)), options);
        prefilter.length.min = prefilter.length.min.max(other.length.min);
        prefilter.length.max = prefilter.length.max.or(other.length.max);
        if other.hit_rate() < prefilter.hit_rate() {
            (prefilter.factors, prefilter.is_dense) = (other.factors, other.is_dense);
        }
    }
    prefilter
}

/// The covers that the operands of `expression` provide.
fn covers(expression: &Expression, patterns: &[Pattern]) -> Vec<Node> {
    match expression {
        Expression::Operand(index) if patterns[*index].root.first_irregular().is_none() => {
            let mut root = patterns[*index].root.clone();
            drop_looks(&mut root);
            vec![root]
        }
        Expression::Binary(operator, sides) => {
            let (mut left, mut right) = (covers(&sides[0], patterns), Vec::new());
            if *operator != Operator::Minus {
                right = covers(&sides[1], patterns);
            }
            if *operator != Operator::Or {
                left.append(&mut right);
                return left;
            }
            let (Some(left), Some(right)) = (left.pop(), right.pop()) else { return Vec::new() };
            vec![Node::new(Kind::Alternation(vec![left, right]), Span::default())]
        }
        _ => Vec::new(),
    }
}

/// An operand's tests see the ends of its own string, and say nothing of the text around a match.
fn drop_looks(node: &mut Node) {
    if let Kind::Look(_) = node.kind {
        node.kind = Kind::Empty;
    }
    node.children_mut().for_each(drop_looks);
}
