//! The plan of a set of patterns, of which a search asks only which ones match.
//!
//! Patterns share a product DFA as far as that stays small. The rest get an engine each, and a
//! table of their literals tells which are worth running. In a large set, all that have literals go
//! that way, since the table's one pass costs the same for any number of them.

mod automaton;
mod dispatch;
#[cfg(feature = "interpret")]
mod interpret;
mod member;
mod packing;
mod product;
mod trim;

use static_regex_format::MAX_PATTERNS_WITHOUT_ALLOC;
use static_regex_format::product::MAX_PATTERNS;

pub use dispatch::Dispatch;
pub use member::Member;
pub use product::Product;

use crate::Options;
use crate::language::Refusal;
use crate::options::Optimize;
use crate::prefilter::Literals;
use crate::tree::Pattern;
use crate::tuning::Switch;

/// For fewer patterns, a scan for each is quicker than a pass for all their literals.
const MIN_DISPATCHED: usize = 4;

/// Among more patterns that have literals, each is run too seldom to be worth a DFA.
const MAX_DISPATCHED_WITH_DFAS: usize = 32;

/// The searches that answer for a set. Each pattern is in one of them.
#[derive(Debug)]
pub struct SetPlan {
    /// How many patterns there are.
    pub len: usize,
    /// The DFAs that patterns share.
    pub products: Vec<Product>,
    /// The patterns that are picked by their literals.
    pub dispatch: Option<Dispatch>,
    /// The patterns that are always run.
    pub others: Vec<Member>,
}

impl SetPlan {
    /// Builds the automata that suit `patterns`.
    pub fn choose(patterns: &[Pattern], options: &Options) -> Result<Self, Refusal> {
        let (tuning, len) = (options.tuning, patterns.len());
        let trimmed =
            |pattern: &Pattern| trim::of(pattern, tuning).unwrap_or_else(|| pattern.clone());
        let patterns: Vec<Pattern> = patterns.iter().map(trimmed).collect();
        let wants = |off: Switch| options.optimize == Optimize::Speed && !tuning.has(off);
        let literals = match wants(Switch::NoDispatch) {
            true => dispatch::best_literals(&patterns),
            false => Vec::new(),
        };
        let literals_of = |index: usize| literals.get(index).and_then(Option::as_ref);

        let is_large = literals.iter().flatten().count() > MAX_PATTERNS;
        let mut candidates: Vec<(usize, Option<&Literals>)> =
            (0..len).map(|index| (index, literals_of(index))).collect();
        candidates
            .retain(|(_, literals)| wants(Switch::NoProduct) && !(is_large && literals.is_some()));
        let mut products = packing::pack(&candidates, &patterns, options)?;
        // `is_match` ends at the first match of any, and the shortest pattern is the likeliest.
        if let Some(first) = (0..products.len()).min_by_key(|&it| products[it].gate.shortest) {
            products.swap(0, first);
        }
        let mut is_shared = vec![false; len];
        for product in &products {
            let filtered = product.filtered.iter().map(|member| &member.index);
            filtered.chain(&product.indices).for_each(|&index| is_shared[index] = true);
        }

        let left = (0..len).filter(|&index| !is_shared[index]);
        let with_literals = left.clone().filter_map(literals_of).count();
        let seldom_run = match with_literals > MAX_DISPATCHED_WITH_DFAS {
            true => Options { tuning: tuning.with(Switch::Bytecode), ..options.clone() },
            false => options.clone(),
        };
        let (mut dispatched, mut others) = (Vec::new(), Vec::new());
        for index in left {
            if with_literals >= MIN_DISPATCHED && literals_of(index).is_some() {
                dispatched.push(Member::new(index, &patterns, &seldom_run)?);
            } else {
                others.push(Member::new(index, &patterns, options)?);
            }
        }
        let literals: Vec<&Literals> =
            dispatched.iter().filter_map(|it| literals_of(it.index)).collect();
        let dispatch = (!literals.is_empty()).then(|| Dispatch::new(dispatched, &literals));
        Ok(Self { len, products, dispatch, others })
    }

    /// What it is about the set that needs an allocator, if anything.
    pub fn needs_alloc(&self) -> Option<String> {
        if self.len > MAX_PATTERNS_WITHOUT_ALLOC {
            return Some(format!("a set of more than {MAX_PATTERNS_WITHOUT_ALLOC} patterns"));
        }
        let dispatched = self.dispatch.iter().flat_map(|dispatch| &dispatch.members);
        let filtered = self.products.iter().flat_map(|product| &product.filtered);
        filtered.chain(dispatched).chain(&self.others).find_map(|member| member.plan.needs_alloc())
    }
}
