use static_regex::regex;

fn main() {
    regex!(r"(?<word>\w+) \k<wrod>");
    regex!(r"(a)\2");
    regex!(r"(a)\g{-2}");
    regex!(r"(a)\g{-0}");
    regex!(r"\g{0}");
    regex!(r"\g{1");
    regex!(r"\g");
    regex!(r"\k");
    regex!(r"(?&item)");
    regex!(r"(a)(?1");
    regex!(r"(?(2)a|b)(c)");
    regex!(r"(?(0)a)");
    regex!(r"(?(!)a)");
    regex!(r"(a)(?(1a)");
    regex!(r"(a)(?(1)b|c|d)");
    regex!(r"(?(DEFINE)a|b)");
    regex!(r"((?1)\+\d|\d)");
    regex!(r"(?=a\K)");
}
