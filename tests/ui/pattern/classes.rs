use static_regex::regex;

fn main() {
    regex!(r"[a-z");
    regex!(r"[z-a]");
    regex!(r"[\d-z]");
    regex!(r"[\b]");
    regex!(r"(?-u)[é]");
    regex!(r"(?-u).");
    regex!(r"\p{Greak}");
    regex!(r"\p{Greek");
    regex!(r"(?-u)\pL");
}
