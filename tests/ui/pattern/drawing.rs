use static_regex::regex;

fn main() {
    regex!(r"日本語[本-日]");
    regex!("\u{8}word\t(");
    regex!(concat!("(?x)\n", "  (?<year>\\d{4})  # the year\n", "  (?<month>\\d{2}  # the month\n"));
}
