use static_regex::subpatterns;

const DIGIT: &str = "[0-9]";

subpatterns! {
    Pieces(case_insensitive = true) {
        word = r"\w+",
        word = "[a-z]+",
        digit = DIGIT,
        space: r"\s",
        #[cfg(unix)]
        slash = "/",
    }
}

subpatterns! { word = r"\w+" }

fn main() {}
