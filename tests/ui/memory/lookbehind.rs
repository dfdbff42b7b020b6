use static_regex::regex;

fn main() {
    regex!(r"(?<=(?>ab|a).*)c");
    regex!(r"(?<=(a)?b*(?(1)c|d))e");
}
