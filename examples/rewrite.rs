//! Replacing and splitting: `cargo run --example rewrite`.

use static_regex::{Captures, NoExpand, regex};

const NOTES: &str = "04/03/2025: set max_queue_length;  07/03/2025: paid $40 ; token=f3a9c1";

fn main() {
    // A template refers to groups by name or by number.
    let date = regex!(r"(?<day>\d\d)/(?<month>\d\d)/(?<year>\d{4})");
    let notes = date.replace_all(NOTES, "$year-$month-$day");

    // A closure computes each replacement.
    let notes = regex!(r"_(\p{Ll})").replace_all(&notes, |word: &Captures| word[1].to_uppercase());

    // `NoExpand` keeps a `$` from being read as a reference.
    let notes = regex!(r"(?<=token=)\w+").replace(&notes, NoExpand("$SECRET"));

    for (index, note) in regex!(r"\s*;\s*").split(&notes).enumerate() {
        println!("{}. {note}", index + 1);
    }
}
