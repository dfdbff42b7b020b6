use static_regex::const_is_match;

const _: () = assert!(const_is_match!(r"^\d+$", "12a"), "not a number");

fn main() {
    const_is_match!(r"(\w+) \1", "is is");
    const_is_match!(r"^(?=.*\d).{8,}$", "secret");
    const_is_match!(r"^(?:[ab]?){3000}c", "abc");
    static_regex::bytes::const_is_match!(r"\b(?-u:\xFF)", b"a");
    const_is_match!(r"\d+");
    const_is_match!(r"\d+", unicode = false);
    const_is_match!(r"\d+", "1", "2");
}
