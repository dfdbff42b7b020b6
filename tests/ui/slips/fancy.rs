#![deny(deprecated)]

use static_regex::regex;

fn main() {
    regex!(r"\h");
    regex!(r"\O");
    regex!(r"\p{Graph}");
    regex!(r"/\*(?~\*/)\*/");
    regex!("a{,}");
    regex!("(?(a)b|c)");
    regex!("(a)?(?(1))");
}
