use static_regex::regex;

fn main() {
    regex!(r"a(*SKIP)b");
    regex!(r"a(?C1)");
    regex!(r"a(?{ code })");
    regex!(r"(?*a)");
    regex!(r"\Ga");
    regex!(r"a+?", longest = true);
    regex!(r"a(?=b)", longest = true);
    regex!(r"a++", longest = true);
}
