use static_regex::stream;

static PRICE: &stream::Regex = stream::regex!(r"(?<=price:\s*)\d+");

fn main() {
    stream::regex!(r"(\w+) (?<!\1\1 )x");
    stream::regex!(r"(a(?<=(?1)b)?)");
    stream::regex!(r"(\d+");
    stream::regex!("a+" & "aa", longest = false);
    PRICE.find_partial(b"", 0);
}
