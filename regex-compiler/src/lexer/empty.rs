//! Finds the rules that can match the empty string, on which a lexer would never move on.

use super::Rule;
use super::members::Share;
use crate::dfa::{Dfa, Transition};
use crate::tree::{Kind, Node, Pattern};

/// Their numbers, ascending. A DFA tells for sure, and any other rule is judged by its shape.
pub fn rules(rules: &[Rule], shares: &[Share]) -> Vec<usize> {
    let mut is_empty = vec![false; rules.len()];
    for share in shares {
        match share {
            Share::Alone(number) => is_empty[*number] = may_be_empty(&rules[*number].pattern),
            Share::Together(members) => {
                members
                    .own
                    .iter()
                    .for_each(|(number, dfa)| is_empty[*number] = may_offer_empty(dfa));
            }
        }
    }
    (0..rules.len()).filter(|&number| is_empty[number]).collect()
}

/// Whether the empty match can be the offer: a start state accepts, and no longer match is sure to follow.
fn may_offer_empty(dfa: &Dfa) -> bool {
    let mut starts = dfa.starts.clone();
    starts.dedup();
    let first_steps = starts.into_iter().flat_map(|start| dfa.row(start));
    let accepting: Vec<&Transition> = first_steps.filter(|it| it.action.0 != 0).collect();
    !accepting.is_empty() && {
        let can_fail = dfa.can_fail();
        accepting.iter().any(|it| can_fail[it.next.index()])
    }
}

/// Unlike [`Node::is_nullable`], this follows references and calls, so that `(?=(\w+))\1` passes.
fn may_be_empty(pattern: &Pattern) -> bool {
    let mut known = Nullable {
        groups: vec![pattern.unset_backrefs_match_empty; pattern.group_count()],
        subroutines: vec![false; pattern.subroutines.len()],
        has_grown: true,
    };
    let mut is_empty = false;
    while std::mem::take(&mut known.has_grown) {
        for (index, body) in pattern.subroutines_both_ways() {
            if known.visit(body) && !known.subroutines[index] {
                (known.subroutines[index], known.has_grown) = (true, true);
            }
        }
        is_empty = known.visit(&pattern.root);
    }
    is_empty
}

/// The groups and subroutines that may match the empty string. They grow to a least fixed point.
struct Nullable {
    groups: Vec<bool>,
    subroutines: Vec<bool>,
    has_grown: bool,
}

impl Nullable {
    /// Whether `node` may be empty. It notes the same of each group inside.
    fn visit(&mut self, node: &Node) -> bool {
        let inside: Vec<bool> = node.children().map(|child| self.visit(child)).collect();
        match &node.kind {
            Kind::Set(_) => false,
            Kind::Concat(_) | Kind::Atomic(_) => !inside.contains(&false),
            Kind::Alternation(_) => inside.contains(&true),
            Kind::Conditional(..) => inside[inside.len() - 2..].contains(&true),
            Kind::Repeat(repeat) => repeat.min == 0 || inside[0],
            Kind::Group(group, _) => {
                let known = &mut self.groups[group.0 as usize];
                self.has_grown |= inside[0] && !*known;
                *known |= inside[0];
                inside[0]
            }
            Kind::Backref(backref) => backref.groups.iter().any(|it| self.groups[it.0 as usize]),
            Kind::Call(subroutine) => self.subroutines[subroutine.0 as usize],
            Kind::Empty | Kind::Look(_) | Kind::Lookaround(_) | Kind::Keep => true,
        }
    }
}
