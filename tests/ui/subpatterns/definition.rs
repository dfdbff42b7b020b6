use static_regex::{FromRegex, assert_equivalent, captures, regex, subpatterns};

subpatterns! {
    Net {
        ipv4 = r"(?&octte)(?:\.(?&octet)){3}",
        octet = "[0-9]{1,3",
        port = r"(?<port>\d+",
        endpoint = "(?&ipv4):(?&port)",
    }

    Cycles {
        list = "(?&item)(?:,(?&item))*",
        item = r"\w|\[(?&list)\]",
        again = "a(?&again)?",
        whole = "a(?0)?",
    }
}

// None of these adds an error.
assert_equivalent!("(?&octet)", "[0-9]{1,3}", using = Net);

#[derive(FromRegex)]
#[regex("(?&endpoint)", using = Net)]
struct Endpoint {
    port: u16,
}

fn main() {
    regex!("(?&endpoint) (?&list) (?&again)", using = [Net, Cycles]);
    let (_, _port) = captures!("(?&port)", "80", using = Net).unwrap();
}
