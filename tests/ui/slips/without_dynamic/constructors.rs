use static_regex::{Regex, RegexSet, bytes};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    Regex::new("a").unwrap().is_match("a");
    bytes::Regex::new(&String::from("a"))?;
    RegexSet::new(["a", "b"]).expect("valid");
    Ok(())
}
