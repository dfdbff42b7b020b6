use static_regex::regex;

fn main() {
    regex!("a", case_insensitve = true);
    regex!("a", global = true);
    regex!("a", multi_line);
    regex!("a", multi_line = 1);
    regex!("a", multi_line = true, multi_line = false);
    regex!("a", syntax = pcre2);
    regex!("a", syntax = javascript);
    regex!("a", "i");
}
