// No second error follows from the first, wherever the call stands.
use static_regex::{Regex, bytes, regex};

const CONSTANT: &Regex = regex!("(");
static BYTES: [&bytes::Regex; 1] = [bytes::regex!("a", crfl = true)];

macro_rules! forward {
    ($pattern:expr) => {
        regex!($pattern)
    };
}

fn main() {
    assert!(CONSTANT.is_match("") && BYTES[0].is_match(b""));
    forward!("[").replace("", |groups: &static_regex::Captures| groups[0].to_owned());
}
