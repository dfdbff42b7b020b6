use static_regex::regex;

fn main() {
    regex!(r"a\");
    regex!(r"\y");
    regex!(r"\xG1");
    regex!(r"\x{D800}");
    regex!(r"\b{strat}");
    regex!(r"\b{start");
}
