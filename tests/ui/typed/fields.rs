use static_regex::FromRegex;

#[derive(FromRegex)]
#[regex(r"(?<host>[\w.]+)(?::(?<port>\d+))?")]
struct Address<'a> {
    hots: &'a str,
    port: u16,
    scheme: Option<&'a str>,
}

#[derive(FromRegex)]
enum Shape {
    #[regex(r"(\d+)x(\d+)")]
    Box(u32, u32, u32),
    #[regex(r"(\d+)r|point")]
    Circle(u32),
    #[regex(r"(?<side>\d+)")]
    Square {
        #[regex(r"\d+")]
        side: u32,
    },
}

fn main() {
    // The stubs keep these from adding errors.
    let _ = (Address::parse(""), Shape::find_iter(""));
}
