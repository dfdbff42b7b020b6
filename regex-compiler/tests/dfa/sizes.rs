//! What a pattern emits follows its length, and not its counts or its classes.

use static_regex_compiler::options::Optimize;
use static_regex_compiler::{Options, compile};

/// The bytes of all byte strings in an expansion, and the length of its code.
fn emitted(source: &str, optimize: Optimize) -> (usize, usize) {
    let expansion = compile(source, &Options { optimize, ..Options::default() }).unwrap();
    let all = expansion.to_source("static_regex");
    let tables = regex::regex!(r#"\bb"(?:[^"\\]|\\.)*""#).find_iter(&all);
    (
        tables
            .map(|table| syn::parse_str::<syn::LitByteStr>(table.as_str()).unwrap().value().len())
            .sum(),
        expansion.code.len(),
    )
}

#[test]
fn ten_times_a_count_adds_next_to_nothing() {
    for template in [
        r"key.{0,N}=(\w{1,N})",
        "^(.{1,N})@(.{0,N})$",
        r"(?:[a-z]+\d,){2,N}x",
        r"(\w{1,N}) \1",
        "[a-f0-9]{N}",
    ] {
        for optimize in [Optimize::Speed, Optimize::Size] {
            let [few, many] =
                ["90", "900"].map(|count| emitted(&template.replace('N', count), optimize));
            assert!(many.0 + many.1 < 2 * (few.0 + few.1), "{template}: {few:?} and then {many:?}");
            assert!(many.0 < 2_000, "{template} has {} bytes of tables", many.0);
        }
    }
}

#[test]
fn patterns_share_the_tables_of_unicode_classes() {
    let shared = static_regex_format::unicode::PERL.0.len();
    let total = |count: usize| {
        shared
            + (0..count)
                .map(|index| emitted(&format!(r"\b(\w+)\s+{index}=[\w.-]+\d"), Optimize::Speed).0)
                .sum::<usize>()
    };
    let (one, ten) = (total(1), total(10));
    assert!(ten < 3 * one, "{one} bytes for one pattern, and {ten} for ten");
}

#[test]
fn size_has_no_code_and_is_the_smaller() {
    for source in [r"^(\d{4})-(\d\d)-(\d\d)$", r"(?i)\b(?:select|insert)\s+(\w+)", r"(\w+) \1"] {
        let [speed, size] =
            [Optimize::Speed, Optimize::Size].map(|optimize| emitted(source, optimize));
        assert!(size.1 == 0 && size.0 < speed.0 + speed.1, "{source}: {speed:?} and {size:?}");
    }
}
