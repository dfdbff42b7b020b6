//! Random regexes with variables: shared memories, separate memories and a Turing machine agree.

use fastrand::Rng;
use static_regex_compiler::Options;
use static_regex_compiler::tuning::{Switch, Tuning};

use crate::turing::{Expression, Machine, TAPES};
use crate::{automaton, plan};

/// An expression that neither defines nor refers to the variables that are `open` around it.
///
/// The body of a star always consumes something. PCRE2 ends a loop at an empty iteration and the
/// machine does not, which shows if that iteration redefines a variable.
fn generate(rng: &mut Rng, depth: u32, open: &[usize]) -> Expression {
    let letter = |rng: &mut Rng| Expression::Letter(rng.u8(b'a'..=b'b'));
    let tape = rng.usize(..TAPES);
    let inner = |rng: &mut Rng, open: &[usize]| generate(rng, depth - 1, open);
    match rng.u8(if depth == 0 { 0..3 } else { 2..12 }) {
        1..=2 if !open.contains(&tape) => Expression::Refer(tape),
        3..=5 if !open.contains(&tape) => {
            Expression::Define(tape, Box::new(inner(rng, &[open, &[tape]].concat())))
        }
        6..=7 => Expression::Either(Box::new([inner(rng, open), inner(rng, open)])),
        8..=9 => {
            let mut parts = vec![letter(rng), inner(rng, open)];
            rng.shuffle(&mut parts);
            Expression::Star(Box::new(Expression::Sequence(parts)))
        }
        10.. => Expression::Sequence((0..rng.u8(..4)).map(|_| inner(rng, open)).collect()),
        _ => letter(rng),
    }
}

fn written(expression: &Expression) -> String {
    match expression {
        Expression::Letter(letter) => char::from(*letter).into(),
        Expression::Sequence(parts) => parts.iter().map(written).collect(),
        Expression::Either(both) => format!("(?:{}|{})", written(&both[0]), written(&both[1])),
        Expression::Star(body) => format!("(?:{})*", written(body)),
        Expression::Define(tape, body) => format!("(?<v{tape}>{})", written(body)),
        Expression::Refer(tape) => format!(r"\k<v{tape}>"),
    }
}

/// Every text over `a` and `b` of up to six letters.
fn texts() -> Vec<Vec<u8>> {
    let text = |len: u8, bits: u8| (0..len).map(|place| b'a' + (bits >> place & 1)).collect();
    (0..=6).flat_map(|len| (0..1 << len).map(move |bits| text(len, bits))).collect()
}

#[test]
fn shared_and_separate_memories_accept_what_the_turing_machine_does() {
    let shared = Options { unset_backrefs_match_empty: true, ..Options::default() };
    let tuning = Tuning::default().with(Switch::NoSharedMemories).with(Switch::Fallback);
    let separate = Options { tuning, ..shared.clone() };
    let (texts, mut accepted, mut sharing) = (texts(), 0, 0);
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let expression = Expression::Sequence((0..4).map(|_| generate(rng, 3, &[])).collect());
        // The groups under `{0}` give every name a definition.
        let source = format!("(?J)^{}$(?:(?<v0>)(?<v1>)(?<v2>)){{0}}", written(&expression));
        let machine = Machine::new(&expression);
        let plans = [&shared, &separate].map(|options| plan(&source, options));
        sharing += usize::from(
            automaton(&plans[0]).memory.memories.count < automaton(&plans[1]).memory.memories.count,
        );
        for text in &texts {
            let expected = machine.accepts(text);
            let found = plans.each_ref().map(|it| it.interpret(|engine| engine.is_match(text, 0)));
            assert_eq!(found, [expected; 2], "{source} on {}", text.escape_ascii());
            accepted += usize::from(expected);
        }
    }
    assert!(accepted > 2_000 && sharing > 100, "{accepted} accepted, {sharing} patterns share");
}
