//! Turns a graph into nested blocks and loops, since Rust has no `goto`.
//!
//! Nodes are laid out so that edges run forwards, each after a labelled block that ends where it
//! begins: a forward edge is a `break`. Each cycle becomes a loop, and an edge back to its head a
//! `continue`. Only a cycle with several ways in needs a variable that says where to go.
//!
//! ```text
//! 'to_2: {
//!     'to_1: { … break 'to_1 … }
//!     'loop_1: loop { … continue 'loop_1 … break 'to_2 … }
//! }
//! …
//! ```

use crate::emit::literal::{list, mentions};

/// For each node, the statements that jump to it from the place at hand.
pub type Jumps = [String];

/// Lays out the nodes that `entries` reach. `enter` gives the code before the first node and `node`
/// that of each; both must end by jumping or by leaving.
pub fn nest(
    successors: &[Vec<usize>],
    entries: &[usize],
    enter: impl FnOnce(&Jumps) -> String,
    node: impl Fn(usize, &Jumps) -> String,
) -> String {
    let mut nester = Nester {
        successors,
        jumps: vec![String::new(); successors.len()],
        node: &node,
        variables: String::new(),
    };
    let code = nester.region(&vec![true; successors.len()], entries, enter);
    nester.variables + &code
}

struct Nester<'a> {
    successors: &'a [Vec<usize>],
    jumps: Vec<String>,
    node: &'a dyn Fn(usize, &Jumps) -> String,
    variables: String,
}

impl Nester<'_> {
    /// The code of the nodes `within` a region that `entries` reach.
    fn region(
        &mut self,
        within: &[bool],
        entries: &[usize],
        enter: impl FnOnce(&Jumps) -> String,
    ) -> String {
        let components = self.components(within, entries);
        let mut is_entered = vec![false; within.len()];
        entries.iter().for_each(|&entry| is_entered[entry] = true);
        let mut heads: Vec<Vec<usize>> = Vec::new();
        for component in &components {
            let entered: Vec<usize> =
                component.iter().copied().filter(|&n| is_entered[n]).collect();
            self.aim(&entered, &format!("break 'to_{};", entered[0]));
            heads.push(entered);
            let targets = component.iter().flat_map(|&node| &self.successors[node]);
            targets.for_each(|&target| is_entered[target] = true);
        }
        let mut code = enter(&self.jumps);
        for (component, heads) in components.iter().zip(heads) {
            let label = format!("'to_{}", heads[0]);
            code = match code.strip_suffix(&format!("break {label};")) {
                Some(falls_through) if !mentions(falls_through, &label) => falls_through.into(),
                _ => format!("{label}: {{ {code} }}"),
            };
            code += &self.component(component, &heads);
        }
        code
    }

    /// Lets `jump` lead to each of `heads`.
    fn aim(&mut self, heads: &[usize], jump: &str) {
        for &head in heads {
            self.jumps[head] = match heads {
                [_] => jump.into(),
                _ => format!("{} = {head}; {jump}", variable(heads)),
            };
        }
    }

    fn component(&mut self, nodes: &[usize], heads: &[usize]) -> String {
        if nodes.len() == 1 && !self.successors[nodes[0]].contains(&nodes[0]) {
            return (self.node)(nodes[0], &self.jumps);
        }
        let again = format!("'loop_{}", heads[0]);
        self.aim(heads, &format!("continue {again};"));
        // Without its heads, the cycle falls apart into a region of its own.
        let mut within = vec![false; self.successors.len()];
        nodes.iter().for_each(|&node| within[node] = !heads.contains(&node));
        let (successors, node) = (self.successors, self.node);
        let entries: Vec<usize> =
            heads.iter().flat_map(|&head| &successors[head]).copied().collect();
        let variable = variable(heads);
        if heads.len() > 1 {
            self.variables += &format!("let mut {variable}: u16;");
        }
        let body = self.region(&within, &entries, |jumps| match *heads {
            [only] => node(only, jumps),
            _ => {
                let arms =
                    heads[1..].iter().map(|&head| format!("{head} => {{ {} }}", node(head, jumps)));
                format!(
                    "match {variable} {{ {} _ => {{ {} }} }}",
                    list(arms, " "),
                    node(heads[0], jumps)
                )
            }
        });
        format!("{again}: loop {{ {body} }}")
    }

    /// The strongly connected components of the nodes `within` that `entries` reach, sources first,
    /// by Kosaraju's two searches.
    fn components(&self, within: &[bool], entries: &[usize]) -> Vec<Vec<usize>> {
        let (mut is_open, mut finished) = (within.to_vec(), Vec::new());
        let mut sources = vec![Vec::new(); within.len()];
        let mut path: Vec<(Option<usize>, &[usize])> = vec![(None, entries)];
        while let Some((node, targets)) = path.last_mut() {
            let Some((&target, rest)) = targets.split_last() else {
                finished.extend(*node);
                path.pop();
                continue;
            };
            *targets = rest;
            sources[target].extend(*node);
            if std::mem::take(&mut is_open[target]) {
                path.push((Some(target), &self.successors[target]));
            }
        }
        let (mut is_placed, mut components) = (vec![false; within.len()], Vec::new());
        for root in finished.into_iter().rev() {
            let (mut component, mut pending) = (Vec::new(), vec![root]);
            while let Some(node) = pending.pop() {
                if !std::mem::replace(&mut is_placed[node], true) {
                    component.push(node);
                    pending.extend(&sources[node]);
                }
            }
            component.sort_unstable();
            components.extend((!component.is_empty()).then_some(component));
        }
        components
    }
}

fn variable(heads: &[usize]) -> String {
    format!("way_into_{}", heads[0])
}
