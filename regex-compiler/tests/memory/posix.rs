//! No oracle has POSIX's rules for groups together with backreferences. On regular patterns,
//! though, the memory automaton must find the groups that the simulation does.

use fastrand::Rng;
use static_regex_compiler::options::Syntax;
use static_regex_compiler::plan::Plan;
use static_regex_compiler::tuning::{Switch, Tuning};
use static_regex_compiler::{Options, syntax};

use crate::search::matches;

fn generate(rng: &mut Rng, depth: u32) -> String {
    const QUANTIFIERS: [&str; 9] = ["", "", "", "*", "+", "?", "{2}", "{0,2}", "{2,}"];
    let piece = |rng: &mut Rng| {
        let atom = match rng.u8(..if depth == 0 { 3 } else { 6 }) {
            letter @ ..3 => ["a", "b", "."][usize::from(letter)].into(),
            3 => format!("({})", generate(rng, depth - 1)),
            _ => format!("({}|{})", generate(rng, depth - 1), generate(rng, depth - 1)),
        };
        atom + QUANTIFIERS[rng.usize(..QUANTIFIERS.len())]
    };
    (0..rng.u8(1..=2)).map(|_| piece(rng)).collect()
}

#[test]
fn longest_matches_have_the_groups_of_the_simulation() {
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let source = generate(rng, 2);
        let [memory, simulation] = [Switch::Memory, Switch::Bytecode].map(|switch| {
            let tuning = Tuning::default().with(switch);
            let options = Options { syntax: Syntax::Ere, tuning, ..Options::default() };
            Plan::choose(&syntax::parse(&source, &options).unwrap(), &options).unwrap()
        });
        for len in 0..8 {
            let text: Vec<u8> = (0..len).map(|_| rng.u8(b'a'..=b'b')).collect();
            let (found, expected) = (matches(&memory, &text), matches(&simulation, &text));
            assert_eq!(found, expected, "{source} on {}", text.escape_ascii());
        }
    }
}
