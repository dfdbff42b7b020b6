//! What a search may ask of its thread.

use std::thread;

use static_regex::{Regex, regex};

#[test]
fn a_match_of_megabytes_fits_a_small_stack() {
    static REGEXES: [&Regex; 7] = [
        regex!("^(?:(a)|b)*c", __tuning = "direct"),
        regex!("^(?:(a)|b)*c", __tuning = "table"),
        regex!("^(?:(a)|b)*c", __tuning = "no-tags"),
        regex!("^(?:(a)|b)*c", __tuning = "bytecode"),
        regex!("^(?:(a)|b)*c", __tuning = "backtracking"),
        regex!("^(?:(a)|b)*c", __tuning = "bytecode,fallback"),
        regex!("^(?:(a)|b)*c", __tuning = "memory"),
    ];
    let text = "ab".repeat(1_000_000) + "c";
    let search = move || {
        for regex in REGEXES {
            let groups = regex.captures(&text).unwrap();
            assert_eq!(groups.get_match().len(), text.len());
            assert_eq!(groups.get(1).unwrap().start(), text.len() - 3);
        }
    };
    thread::Builder::new().stack_size(128 << 10).spawn(search).unwrap().join().unwrap();
}

#[test]
fn threads_share_a_regex() {
    let regexes = [regex!(r"(\d+)=\d+"), regex!(r"(\d+)=\1")];
    thread::scope(|scope| {
        for number in 0..16 {
            scope.spawn(move || {
                let text = format!("{}{number}={number} ", "x".repeat(number * 7)).repeat(50);
                for regex in regexes {
                    let numbers = regex.captures_iter(&text).map(|groups| groups[1].parse());
                    assert!(numbers.eq(vec![Ok(number); 50]));
                }
            });
        }
    });
}
