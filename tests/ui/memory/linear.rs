use static_regex::regex;

fn main() {
    regex!(r"(\w+) \1", require_linear = true);
    regex!(r"\((?:[^()]|(?0))*\)", require_linear = true);

    // These are linear.
    regex!(r"(?<=a.*)(?>b+|c)(?!.*d)", require_linear = true);
    regex!(r"(<)?\w+(?(1)>)", require_linear = true);
    regex!(r"(\d{1,3})(?:\.(?1)){3}", require_linear = true);
}
