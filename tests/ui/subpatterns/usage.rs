#![deny(deprecated)]

use static_regex::{assert_subset, regex, subpatterns};

subpatterns! {
    Net { octet = "[0-9]{1,3}", port = r"(?<port>\d+)", byte = r"(?-u:\xFF)" }
    Binary { octet = "[01]{8}" }
}

assert_subset!("(?&octet)", "[0-9]", using = Net);

fn main() {
    regex!("(?&octte)", using = Net);
    regex!("(?&address)", using = Net);
    regex!("(?&octet)");
    regex!("(?&octet)", using = [Net, Binary]);
    regex!("(?&port)-(?&port)", using = Net);
    regex!("a(?&byte)", using = Net);
    regex!("(?<octet>(?&octet))", using = Net);
    regex!("(?<port>:(?&port))", using = Net);
    regex!("(?&octet)", using = Net, syntax = ere);
    regex!("a", using = "Net");
    regex!("a", using = Nett);
}
