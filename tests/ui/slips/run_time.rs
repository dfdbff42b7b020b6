use static_regex::{captures, regex, regex_set};

fn main() {
    let (_word, _pattern) = ("a", String::new());
    regex!(&format!("^{_word}$"));
    regex!(&_pattern);
    regex!(_pattern.as_str());
    regex_set!([&_pattern]);
    captures!(&format!("({_word})"), "a");
}
