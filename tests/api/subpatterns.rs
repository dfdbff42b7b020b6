//! Subpatterns, against the patterns that have them written out.

use static_regex::{FromRegex, Regex, bytes, captures, regex, regex_set, replace_all, subpatterns};

// A table may be used before it is defined.
static ENDPOINT: &Regex = regex!(r"(?<host>(?&ipv4)):\d+", using = net::Net);

mod net {
    static_regex::subpatterns! {
        pub(crate) Net {
            ipv4 = r"(?&octet)(?:\.(?&octet)){3}",
            octet = r"25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]",
            part = "[0-9]",
        }
    }
}

use net::Net;

subpatterns! {
    Time {
        part = "[0-5][0-9]",
        clock = "(?<hour>(?&part)):(?<minute>(?&part))",
    }

    Log(using = [Net, Time]) { entry = "(?&clock) (?&ipv4)" }

    Text {
        quoted = r#"(['"]).*?\1"#,
        commented = "(?x) a # to the end",
        hex = "[a-f]+",
        nested = r"(?&pair)(?(DEFINE)(?<pair>\((?&pair)*\)))",
        named = r"(?<letter>\w)",
        spaced = r"\h+",
        edge = r"\b(?:a|b)",
        high = r"(?-u:\xFF)",
        r#type = "t",
    }
}

static_regex::assert_equivalent!("(?&part)", r"[0-5]\d", using = Time, unicode = false);
static_regex::assert_subset!("(?&octet)", "[0-9]{1,3}", using = self::net::Net);
static_regex::assert_disjoint!("(?&ipv4)", "(?&clock)", using = [Net, Time]);

fn found<'t>(regex: &Regex, text: &'t str) -> Vec<&'t str> {
    regex.find_iter(text).map(|found| found.as_str()).collect()
}

#[test]
fn a_subpattern_stands_in_a_group_of_its_own() {
    let octet = "(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])";
    let theirs = ::regex::Regex::new(&format!(r"(?<host>{octet}(?:\.{octet}){{3}}):\d+")).unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut matches = 0;
    for _ in 0..2000 {
        let [a, b, c, d] = [(); 4].map(|()| rng.u16(..300));
        let text = format!("{a}.{b}.{c}.{d}:80");
        assert_eq!(
            format!("{:?}", ENDPOINT.captures(&text)),
            format!("{:?}", theirs.captures(&text))
        );
        matches += usize::from(ENDPOINT.is_match(&text));
    }
    assert!((500..1900).contains(&matches));
    assert_eq!(ENDPOINT.as_str(), r"(?<host>(?&ipv4)):\d+");
}

#[test]
fn its_groups_become_the_patterns_own() {
    let stamp = regex!(r"(\w+) (?&clock)(Z)?", using = Time);
    assert!(stamp.capture_names().eq([None, None, Some("hour"), Some("minute"), None]));
    assert_eq!(captures!("(?&clock)", "at 09:45", using = Time), Some(("09:45", "09", "45")));
    assert_eq!(found(regex!(r"(?&named)\k<letter>\1", using = Text), "aab bbb"), ["bbb"]);
    assert_eq!(found(regex!("(?&named)-(?&letter)", using = Text), "a-b"), ["a-b"]);
    assert_eq!(regex!("(?J)(?&clock)-(?&clock)", using = Time).captures_len(), 5);
}

#[test]
fn its_references_and_comments_keep_to_it() {
    let pair = regex!(r"(\w)=(?&quoted),(?&quoted)\1", using = Text);
    assert!(pair.is_match(r#"k='a"b',"c"k"#));
    assert!(!pair.is_match("k='ak,'ckk"));
    assert_eq!(found(regex!("(?&commented)+ b", using = Text), "aab aa b"), ["aa b"]);
    assert_eq!(found(regex!("(?&nested)", using = Text), "((()()"), ["()", "()"]);
}

#[test]
fn it_takes_the_flags_and_dialect_of_its_caller() {
    assert_eq!(found(regex!("(?i:(?&hex))-(?&hex)", using = Text), "Ab-C Ab-c"), ["Ab-c"]);
    assert_eq!(
        found(regex!("(?&spaced)(?&edge)c", using = Text, syntax = pcre), "\tbc c"),
        ["\tbc"]
    );
    assert_eq!(found(regex!("(?&edge)c", using = Text, syntax = pcre), "c bc"), ["bc"]);
    assert!(bytes::regex!(r"^(?&high)(?P>type)\g<hex>", using = Text).is_match(b"\xFFta"));
}

#[test]
fn a_group_hides_a_subpattern_only_in_its_own_text() {
    assert_eq!(found(regex!("(?&hex)-(?<hex>[xy])", using = Text), "a-x y-x"), ["y-x"]);
    assert!(regex!("^(?<octet>x)(?&ipv4)$", using = Net).is_match("x1.2.3.4"));
}

#[test]
fn each_table_keeps_its_own_names() {
    assert!(
        regex!("^(?&clock) (?&ipv4)$", using = [Net, Time, net::Net]).is_match("10:59 1.2.3.4")
    );
    assert!(regex!("^(?&entry)$", using = Log).is_match("10:59 1.2.3.4"));
}

#[test]
fn every_macro_takes_tables() {
    #[derive(Debug, FromRegex, PartialEq)]
    enum Field<'a> {
        #[regex("(?&clock)", using = Time)]
        Clock { hour: u8, minute: u8 },
        #[regex("((?&ipv4))", using = [Time, Net])]
        Host(&'a str),
    }

    let fields: Result<Vec<Field<'_>>, _> = Field::find_iter("1.2.3.4 09:45").collect();
    assert_eq!(fields.unwrap(), [Field::Host("1.2.3.4"), Field::Clock { hour: 9, minute: 45 }]);
    let text = String::from("09:45");
    assert_eq!(replace_all!("(?&clock)", &text, "$minute past $hour", using = Time), "45 past 09");
    assert!(regex_set!["(?&ipv4)", "(?&clock)", using = [Net, Time]].matches(&text).iter().eq([1]));
    assert!(bytes::regex_set!["(?&clock)", using = Time].is_match(b"09:45"));
    assert_eq!(found(regex!("(?&octet)" - "(?&part)", using = Net), "7 77"), ["77"]);
}

#[test]
fn constants_and_streams_take_tables() {
    const { assert!(static_regex::const_is_match!("^(?&ipv4)$", "1.2.3.4", using = Net)) };
    const { assert!(!bytes::const_is_match!("^(?&ipv4)$", b"1.2.3.256", using = Net)) };
    let clock = static_regex::stream::regex!("(?&clock)", using = Time);
    assert_eq!(clock.find_final(b"at 09:45", 0).unwrap().range(), 3..8);
}

#[test]
fn tables_pass_through_other_macros() {
    macro_rules! whole {
        ($name:ident in $table:path) => {
            regex!(concat!("^(?&", stringify!($name), ")$"), using = $table)
        };
    }
    macro_rules! define {
        ($module:ident, $text:expr) => {
            pub mod $module {
                static_regex::subpatterns! { pub(super) Same { piece = $text } }
            }
        };
    }
    define!(left, "l");
    define!(right, "r");
    assert!(
        whole!(piece in left::Same).is_match("l") && whole!(piece in right::Same).is_match("r")
    );
}
