//! Prints the differential cases with their answers as Rust source, for targets that the oracles do
//! not run on. The answers are the interpreter's, which the `interpreted` test holds to the oracles.

use static_regex_differential::{Case, Interpreted, Subject, seeds, texts};

fn main() {
    println!("[");
    for seed in seeds(150) {
        let case = Case::generate(seed);
        let Ok((pattern, plan)) = case.compile() else { continue };
        println!("({seed}, static_regex::{case}, &[");
        plan.interpret(|engine| {
            let subject = Interpreted { engine, groups: pattern.group_count() };
            for text in texts(&case, seed) {
                let matches = format!("{:?}", subject.captures_all(&text));
                println!("(b\"{}\", {matches:?}),", text.escape_ascii());
            }
        });
        println!("]),");
    }
    println!("]");
}
