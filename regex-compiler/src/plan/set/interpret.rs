//! Runs the plan of a set with no code generated.

use static_regex_format::CharMap;
use static_regex_runtime::engine::{self as runtime, Engine, Goal, Scan, Scratch, Span};
use static_regex_runtime::set::{self, Indices, Part};

use super::{Member, Product, SetPlan};

impl Engine for Member {
    fn search(
        &self,
        text: &[u8],
        at: usize,
        scratch: &mut Scratch,
        goal: Goal<'_>,
    ) -> Option<Span> {
        self.plan.interpret(|engine| engine.search(text, at, scratch, goal))
    }
}

impl SetPlan {
    /// The indices of the patterns that match in `text` from `at` on.
    pub fn interpret(&self, text: &[u8], at: usize) -> Vec<usize> {
        let mut found = Indices::new(self.len);
        self.search(text, at, Some(&mut found));
        (0..self.len).filter(|&index| found.contains(index)).collect()
    }

    /// Whether any does, as `is_match_at` finds out.
    pub fn interpret_any(&self, text: &[u8], at: usize) -> bool {
        self.search(text, at, None)
    }

    fn search(&self, text: &[u8], at: usize, found: Option<&mut Indices>) -> bool {
        let tables: Vec<ProductTables<'_>> = self.products.iter().map(ProductTables::of).collect();
        let products: Vec<set::Product<'_>> = tables.iter().map(ProductTables::view).collect();
        let (dispatch, others) = (self.dispatch.as_ref(), views(&self.others));
        let members = views(dispatch.map_or(&[], |it| &it.members));
        let dispatch = dispatch.map(|it| set::Dispatch {
            members: &members,
            buckets: &it.buckets,
            entries: &it.entries,
            followers: &it.followers,
        });
        let mut parts: Vec<&dyn Part> = products.iter().map(|it| it as &dyn Part).collect();
        parts.extend(dispatch.iter().map(|it| it as &dyn Part));
        parts.extend(others.iter().map(|it| it as &dyn Part));
        set::Patterns(&parts).search(text, at, found)
    }
}

fn views(members: &[Member]) -> Vec<set::Member<'_>> {
    members
        .iter()
        .map(|it| set::Member { index: it.index, gate: runtime::Gate::OPEN, engine: it })
        .collect()
}

/// What the runtime's `Product` borrows.
struct ProductTables<'a> {
    product: &'a Product,
    filtered: Vec<set::Member<'a>>,
    indices: Vec<u8>,
    wide: Option<runtime::Wide<'a>>,
    prefilter: Option<(Vec<u8>, Vec<Scan>)>,
}

impl<'a> ProductTables<'a> {
    fn of(product: &'a Product) -> Self {
        let wide = product.classifier.maps.as_ref().map(|maps| {
            runtime::Wide::new(maps.shared.map(), CharMap(&maps.own), &product.classifier.symbols)
        });
        let prefilter = product.prefilter.as_ref().map(|prefilter| {
            (prefilter.encode(), vec![runtime::scans::any as Scan; prefilter.factors.len()])
        });
        Self {
            product,
            filtered: views(&product.filtered),
            indices: product.encoded_indices(),
            wide,
            prefilter,
        }
    }

    fn view(&self) -> set::Product<'_> {
        let Product { rows, starts, classifier, gate, .. } = self.product;
        let longest = gate.longest.unwrap_or(usize::MAX);
        set::Product {
            filtered: &self.filtered,
            indices: &self.indices,
            rows,
            starts,
            classifier: runtime::Classifier { bytes: &classifier.bytes, edge: classifier.edge },
            wide: self.wide.as_ref(),
            gate: runtime::Gate { shortest: gate.shortest, longest, test: &gate.test },
            prefilter: self
                .prefilter
                .as_ref()
                .map(|(table, scans)| runtime::Prefilter { table, scans }),
        }
    }
}
