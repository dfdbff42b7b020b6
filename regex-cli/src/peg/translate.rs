//! Makes a rule of each NFA state, in each situation that it is reached in.
//!
//! A loop whose body can match nothing would be left-recursive. So a rule also knows what has
//! happened since the last character, and does with an empty iteration what the dialect does.

use std::collections::BTreeSet;

use static_regex_compiler::automaton::Automaton;
use static_regex_compiler::hash::{Interner, Map};
use static_regex_compiler::nfa::{Irregular, MarkId, Nfa, State, StateId};
use static_regex_compiler::tree::{Kind, Look, Node, Pattern, Preference, Set, SubroutineId, Unit};

use super::grammar::{Grammar, Item, Sequence};
use super::neighbors::{self, Piece, Previous, Verdict};
use super::refusal::{refusal, too_large};
use crate::failure::Result;

/// The most rules, before those that are used once are written in place.
const MAX_RULES: usize = 200_000;
/// The most states that all the ε-closures of one translation may visit together.
const MAX_VISITS: usize = 2_000_000;

/// What is translated.
pub struct DfaBuilder<'a> {
    pub nfa: &'a Nfa,
    /// The automaton of `nfa`, if it may have calls.
    pub automaton: Option<&'a Automaton>,
    pub pattern: &'a Pattern,
    pub unit: Unit,
}

/// A state, and all that its rule depends on.
#[derive(Clone, Eq, Hash, PartialEq)]
struct Situation {
    state: StateId,
    previous: Previous,
    /// The loops whose iteration is empty so far. PCRE2 leaves such a loop.
    empty_loops: BTreeSet<MarkId>,
    /// The choices made at this offset. The `regex` crate drops a path that comes back to one.
    choices: BTreeSet<StateId>,
}

impl Situation {
    fn after(previous: Previous, state: StateId) -> Self {
        Self { state, previous, empty_loops: BTreeSet::new(), choices: BTreeSet::new() }
    }

    fn at(&self, state: StateId) -> Self {
        Self { state, ..self.clone() }
    }
}

pub fn grammar(source: DfaBuilder<'_>) -> Result<Grammar> {
    let DfaBuilder { nfa, pattern, unit, .. } = source;
    let mut translator = Translator {
        drops_revisits: pattern.preference == Preference::First && pattern.root.has_empty_loop(),
        looks_back: nfa.states.iter().any(|state| look_back(state).is_some()),
        source,
        situations: Interner::default(),
        pieces: Map::default(),
        visits: 0,
    };
    let start = translator.then([], Situation::after(Previous::Start, nfa.start))?;
    let mut rules = Vec::new();
    while let Some(situation) = translator.situations.values.get(rules.len()).cloned() {
        if rules.len() == MAX_RULES {
            return Err(too_large());
        }
        rules.push(translator.rule(situation)?);
    }
    Ok(Grammar::new(start, rules, unit))
}

struct Translator<'a> {
    source: DfaBuilder<'a>,
    /// Whether a loop can be empty and follows the `regex` crate, so that situations need `choices`.
    drops_revisits: bool,
    /// Whether any assertion tests the previous character, as `\b` does.
    looks_back: bool,
    /// The situation of each rule.
    situations: Interner<Situation>,
    /// A counted repeat has one class before one test many times, and cutting up `\w` is slow.
    pieces: Map<(&'a Set, Vec<&'a Look>), Vec<Piece>>,
    visits: usize,
}

impl<'a> Translator<'a> {
    /// `items`, then the rule of `situation` unless that is the end. There is none if it fails.
    fn then(
        &mut self,
        items: impl IntoIterator<Item = Item>,
        mut situation: Situation,
    ) -> Result<Option<Sequence>> {
        let mut sequence: Sequence = items.into_iter().collect();
        loop {
            situation.state = match self.source.nfa[situation.state] {
                State::Open(_, next) | State::Close(_, next) => next,
                State::Irregular(Irregular::Mark(mark, next)) => {
                    situation.empty_loops.insert(mark);
                    next
                }
                State::Irregular(Irregular::IfAtMark(mark, exit, again)) => {
                    if situation.empty_loops.remove(&mark) { exit } else { again }
                }
                State::Match | State::Irregular(Irregular::Commit { .. } | Irregular::Return) => {
                    return Ok(Some(sequence));
                }
                _ if situation.choices.contains(&situation.state) => return Ok(None),
                _ => break,
            };
        }
        // Forgetting what cannot matter any more lets paths share rules.
        if situation.previous != Previous::Unknown && self.looks_from(situation.state)?.is_empty() {
            situation.previous = Previous::Unknown;
        }
        if !situation.choices.is_empty() {
            situation.choices = &situation.choices & &self.before_reading(situation.state)?;
        }
        sequence.push(Item::Rule(self.situations.intern(&situation) as usize));
        Ok(Some(sequence))
    }

    fn rule(&mut self, mut here: Situation) -> Result<Vec<Sequence>> {
        let (nfa, unit) = (self.source.nfa, self.source.unit);
        let mut alternatives = Vec::new();
        match nfa[here.state] {
            State::Consume(ref set, next) => {
                let key = (set, self.looks_from(next)?);
                let cut = |(set, looks): &(&Set, Vec<&Look>)| neighbors::pieces(set, looks, unit);
                for (piece, previous) in self.pieces.entry(key).or_insert_with_key(cut).clone() {
                    let after = Situation::after(previous, next);
                    alternatives.extend(self.then([Item::Class(piece)], after)?);
                }
            }
            State::Split(ref branches) => {
                here.choices.extend(self.drops_revisits.then_some(here.state));
                for &branch in branches {
                    alternatives.extend(self.then([], here.at(branch))?);
                }
            }
            State::Assert(ref look, next) => {
                alternatives.extend(match neighbors::verdict(look, here.previous, unit) {
                    Verdict::Holds => self.then([], here.at(next))?,
                    Verdict::Fails => None,
                    Verdict::Predicate(test) => self.then([test], here.at(next))?,
                    Verdict::Unknown => {
                        return Err(refusal(
                            "an anchor or boundary after an atomic group or a call",
                        ));
                    }
                });
            }
            State::Irregular(Irregular::Try { body, commit, otherwise }) => {
                return self.attempt(&here, body, commit, otherwise);
            }
            State::Irregular(Irregular::Call { entry, next }) => {
                alternatives.extend(self.call(&here, entry, next)?);
            }
            _ => unreachable!("the other states are passed over, or their constructs refused"),
        }
        Ok(alternatives)
    }

    /// The alternatives of an atomic group, a lookahead, or a conditional on one.
    fn attempt(
        &mut self,
        here: &Situation,
        body: StateId,
        commit: StateId,
        otherwise: Option<StateId>,
    ) -> Result<Vec<Sequence>> {
        let State::Irregular(Irregular::Commit { rewind, next }) = self.source.nfa[commit] else {
            unreachable!("a try ends in a commit")
        };
        let inside = self.then([], Situation::after(here.previous, body))?;
        let inside = Item::Choice(inside.into_iter().collect());
        if !rewind {
            if !here.empty_loops.is_empty() && self.before_reading(body)?.contains(&commit) {
                return Err(refusal("a loop over an atomic group that may match nothing"));
            }
            let after = Situation::after(Previous::Unknown, next);
            return Ok(self.then([inside], after)?.into_iter().collect());
        }
        let mut alternatives = Vec::new();
        for (is_positive, next) in [(true, Some(next)), (false, otherwise)] {
            if let Some(next) = next {
                let test = Item::ahead(is_positive, inside.clone());
                alternatives.extend(self.then([test], here.at(next))?);
            }
        }
        Ok(alternatives)
    }

    /// A subroutine call and what follows it. A rule gives only its first match, which is enough if
    /// nothing follows or there is no other.
    fn call(
        &mut self,
        here: &Situation,
        entry: StateId,
        next: StateId,
    ) -> Result<Option<Sequence>> {
        let callee = self.source.automaton.and_then(|it| it.scopes[entry.index()].subroutine);
        let body = callee.map(|it| &self.source.pattern.subroutines[it.0 as usize].body);
        let rest = self.then([], Situation::after(Previous::Unknown, next))?;
        let is_last = rest.as_ref().is_none_or(Vec::is_empty);
        if !is_last && !body.is_some_and(|body| has_one_end(body, callee)) {
            return Err(refusal("a subroutine call that may be backtracked into"));
        }
        if !here.empty_loops.is_empty() && body.is_some_and(Node::is_nullable) {
            return Err(refusal("a loop over a subroutine call that may match nothing"));
        }
        let call = self.then([], Situation::after(here.previous, entry))?;
        Ok(call.zip(rest).map(|(call, rest)| [call, rest].concat()))
    }

    /// The tests of the previous character that `state` leads to before it reads.
    fn looks_from(&mut self, state: StateId) -> Result<Vec<&'a Look>> {
        if !self.looks_back {
            return Ok(Vec::new());
        }
        let nfa = self.source.nfa;
        let mut looks = Interner::default();
        let states = self.before_reading(state)?.into_iter();
        states.filter_map(|state| look_back(&nfa[state])).for_each(|look| _ = looks.intern(&look));
        Ok(looks.values)
    }

    /// The states that `first` may lead to at the same offset.
    fn before_reading(&mut self, first: StateId) -> Result<BTreeSet<StateId>> {
        let (nfa, mut reached, mut pending) = (self.source.nfa, BTreeSet::new(), vec![first]);
        while let Some(id) = pending.pop() {
            if reached.insert(id) && !matches!(nfa[id], State::Consume(..)) {
                pending.extend(nfa[id].successors());
                if let State::Irregular(Irregular::Try { commit, .. }) = nfa[id]
                    && let State::Irregular(Irregular::Commit { rewind: true, .. }) = nfa[commit]
                {
                    pending.push(commit);
                }
            }
        }
        self.visits += reached.len();
        if self.visits > MAX_VISITS { Err(too_large()) } else { Ok(reached) }
    }
}

fn look_back(state: &State) -> Option<&Look> {
    match state {
        State::Assert(look, _) if neighbors::looks_back(look.assertion) => Some(look),
        _ => None,
    }
}

/// Whether `node`, in the body of `subroutine`, has at most one match from any offset.
fn has_one_end(node: &Node, subroutine: Option<SubroutineId>) -> bool {
    match &node.kind {
        Kind::Atomic(_) | Kind::Lookaround(_) => true,
        Kind::Alternation(_) => false,
        Kind::Repeat(repeat) if repeat.max != Some(repeat.min) => false,
        Kind::Call(callee) => Some(*callee) == subroutine,
        _ => node.children().all(|child| has_one_end(child, subroutine)),
    }
}
