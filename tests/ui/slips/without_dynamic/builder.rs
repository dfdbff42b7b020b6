use static_regex::RegexBuilder;

fn main() {}
