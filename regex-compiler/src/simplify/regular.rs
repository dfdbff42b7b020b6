//! Finds the patterns that are regular although they use Perl's constructs.

use crate::tree::{
    Assertion, Case, Direction, GroupId, Kind, Look, Lookaround, Node, Pattern, Repeat, Set,
};

/// The most members of a set whose backreferences are spelled out. That of `(["'])` has two.
const MAX_MEMBERS: usize = 4;
/// The most nodes, and iterations of a counted repeat, that are copied for each member.
const MAX_COPIED: usize = 64;

/// A lookaround as [`Look`]s, if it sees only one character, as `(?!\d)` and `(?<=^|,)` do.
pub fn as_looks(lookaround: &Lookaround) -> Option<Node> {
    let Lookaround { body, direction, negated } = lookaround;
    let test = |node: &Node| {
        let look = match (&node.kind, direction, negated) {
            (Kind::Set(set), Direction::Forward, false) => (Assertion::Next, set),
            (Kind::Set(set), Direction::Forward, true) => (Assertion::NotNext, set),
            (Kind::Set(set), Direction::Backward, false) => (Assertion::Previous, set),
            (Kind::Set(set), Direction::Backward, true) => (Assertion::NotPrevious, set),
            (Kind::Look(look), _, false) => (look.assertion, &look.set),
            _ => return None,
        };
        Some(Node::new(Kind::Look(Look { assertion: look.0, set: look.1.clone() }), node.span))
    };
    let Kind::Alternation(branches) = &body.kind else { return test(body) };
    let tests = branches.iter().map(test).collect::<Option<Vec<Node>>>()?;
    Some(Node::new(
        if *negated { Kind::Concat(tests) } else { Kind::Alternation(tests) },
        body.span,
    ))
}

/// A regular tree with the matches and groups of `pattern`, if these rules find one.
pub fn equivalent(pattern: &Pattern) -> Option<Node> {
    let mut root = pattern.root.clone();
    unfold_possessive(&mut root);
    spell_out_backrefs(&mut root);
    (root.first_irregular().is_none() && !root.has_empty_loop()).then_some(root)
}

/// `c*+` is `c*(?!c)`: a loop that must not stop before a member has nothing to give back.
fn unfold_possessive(node: &mut Node) {
    node.children_mut().for_each(unfold_possessive);
    let Kind::Atomic(body) = &node.kind else { return };
    let Kind::Repeat(repeat) = &body.kind else { return };
    if let Repeat { body: Node { kind: Kind::Set(set), .. }, max: None, greedy: true, .. } =
        &**repeat
    {
        let stop = Kind::Look(Look { assertion: Assertion::NotNext, set: set.clone() });
        node.kind = Kind::Concat(vec![(**body).clone(), Node::new(stop, node.span)]);
    }
}

/// `(["']).*?\1` is `(").*?"|(').*?'`, where the group runs exactly once and before its references.
fn spell_out_backrefs(root: &mut Node) {
    let Kind::Concat(parts) = &root.kind else { return };
    let found = parts.iter().enumerate().find_map(|(index, part)| match &part.kind {
        Kind::Group(group, body) => match &body.kind {
            Kind::Set(set) if set.len() <= MAX_MEMBERS => Some((index, *group, set)),
            _ => None,
        },
        _ => None,
    });
    let Some((index, group, set)) = found else { return };
    let tail = Node::new(Kind::Concat(parts[index + 1..].to_vec()), root.span);
    let is_obstacle = |node: &Node| match &node.kind {
        Kind::Group(other, _) => *other == group,
        Kind::Repeat(repeat) => repeat.max.unwrap_or(repeat.min) as usize > MAX_COPIED,
        _ => false,
    };
    if tail.descendants().count() > MAX_COPIED || tail.descendants().any(is_obstacle) {
        return;
    }
    let members = set.ranges().iter().flat_map(|&(first, last)| first..=last);
    let branches = members.map(|code| {
        let member = Set::new(set.unit(), [(code, code)]);
        let (mut tail, span) = (tail.clone(), parts[index].span);
        substitute(&mut tail, group, &member);
        let body = Box::new(Node::new(Kind::Set(member), span));
        Node::concat(vec![Node::new(Kind::Group(group, body), span), tail], root.span)
    });
    let choice = Node::new(Kind::Alternation(branches.collect()), root.span);
    root.kind = Kind::Concat([&parts[..index], &[choice]].concat());
}

/// Puts `member` in place of each reference to `group` that can match nothing else.
fn substitute(node: &mut Node, group: GroupId, member: &Set) {
    match &node.kind {
        Kind::Backref(backref) if backref.groups == [group] => {
            let has_no_case = |code: u32| code < 0x80 && !(code as u8).is_ascii_alphabetic();
            if backref.case == Case::Exact || member.only().is_some_and(has_no_case) {
                node.kind = Kind::Set(member.clone());
            }
        }
        _ => {
            node.children_mut().for_each(|child| substitute(child, group, member));
            let Kind::Lookaround(lookaround) = &node.kind else { return };
            if let Some(looks) = as_looks(lookaround) {
                *node = looks;
            }
        }
    }
}
