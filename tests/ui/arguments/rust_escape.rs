// rustc refuses the escape, and the macro adds nothing.
fn main() {
    static_regex::regex!("\bword(").is_match("word");
}
