// These are warnings, which `trybuild` shows only for a program that fails.
#![deny(deprecated)]

use static_regex::{FromRegex, captures, regex, regex_set, subpatterns};

#[derive(FromRegex)]
#[regex(r"<(?:\w|(?R))*>")]
struct Tag;

subpatterns! { Text { parens = r"\((?:\w|(?R))*\)", line = "(?R)^a$" } }

fn main() {
    regex!(r"\{(?:[^{}]|(?R))*\}");
    regex_set!["a", "(a|b(?R))."];
    captures!("a(?R)b", "ab");
    regex!(r"\((?R)?\)");

    // Here the flag has an effect, or is recursion.
    regex!("(?R)a|(.)");
    regex!("(?R)^a", multi_line = true);
    regex!(r"(?R)a\Z");
    regex!("a(?R)?", syntax = pcre);
    regex!("(?&parens)", using = Text);
}
