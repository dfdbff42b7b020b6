//! Partial input and constants.

use core::hint::black_box;

use static_regex::{Partial, const_is_match, stream};

const _: () = assert!(const_is_match!(r"^\w+=\d+$", "größe=12"));

pub fn check() {
    let text = black_box("größe=12, depth=7").as_bytes();
    let setting = stream::regex!(r"\b(?<key>\w+)=(\d+)");
    let Partial::Match(first) = setting.captures_partial(text, 0) else { panic!() };
    assert_eq!(&first["key"], "größe".as_bytes());
    assert_eq!(setting.find_partial(text, first.get_match().end()), Partial::Pending(12));
    assert_eq!(setting.find_partial(&text[..3], 0), Partial::Pending(0));
    assert_eq!(&setting.captures_final(text, 12).unwrap()[2], b"7");

    assert_eq!(stream::regex!("(?s)=.*?;").find_partial(text, 0), Partial::Pending(7));
    assert_eq!(
        stream::regex!(r"^\d+$", syntax = pcre).find_partial(b"7\n", 0),
        Partial::Pending(0)
    );
    assert_eq!(
        stream::regex!("^(g|gr)+=", syntax = ere).find_partial(text, 0),
        Partial::Impossible
    );
    assert_eq!(stream::regex!(r"\d+" - "12?").find_partial(text, 10), Partial::Pending(18));

    assert!(const_is_match!(r"[a-z]{1,300}h=.{0,300}$", black_box("depth=7")));
}
