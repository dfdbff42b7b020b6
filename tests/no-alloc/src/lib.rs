//! Searches without `std` or an allocator. rustc refuses to build a static library that needs an
//! allocator and has none.
#![no_std]

mod lexer;
mod stream;

use static_regex::{FromRegex, bytes, captures, regex, regex_set};

unsafe extern "C" {
    safe fn abort() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}

/// The precompiled `core` refers to this, though nothing unwinds.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

static_regex::assert_subset!("[0-9]+", r"\d+");

#[derive(FromRegex)]
#[regex(r"=(?<value>\d+)")]
struct Setting {
    value: u8,
}

/// The entry point of the program that `check` links.
#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    let text = core::hint::black_box("größe=12, depth=7");
    let setting = regex!(r"\b(?<key>\w+)=(\d+)");
    assert!(setting.is_match(text));
    assert_eq!(&setting.captures(text).unwrap()["key"], "größe");
    assert_eq!(setting.find_iter(text).count(), 2);
    assert!(regex!(", *").split(text).eq(["größe=12", "depth=7"]));
    assert_eq!(bytes::regex!("width|depth").find(text.as_bytes()).unwrap().start(), 12);
    assert_eq!(&regex!("([a-z]*)e[a-z]{30}|(7)").captures(text).unwrap()[2], "7");

    let letters = regex!("(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)");
    assert_eq!(&letters.captures(text).unwrap()[17], "7");

    assert!(Setting::find_iter(text).map(|setting| setting.unwrap().value).eq([12, 7]));
    assert_eq!(captures!(r"h=(\d)", text), Some(("h=7", "7")));

    assert!(regex_set!["^depth", r"\w=\d", "7$"].matches(text).iter().eq([1, 2]));
    assert!(bytes::regex_set!["width", "depth"].is_match(text.as_bytes()));
    assert_eq!(regex!(r"\d+" - ".*2.*" - "1").find(text).unwrap().as_str(), "7");
    lexer::check();
    stream::check();
    0
}

/// A backreference needs the heap, and so do the slots of 64 groups.
#[cfg(feature = "needs-alloc")]
pub static REFUSED: [&static_regex::Regex; 2] = [
    regex!(r"(\w+) \1"),
    regex!(concat!(
        "()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()",
        "()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()()",
    )),
];

/// Replacing makes a `String`.
#[cfg(feature = "needs-alloc")]
pub fn refused() -> usize {
    static_regex::replace!("a", "a", "b").len()
}
