use static_regex::{bytes, regex};

const PATTERN: &str = "a+";

fn main() {
    let variable = "a+";
    regex!();
    regex!(PATTERN);
    regex!(variable);
    regex!(format!("{variable}b"));
    regex!(concat!("^", PATTERN));
    regex!('a');
    regex!("a"i);
    regex!("a" "b");
    bytes::regex!(b"\xFF");
}
