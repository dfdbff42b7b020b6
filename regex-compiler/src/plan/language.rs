//! The plan of a leftmost-longest search for the strings of an expression over patterns.
//!
//! The language's DFA is turned back into an NFA, and from there gets the automata of any regular
//! pattern. It has no tree, so the prefilter comes from *covers*: trees that match all of its
//! strings, and others too.

use super::dfa::fallback;
use super::{DfaPlan, Engine, Fallback, Groups, Plan};
use crate::Error;
use crate::dfa::Goal;
use crate::language::{Expression, Graph, Language, Operator, Refusal, too_large};
use crate::layout::{Table, Workshop};
use crate::prefilter::Starts;
use crate::simplify::simplify;
use crate::simulation::Simulation;
use crate::tree::{Direction, Kind, Node, Pattern, Preference, Span};
use crate::tuning::{Switch, Tuning};

/// How many covers are surveyed for a landmark, besides the outline.
const MAX_COVERS: usize = 4;

impl Plan {
    /// Builds the automata that search for `expression`, whose operands index `patterns`. The
    /// plan's own pattern is only an outline of it.
    pub fn of_expression(
        expression: &Expression,
        patterns: &[Pattern],
        tuning: Tuning,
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
        let starts = starts(&pattern, covers(expression, patterns), tuning);
        let dfa = automata(&language, &pattern, &starts, tuning)
            .ok_or_else(|| too_large(None, Span::default()))?;
        let (engine, always_falls_back) =
            (Engine::Dfa(Box::new(dfa)), tuning.has(Switch::Fallback));
        Ok(Self { pattern, drops_final_newline: false, starts, engine, always_falls_back })
    }
}

fn automata(
    language: &Language,
    outline: &Pattern,
    starts: &Starts,
    tuning: Tuning,
) -> Option<DfaPlan> {
    let graph = Graph::of(language)?;
    let mut workshop = Workshop::new(&graph.labels, outline.haystack, tuning)?;
    if !graph.fits(&workshop.node) {
        return None;
    }
    workshop.nfa = graph.nfa(&workshop.node, Direction::Forward);
    let matcher = workshop.matcher(Goal::Longest)?;
    let reversed = || graph.nfa(&workshop.node, Direction::Backward);
    let fallback = fallback(&workshop, Goal::Longest, &matcher, starts, tuning, &reversed);
    // The simulation steps by characters, so it reads the labels as they were.
    let simulation = matches!(fallback, Fallback::Simulated)
        .then(|| Simulation::new(outline, &graph.nfa(&graph.labels, Direction::Forward), tuning));
    Some(DfaPlan {
        simulation,
        table: Table::paired(&matcher.dfa),
        field: None,
        nfa_states: workshop.nfa.states.len(),
        alphabet: workshop.alphabet,
        classifier: workshop.classifier,
        matcher,
        groups: Groups::None,
        fallback,
    })
}

/// What the outline tells of the starts of matches, with the best landmark of any cover.
fn starts(outline: &Pattern, covers: Vec<Node>, tuning: Tuning) -> Starts {
    // That a cover's failure rules out later offsets says nothing of the language's failures.
    let mut starts = Starts { hopeless: None, ..Starts::of(outline, tuning) };
    let hit_rate = |starts: &Starts| starts.landmark.as_ref().map_or(1.0, |it| it.hit_rate);
    for root in covers.into_iter().take(MAX_COVERS) {
        let other = Starts::of(&simplify(super::without_groups(root, outline.haystack)), tuning);
        starts.length.min = starts.length.min.max(other.length.min);
        starts.length.max = starts.length.max.or(other.length.max);
        if hit_rate(&other) < hit_rate(&starts) {
            starts.landmark = other.landmark;
        }
    }
    starts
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
