//! What a pattern emits follows its length, and not its counts or its classes.

use static_regex_compiler::options::Optimize;
use static_regex_compiler::{Options, compile};

/// The size of an expansion, in bytes.
#[derive(Debug)]
struct Size {
    /// Of the values of all its byte strings.
    tables: usize,
    /// Of the source of its matching code.
    code: usize,
}

impl Size {
    fn total(&self) -> usize {
        self.tables + self.code
    }
}

fn emitted(source: &str, optimize: Optimize) -> Size {
    let expansion = compile(source, &Options { optimize, ..Options::default() }).unwrap();
    let all = expansion.to_source("static_regex");
    let len = |table: &str| syn::parse_str::<syn::LitByteStr>(table).unwrap().value().len();
    let tables = regex::regex!(r#"\bb"(?:[^"\\]|\\.)*""#).find_iter(&all);
    Size { tables: tables.map(|table| len(table.as_str())).sum(), code: expansion.code.len() }
}

#[test]
fn ten_times_a_count_takes_less_than_twice_the_size() {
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
            assert!(many.total() < 2 * few.total(), "{template}: {few:?} and then {many:?}");
            assert!(many.tables < 2_000, "{template} has {} bytes of tables", many.tables);
        }
    }
}

#[test]
fn patterns_share_the_tables_of_unicode_classes() {
    let shared = static_regex_format::unicode::PERL.0.len();
    let total = |count: usize| {
        shared
            + (0..count)
                .map(|index| {
                    emitted(&format!(r"\b(\w+)\s+{index}=[\w.-]+\d"), Optimize::Speed).tables
                })
                .sum::<usize>()
    };
    let (one, ten) = (total(1), total(10));
    assert!(ten < 3 * one, "{one} bytes for one pattern, and {ten} for ten");
}

#[test]
fn optimizing_for_size_emits_no_code_and_less_in_all() {
    for source in [r"^(\d{4})-(\d\d)-(\d\d)$", r"(?i)\b(?:select|insert)\s+(\w+)", r"(\w+) \1"] {
        let [speed, size] =
            [Optimize::Speed, Optimize::Size].map(|optimize| emitted(source, optimize));
        assert!(size.code == 0 && size.total() < speed.total(), "{source}: {speed:?} and {size:?}");
    }
}
