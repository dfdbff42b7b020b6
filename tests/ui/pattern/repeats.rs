use static_regex::regex;

fn main() {
    regex!(r"*a");
    regex!(r"a{2");
    regex!(r"a{x}");
    regex!(r"a{2,x}");
    regex!(r"a{3,2}");
    regex!(r"a{99999999999}");
}
