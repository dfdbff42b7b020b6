use static_regex::regex;

fn main() {
    regex!(r"a{1", syntax = ere);
    regex!(r"a{32768}", syntax = ere);
    regex!(r"[[:alpha]", syntax = ere);
    regex!(r"[[.ch.]]", syntax = ere);
    regex!(r"(a\1)", syntax = ere);
    regex!(r"a b", syntax = ere, ignore_whitespace = true);
    regex!(r"\(a", syntax = bre);
    regex!(r"a\)", syntax = bre);
    regex!(r"a\{1}", syntax = bre);
    regex!(r"\+a", syntax = bre);
}
