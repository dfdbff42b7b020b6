//! Makes one search, whose name is on standard input, for `measure-stack` to watch.
#![cfg_attr(target_os = "none", no_std, no_main)]
#![forbid(unsafe_code)]

use core::hint::black_box;

use static_regex::{Regex, regex};
use static_regex_firmware::{Read, exit, serial};

/// Makes attempts at every offset fail late, so that the fallback takes over before the match.
const HOSTILE: [u8; 400] = {
    let mut text = [b'a'; 400];
    (text[396], text[397], text[398]) = (b'!', b'a', b'=');
    text
};

/// The name, the pattern, and whether the text is hostile.
static SEARCHES: &[(&str, &Regex, bool)] = &[
    ("anchored-dfa", regex!("^([a-z]+)=([0-9]+)$"), false),
    ("dfa", regex!("([a-z]+)=([0-9]+)"), false),
    ("backtracking", regex!("([a-z]{1,60}?).{0,60}=([0-9]+)"), false),
    ("bytecode", regex!("([a-z]+)=([0-9]+)", optimize = size), false),
    ("pike", regex!("((?:a|b)a*(?:a|c))*=(.)"), true),
    ("pike-counted", regex!("((?:a|b)a*){1,30}=(.)"), true),
    ("posix-groups", regex!("(k|ke)(ey|y)?.*=(.*)", syntax = ere), false),
];

#[cfg_attr(target_os = "none", cortex_m_rt::entry)]
fn main() -> ! {
    let mut name = [0; 32];
    let len = serial().read(&mut name).unwrap_or(0);
    let search = SEARCHES.iter().find(|search| search.0.as_bytes() == name[..len].trim_ascii());
    exit(match search {
        Some(&(_, regex, is_hostile)) => i32::from(!has_groups(regex, is_hostile)),
        None => 0,
    })
}

#[inline(never)]
fn has_groups(regex: &Regex, is_hostile: bool) -> bool {
    let text = if is_hostile { core::str::from_utf8(&HOSTILE).unwrap_or("") } else { "key=12" };
    regex.captures(black_box(text)).is_some_and(|groups| groups.get(2).is_some())
}
