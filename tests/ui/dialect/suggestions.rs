use static_regex::regex;

fn main() {
    regex!(r"\Qa.b\E");
    regex!(r"\h+");
    regex!(r"(?n)(a)");
    regex!(r"(*pla:a)");
    regex!(r"\012");
    regex!(r"\d+", syntax = ere);
    regex!(r"(?:a|b)", syntax = ere);
    regex!(r"\u00e9", syntax = pcre);
    regex!(r"(?u)a", syntax = pcre);
}
