use static_regex::regex;

fn main() {
    regex!(r"100%", syntax = lua);
    regex!(r"(%a+", syntax = lua);
    regex!(r"[%a", syntax = lua);
    regex!(r"%b(", syntax = lua);
    regex!(r"%f%w", syntax = lua);
    regex!(r"(%a)%2", syntax = lua);
    regex!(r"()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()", syntax = lua);
}
