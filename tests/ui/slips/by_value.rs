use static_regex::{Regex, regex};

static R: Regex = regex!("a");

fn main() {}
