use static_regex::regex;

fn main() {
    regex!(include_str!("missing.regex"));
    regex!(include_str!());
    regex!(env!("NO_SUCH_PATTERN"));
    regex!(env!("NO_SUCH_PATTERN", "set NO_SUCH_PATTERN first"));
}
