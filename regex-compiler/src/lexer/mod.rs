//! Plans a lexer: which of several *rules* matches at an offset, and how far.
//!
//! The regular rules share one minimal DFA, the product of their own, whose accepting transitions name
//! a rule. A rule that is irregular, or whose DFA is huge, has an engine of its own that is *pinned*: it
//! matches only at the offset. Each such DFA or engine is a *matcher*, and its match there is its *offer*.
//! The longest offer wins (maximal munch). The `find_iter` of an enum that derives `FromRegex` uses the
//! same plan, but there the first offer wins.

mod emit;
mod empty;
mod groups;
mod keywords;
mod members;
mod overrun;
mod product;
mod shadowed;
mod shared;

pub use emit::Scanner;
pub use groups::{Bound, GroupPlan};
pub use keywords::Keywords;
pub use shadowed::Shadowed;
pub use shared::SharedDfa;

use members::{Share, share};

use crate::options::Optimize;
use crate::plan::Plan;
use crate::prefilter::Prefilter;
use crate::simplify::simplify;
use crate::tree::{Kind, Pattern};
use crate::tuning::Switch;
use crate::{Error, Options};

/// The most rules: the runtime's tables have 16 bits for one.
pub const MAX_RULES: usize = 0xFFFF;

/// One pattern of a lexer. Of two rules, the earlier wins a tie.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What it matches.
    pub pattern: Pattern,
    /// How it is compiled.
    pub options: Options,
    /// The variant that it makes, or `None` if its matches are skipped. The rules of a variant are
    /// neighbours, and skipped ones come last.
    pub variant: Option<usize>,
    /// Whether the variant's fields need its groups.
    pub wants_groups: bool,
}

/// Which of the rules that match at one offset wins.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Winner {
    /// That with the longest match.
    Longest,
    /// The first, as in an alternation.
    First,
}

/// What makes an offer at each offset.
#[derive(Debug)]
pub enum RuleMatcher {
    /// The DFA of some regular rules.
    Dfa(Box<SharedDfa>),
    /// The engine of the rule with this number.
    Engine(usize, Box<Plan>),
}

/// What finds the offsets where a rule may match, in a search under [`Winner::First`].
#[derive(Debug)]
pub enum StartFinder {
    /// Its prefilter, if it is in a DFA.
    Prefilter(Prefilter),
    /// Otherwise, an ordinary search for it.
    Search(Box<Plan>),
}

/// Why there is no lexer.
#[derive(Debug)]
pub enum Refusal {
    /// The rule with this number has a fault.
    Rule(usize, Error),
    /// The rule with this number can match the empty string.
    Empty(usize),
    /// A variant can never win.
    Shadowed(Shadowed),
}

/// The plan of a lexer.
#[derive(Debug)]
pub struct Lexer {
    /// The rules, simplified.
    pub rules: Vec<Rule>,
    /// Which of them wins.
    pub winner: Winner,
    /// What matches them. Under [`Winner::First`] these are in the order of their rules.
    pub matchers: Vec<RuleMatcher>,
    /// For each rule, how its groups are found if they are wanted.
    pub groups: Vec<Option<GroupPlan>>,
    /// Under [`Winner::First`], what finds the starts of each rule.
    pub start_finders: Vec<StartFinder>,
}

impl Lexer {
    /// The plan that cuts a text into the longest matches of `rules`.
    pub fn of_tokens(rules: Vec<Rule>) -> Result<Self, Vec<Refusal>> {
        let rules = prepare(rules)?;
        let shares = share(&rules, &Vec::from_iter(0..rules.len()), Winner::Longest);
        let empty = empty::rules(&rules, &shares);
        let refusals: Vec<Refusal> = match empty.is_empty() {
            true => {
                shadowed::variants(&rules, &shares).into_iter().map(Refusal::Shadowed).collect()
            }
            false => empty.into_iter().map(Refusal::Empty).collect(),
        };
        if !refusals.is_empty() {
            return Err(refusals);
        }
        Self::new(rules, shares, Winner::Longest).map_err(|refusal| vec![refusal])
    }

    /// The plan that searches for `rules` as for the branches of an alternation.
    pub fn of_alternation(rules: Vec<Rule>) -> Result<Self, Vec<Refusal>> {
        let mut rules = prepare(rules)?;
        let shares = share(&rules, &Vec::from_iter(0..rules.len()), Winner::First);
        let mut start_finders = Vec::new();
        for (number, Rule { pattern, options, .. }) in rules.iter_mut().enumerate() {
            if !shares.iter().any(|share| matches!(share, Share::Alone(it) if *it == number)) {
                start_finders.push(StartFinder::Prefilter(Prefilter::of(pattern, options)));
                continue;
            }
            let plan =
                Plan::choose(pattern, options).map_err(|it| vec![Refusal::Rule(number, it)])?;
            start_finders.push(StartFinder::Search(Box::new(plan)));
            // Its pinned engine then runs only where that search has found a match, so it may be slow.
            options.optimize = Optimize::Size;
        }
        let lexer = Self::new(rules, shares, Winner::First).map_err(|refusal| vec![refusal])?;
        Ok(Self { start_finders, ..lexer })
    }

    fn new(rules: Vec<Rule>, shares: Vec<Share>, winner: Winner) -> Result<Self, Refusal> {
        let mut is_shared = vec![true; rules.len()];
        let mut matchers = Vec::new();
        for share in shares {
            match share {
                Share::Together(members) => {
                    let dfas = SharedDfa::all(&rules, *members, winner);
                    matchers.extend(dfas.into_iter().map(|dfa| RuleMatcher::Dfa(Box::new(dfa))));
                }
                Share::Alone(number) => {
                    is_shared[number] = false;
                    let plan = rules[number].pinned().map_err(|it| Refusal::Rule(number, it))?;
                    matchers.push(RuleMatcher::Engine(number, Box::new(plan)));
                }
            }
        }
        let mut groups = Vec::new();
        for (number, rule) in rules.iter().enumerate() {
            let own = rule.wants_groups.then(|| GroupPlan::of(rule, is_shared[number])).transpose();
            groups.push(own.map_err(|error| Refusal::Rule(number, error))?);
        }
        Ok(Self { rules, winner, matchers, groups, start_finders: Vec::new() })
    }
}

impl Rule {
    /// The plan of an engine that matches this rule only at the offset that it is given.
    fn pinned(&self) -> Result<Plan, Error> {
        Plan::pinned(&self.pattern, &self.options)
    }

    /// Fails if a match can start elsewhere than where it is sought.
    fn check_start(&self) -> Result<(), Error> {
        let mut nodes = self.pattern.nodes();
        let Some(keep) = nodes.find(|node| matches!(node.kind, Kind::Keep)) else { return Ok(()) };
        let help = "a token starts where the last one ended; put the part that you want in a group";
        Err(Error::new(keep.span, "`\\K` cannot be used in a lexer", help))
    }
}

/// Checks `rules`, and simplifies their patterns.
fn prepare(rules: Vec<Rule>) -> Result<Vec<Rule>, Vec<Refusal>> {
    let (mut prepared, mut refusals) = (Vec::new(), Vec::new());
    for (number, mut rule) in rules.into_iter().enumerate() {
        if number == MAX_RULES {
            let message = format!("there are more than {MAX_RULES} patterns");
            let error = Error::new(rule.pattern.root.span, message, "join some of them with `|`");
            refusals.push(Refusal::Rule(number, error));
        }
        refusals.extend(rule.check_start().err().map(|error| Refusal::Rule(number, error)));
        if !rule.options.tuning.has(Switch::NoSimplify) {
            rule.pattern = simplify(rule.pattern);
        }
        prepared.push(rule);
    }
    if refusals.is_empty() { Ok(prepared) } else { Err(refusals) }
}
