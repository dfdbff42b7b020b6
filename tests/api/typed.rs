//! `FromRegex`, `captures!` and `replace!`.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::net::Ipv4Addr;

use static_regex::{FromRegex, ParseError, captures, regex, replace, replace_all};

#[derive(Debug, FromRegex, PartialEq)]
#[regex(r"(?<host>[\w.-]+)(?::(?<port>\d+))?")]
struct Address<'a> {
    host: &'a str,
    port: Option<u16>,
}

#[test]
fn a_struct_takes_groups_by_name() {
    assert_eq!(Address::parse("a.org:80"), Ok(Address { host: "a.org", port: Some(80) }));
    assert_eq!(Address::parse("a.org"), Ok(Address { host: "a.org", port: None }));
    for text in ["", " a.org", "a.org:", "a.org\n"] {
        assert_eq!(Address::parse(text), Err(ParseError::NoMatch), "{text:?}");
    }
}

#[test]
fn a_field_that_does_not_parse_is_named_and_placed() {
    let results: Vec<_> = Address::find_iter("a:1 é:70000 c").collect();
    let [Ok(first), Err(error), Ok(last)] = &results[..] else { panic!("{results:?}") };
    assert_eq!((first.host, last.host), ("a", "c"));
    assert!(matches!(error, ParseError::Field { name: "port", range, .. } if *range == (7..12)));
    assert_eq!(error.to_string(), "invalid value for the field `port` at bytes 7..12");
}

#[test]
fn tuples_generics_and_raw_names() {
    #[derive(Debug, FromRegex, PartialEq)]
    #[regex(r"(\S+) (\S+)(?: (\S+))?")]
    struct Row<'a, T, U = u8>(T, U, std::option::Option<&'a str>)
    where
        T: Copy;

    #[derive(FromRegex)]
    #[regex("(?<type>[a-z]+)", case_insensitive = true)]
    struct Owned {
        r#type: String,
    }

    fn read<T: for<'t> FromRegex<'t>>(text: String) -> Result<T, ParseError> {
        T::parse(&text)
    }

    assert_eq!(Row::parse("127.0.0.1 8 x"), Ok(Row(Ipv4Addr::LOCALHOST, 8, Some("x"))));
    assert!(matches!(Row::<f32>::parse("1 -1"), Err(ParseError::Field { name: "1", .. })));
    assert_eq!(read::<Owned>("Ab".into()).unwrap().r#type, "Ab");
}

#[test]
fn the_whole_text_is_matched_rather_than_the_first_match_checked() {
    #[derive(FromRegex)]
    #[regex("(a|ab)(c*?) # and a comment", ignore_whitespace = true, multi_line = true)]
    struct Later<'a>(&'a str, &'a str);

    #[derive(FromRegex)]
    #[regex("<(?0)*>")]
    struct Nested;

    #[derive(FromRegex)]
    #[regex("(%a+)", syntax = lua)]
    struct Lua<'a>(&'a str);

    assert!(matches!(Later::parse("abcc"), Ok(Later("ab", "cc"))));
    assert!(Later::parse("a\na").is_err());
    assert!(Nested::parse("<<><<>>>").is_ok() && Nested::parse("<><>").is_err());
    assert!(matches!(Lua::parse("ab"), Ok(Lua("ab"))) && Lua::parse("ab1").is_err());
}

#[derive(Debug, FromRegex, PartialEq)]
enum Token<'a> {
    #[regex(r"if\b")]
    If,
    #[regex(r"(\d+)")]
    Number(u8),
    #[regex(r"(?<name>\w+)")]
    Word { name: &'a str },
}

#[test]
fn the_first_variant_that_matches_wins() {
    assert_eq!(Token::parse("if"), Ok(Token::If));
    assert_eq!(Token::parse("7up"), Ok(Token::Word { name: "7up" }));
    assert!(matches!(Token::parse("300"), Err(ParseError::Field { name: "0", .. })));
    let tokens = [Token::Word { name: "x1" }, Token::If, Token::Number(2), Token::If];
    assert!(Token::find_iter("x1 if 2if").eq(tokens.map(Ok)));
}

#[test]
fn variants_are_found_like_the_branches_of_an_alternation() {
    #[derive(FromRegex)]
    enum Branch<'a> {
        #[regex("(ab)")]
        First(&'a str),
        #[regex(r"(\b|bé+)")]
        Second(&'a str),
        #[regex("(a*)")]
        Third(&'a str),
    }

    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let text: String =
            (0..rng.u8(..8)).filter_map(|_| rng.choice(['a', 'b', 'é', ' '])).collect();
        let place = |found: &str| (found.as_ptr(), found.len());
        let found = Branch::find_iter(&text).map(|branch| match branch.unwrap() {
            Branch::First(found) => (1, place(found)),
            Branch::Second(found) => (2, place(found)),
            Branch::Third(found) => (3, place(found)),
        });
        let expected = regex!(r"(ab)|(\b|bé+)|(a*)").captures_iter(&text).map(|groups| {
            (1..4).find_map(|branch| Some((branch, place(groups.get(branch)?.as_str())))).unwrap()
        });
        assert!(found.eq(expected), "{text:?}");
    }
}

#[test]
fn a_name_defined_in_every_branch_is_always_set() {
    #[derive(FromRegex)]
    #[regex(r"(?J)#(?<id>\d+)|(?<id>\d+)!")]
    struct Ticket {
        id: u32,
    }

    assert!(Ticket::find_iter("#1 2!").map(|ticket| ticket.unwrap().id).eq([1, 2]));
    assert_eq!(replace_all!(r"(?J)#(?<id>\d+)|(?<id>\d+)!", "#1 2!", "$id"), "1 2");
}

#[test]
fn captures_are_optional_exactly_where_a_group_may_be_unset() {
    assert_eq!(captures!("a", "b"), None::<(&str,)>);
    assert_eq!(captures!("((a)(b)?)+", "aba"), Some(("aba", "a", "a", Some("b"))));
    assert_eq!(captures!("(a)|(b)", "b"), Some(("b", None, Some("b"))));
    assert_eq!(captures!("(a){0}(b){2}(c)*", "bb"), Some(("bb", None, "b", None)));
    assert_eq!(captures!("(?|(a)|(b)(c))", "a"), Some(("a", "a", None)));
    assert_eq!(captures!("(?=(a))(?!(b))(?>(a))", "a"), Some(("a", "a", None, "a")));
    assert_eq!(captures!("(?(DEFINE)(a))(?1)", "a"), Some(("a", None)));
}

#[test]
fn the_text_is_any_expression() {
    let owned = String::from("K=1");
    assert_eq!(captures!("(k)", &owned, case_insensitive = true,), Some(("K", "K")));
    assert_eq!(
        captures!(concat!("=", "(.)"), BTreeMap::<_, _>::from([(1, "=2")])[&1],),
        Some(("=2", "2"))
    );
    assert_eq!(replace!("=", &owned.repeat(2), concat!("$0", "$0")), "K==1K=1");
}

#[test]
fn compiled_templates_expand_like_interpreted_ones() {
    macro_rules! compare {
        ($($template:literal),*) => {$(
            let (regex, text) = (regex!(r"(?<key>\w)=(\d)?"), "a=1, é=.");
            assert_eq!(replace!(r"(?<key>\w)=(\d)?", text, $template), regex.replace(text, $template));
            let all = replace_all!(r"(?<key>\w)=(\d)?", text, $template);
            assert_eq!(all, regex.replace_all(text, $template));
        )*};
    }
    compare!("", "é$$ $ $${", "$2$key", "${1}_x$0é${key}$");
    assert!(matches!(replace_all!("x", "abc", "y"), Cow::Borrowed("abc")));
}
