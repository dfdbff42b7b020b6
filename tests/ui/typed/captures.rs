use static_regex::captures;

fn main() {
    let (_, _word) = captures!(r"(\w+", "text").unwrap();
    let (_, _word) = captures!("\b(a)", "text").unwrap();
    let (_, _sign): (&str, &str) = captures!("(-)?1", "text").unwrap();
}
