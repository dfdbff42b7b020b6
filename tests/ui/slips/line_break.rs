use static_regex::regex;

fn main() {
    regex!(r"(?<=\R+)d", syntax = pcre);
    regex!(r"\X", syntax = pcre, longest = true);
    regex!(r"a$", syntax = pcre, longest = true);
}
