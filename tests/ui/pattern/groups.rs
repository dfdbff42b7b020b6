use static_regex::regex;

fn main() {
    regex!(r"a(b");
    regex!(r"a)b");
    regex!(r"(?<1st>a)");
    regex!(r"(?<>a)");
    regex!(r"(?<a-b>c)");
    regex!(r"(?<name");
    regex!(r"(?<a>x)(?<a>y)");
    regex!(r"(?|(?<a>x)|(?<b>y))");
    regex!(r"(?#note");
    regex!(r"(?z)");
    regex!(r"(?ii)");
    regex!(r"(?i-)");
    regex!(r"(?)");
}
