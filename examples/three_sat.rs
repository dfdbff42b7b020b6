//! Solves an instance of 3-SAT with one pattern, which is why backreferences are NP-hard.
//!
//! Each variable takes one `x` of the text. Its first group holds the `x` if it is true, and its
//! second if it is false. Each clause must then match one more `x` with one of its three literals.

use static_regex::{Regex, regex};

const NAMES: [&str; 4] = ["a", "b", "c", "d"];
const CLAUSES: usize = 7;

static FORMULA: &Regex = regex!(
    r"^ (?<a>x?) (?<not_a>x?) ,   (?<b>x?) (?<not_b>x?) ,
        (?<c>x?) (?<not_c>x?) ,   (?<d>x?) (?<not_d>x?) ,
        (?: \k<a>     | \k<b>     | \k<c>     ) ;
        (?: \k<not_a> | \k<not_b> | \k<c>     ) ;
        (?: \k<not_a> | \k<not_b> | \k<not_c> ) ;
        (?: \k<not_a> | \k<b>     | \k<d>     ) ;
        (?: \k<not_a> | \k<b>     | \k<not_d> ) ;
        (?: \k<a>     | \k<not_b> | \k<not_c> ) ;
        (?: \k<a>     | \k<c>     | \k<not_d> ) ; $",
    ignore_whitespace = true,
);

fn main() {
    let text = "x,".repeat(NAMES.len()) + &"x;".repeat(CLAUSES);
    match FORMULA.captures(&text) {
        Some(solution) => {
            for name in NAMES {
                println!("{name} = {}", !solution[name].is_empty());
            }
        }
        None => println!("no assignment satisfies the formula"),
    }
}
