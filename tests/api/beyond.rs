//! What the `regex` crate lacks or leaves open.

use static_regex::{LimitExceeded, Limits, bytes, regex};

#[test]
fn a_start_past_the_end_finds_nothing() {
    let regex = regex!("(a*)");
    let mut locations = regex.capture_locations();
    for start in [2, usize::MAX] {
        assert!(!regex.is_match_at("a", start));
        assert_eq!(regex.shortest_match_at("a", start), None);
        assert_eq!(regex.find_at("a", start), None);
        assert!(regex.captures_at("a", start).is_none());
        assert!(regex.captures_read(&mut locations, "a").is_some());
        assert_eq!(regex.captures_read_at(&mut locations, "a", start), None);
        assert_eq!(locations.get(1), None);
    }
}

#[test]
fn locations_made_by_another_pattern_are_taken_over() {
    let (few, many) = (regex!("(b)"), regex!("()()()()()()()()()()()()()()()()()(b)"));
    let mut locations = few.capture_locations();
    assert!(many.captures_read(&mut locations, "ab").is_some());
    assert_eq!((locations.len(), locations.get(18)), (19, Some((1, 2))));
    assert!(few.captures_read(&mut locations, "b").is_some());
    assert_eq!((locations.len(), locations.get(1), locations.get(2)), (2, Some((0, 1)), None));
}

#[test]
fn a_repeated_name_gives_its_first_group_that_is_set() {
    let regex = regex!("(?J)(?<x>a)?(?<x>b)(?<x>c)");
    assert!(regex.capture_names().eq([None, Some("x"), Some("x"), Some("x")]));
    assert_eq!(regex.replace_all("abc bc", "$x"), "a b");
}

#[test]
fn iteration_goes_on_after_a_match_that_backslash_k_made_empty() {
    assert_eq!(regex!(r"a\K").replace_all("aab", "-"), "a-a-b");
}

#[test]
fn limits_that_suffice_change_no_answer() {
    let limits = Limits::new().steps(100_000).bytes(1 << 20);
    for regex in [regex!(r"(\w+) \w+"), regex!(r"(\w+) \1")] {
        assert_eq!(regex.try_is_match("a", limits), Ok(false));
        assert_eq!(regex.try_find("- so so", limits), Ok(regex.find("- so so")));
        assert_eq!(&regex.try_captures("- so so", limits).unwrap().unwrap()[1], "so");
        assert!(regex.try_captures("so", Limits::default()).unwrap().is_none());
    }
}

#[test]
fn a_search_stops_at_the_limit_that_it_exceeds() {
    let text = "ab".repeat(50_000);
    let (steps, bytes) = (Limits::new().steps(100), Limits::new().bytes(100));
    assert_eq!(regex!("(ab)+$").try_find(&text, steps), Err(LimitExceeded::Steps));
    let regex = bytes::regex!(r"^(a|b|ab)+\1$");
    assert_eq!(regex.try_is_match(text.as_bytes(), steps), Err(LimitExceeded::Steps));
    assert_eq!(regex.try_captures(text.as_bytes(), bytes).err(), Some(LimitExceeded::Bytes));
}
