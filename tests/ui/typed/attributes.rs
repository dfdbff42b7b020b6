use static_regex::FromRegex;

#[derive(FromRegex)]
struct NoPattern;

#[derive(FromRegex)]
#[regex = "a"]
struct NoList;

#[derive(FromRegex)]
#[regex("(a")]
struct Malformed(String);

#[derive(FromRegex)]
#[regex(r"(a+)\1", require_linear = true)]
struct NotLinear(String);

#[derive(FromRegex)]
#[regex("a", crate = "static_regex")]
struct Quoted;

#[derive(FromRegex)]
#[regex("a|b")]
enum OnEnum {}

#[derive(FromRegex)]
enum Variants {
    #[regex("a", multiline = true)]
    Misspelled,
    Bare,
}

#[derive(FromRegex)]
#[regex("(?<byte>1)")]
union Union {
    byte: u8,
}

fn main() {}
