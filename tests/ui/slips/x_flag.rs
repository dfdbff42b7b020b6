use static_regex::regex;

fn main() {
    regex!("(?x)[ ]");
    regex!("(?x)[#;]");
    regex!("a[^ ]+", ignore_whitespace = true);
}
