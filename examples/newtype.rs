//! A newtype whose literals are checked while the program is built: `cargo run --example newtype`.

use std::fmt;

use static_regex::const_is_match;

/// The name of a host: labels of letters, digits and inner hyphens, with dots between them.
#[derive(Clone, Copy, Debug)]
struct Host<'a>(&'a str);

impl<'a> Host<'a> {
    /// One check serves both constants and what is read at run time.
    const fn new(name: &'a str) -> Option<Self> {
        let is_valid = const_is_match!(
            r"^(?:[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z]{2,63}$",
            name,
            case_insensitive = true,
            unicode = false,
        );
        if is_valid && name.len() <= 253 { Some(Self(name)) } else { None }
    }
}

impl fmt::Display for Host<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

/// A `Host` from a literal. A bad one, as in `host!("example..org")`, stops the build.
macro_rules! host {
    ($name:literal) => {
        const { Host::new($name).expect(concat!("`", $name, "` is not a host name")) }
    };
}

static MIRRORS: [Host<'static>; 2] = [host!("eu.example.org"), host!("us-east.example.org")];

fn main() {
    println!(
        "the origin is {}, with the mirrors {} and {}",
        host!("example.org"),
        MIRRORS[0],
        MIRRORS[1]
    );
    for typed in ["cache.example.net", "-cache.example.net", "localhost"] {
        match Host::new(typed) {
            Some(host) => println!("added {host}"),
            None => println!("`{typed}` is not a host name"),
        }
    }
}
