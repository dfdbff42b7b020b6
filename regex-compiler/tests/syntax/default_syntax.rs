//! The default syntax accepts what the `regex` crate accepts, and means the same by it.

use fastrand::Rng;
use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::{Class, Hir, HirKind};
use static_regex_compiler::options::Haystack;
use static_regex_compiler::tree::{Kind, Pattern, Preference, Set};
use static_regex_compiler::{Options, syntax};

use crate::{Groups, first_matches, pieces, random_string};

const STRUCTURE: &str = r"a a b k é 1 ( ( ) ) ) (?: (?<n> (?P<m.1> (? i x u U R s m - : | * + ? { } ,
    {0} {2} {1,} [ [^ ] . ^ $ # \ \b \B \< \A {start} {end-half} \x \u 41 FF {e9} \d \W \p L
    {Greek} (?i) (?x) (?-u) (?m) (?R) (?U)";
const CLASS: &str = r"a k z K é ſ 0 - - ] [ [^ ^ && -- ~~ & # [:alpha:] [:^upper:] [:nope:] \d \S \b
    \n \xFF \x{FF} \- \p{Lu} \P{Ll} \p{sc!=Greek} a-z \x00-\x{10FFFF}";

fn random_options(rng: &mut Rng) -> Options {
    Options {
        haystack: if rng.bool() { Haystack::Str } else { Haystack::Bytes },
        unicode: rng.u8(..4) > 0,
        case_insensitive: rng.u8(..4) == 0,
        ignore_whitespace: rng.u8(..3) == 0,
        ..Options::default()
    }
}

/// Both parsers' results, if both accept `source` and it has no Perl construct.
fn parse_both(source: &str, options: &Options) -> Option<(Pattern, Hir)> {
    let theirs = regex_syntax::ParserBuilder::new()
        .utf8(options.haystack == Haystack::Str)
        .unicode(options.unicode)
        .case_insensitive(options.case_insensitive)
        .ignore_whitespace(options.ignore_whitespace)
        .build()
        .parse(source);
    match (syntax::parse(source, options), theirs) {
        // The `regex` crate lacks Perl's constructs, or reads them otherwise, as in `a++`.
        (Ok(ours), _) if ours.preference == Preference::Perl => None,
        (Ok(ours), Ok(theirs)) => Some((ours, theirs)),
        (Err(_), Err(_)) => None,
        (Ok(_), Err(error)) if is_extension(&error) => None,
        (Ok(_), Err(error)) => panic!("accepted under {options:?}, but {error}"),
        (Err(error), Ok(_)) => panic!("under {options:?}: {}", error.render(source)),
    }
}

/// Whether the `regex` crate has stopped at `{,n}`, which is accepted here.
fn is_extension(error: &regex_syntax::Error) -> bool {
    match error {
        regex_syntax::Error::Parse(error) => {
            *error.kind() == ErrorKind::RepetitionCountDecimalEmpty
                && error.pattern()[error.span().end.offset..].starts_with(',')
        }
        _ => false,
    }
}

#[test]
fn random_strings_are_accepted_alike() {
    let (mut rng, pieces) = (Rng::with_seed(1), pieces(STRUCTURE));
    let accepted = (0..30_000)
        .filter_map(|_| parse_both(&random_string(&mut rng, &pieces, 7), &random_options(&mut rng)))
        .count();
    assert!(accepted > 5000, "only {accepted} were valid");
}

#[test]
fn random_strings_match_alike() {
    let (mut rng, letters) = (Rng::with_seed(2), pieces("a a a b k K é É 1 - #"));
    let pieces = pieces(STRUCTURE);
    let options = Options::default();
    let mut compared = 0;
    for _ in 0..2500 {
        let source = random_string(&mut rng, &pieces, 7);
        let Some((ours, _)) = parse_both(&source, &options) else { continue };
        let theirs = regex::Regex::new(&source).unwrap();
        let names = ours.group_names.iter().map(Option::as_deref);
        assert!(names.eq(theirs.capture_names()), "{source:?}");

        let texts: Vec<String> = (0..6).map(|_| random_string(&mut rng, &letters, 5)).collect();
        let expected = texts.iter().map(|text| {
            let groups = theirs.captures(text)?;
            Some(groups.iter().map(|group| group.map(|at| (at.start(), at.end()))).collect())
        });
        let expected: Vec<Option<Groups>> = expected.collect();
        assert_eq!(first_matches(&ours, &options, &texts), expected, "{source:?} on {texts:?}");
        compared += 1;
    }
    assert!(compared > 400, "only {compared} were valid");
}

#[test]
fn random_classes_have_the_same_members() {
    let (mut rng, pieces) = (Rng::with_seed(3), pieces(CLASS));
    let mut compared = 0;
    for _ in 0..4000 {
        let (source, mut options) =
            (format!("[{}]", random_string(&mut rng, &pieces, 5)), random_options(&mut rng));
        // Unoptimised, the oracle takes a tenth of a second to fold a huge class.
        options.case_insensitive &=
            !source.contains(['S', 'P', '!', '{', '^']) || rng.u8(..40) == 0;
        let Some((ours, theirs)) = parse_both(&source, &options) else { continue };
        if let (Kind::Set(ours), HirKind::Class(theirs)) = (ours.root.kind, theirs.kind()) {
            assert_eq!(ours.ranges(), ranges(theirs), "{source:?} under {options:?}");
            compared += 1;
        }
    }
    assert!(compared > 1000, "only {compared} were classes");
}

/// Folding skips the characters that no case mapping changes, which must lose nothing.
#[test]
fn folding_knows_every_character_with_a_case() {
    let options = Options { case_insensitive: true, ..Options::default() };
    for (first, last) in [(0x80, 0x2000), (0x2000, 0xA7C0), (0xA7C0, 0x10420), (0x10420, 0x1E921)] {
        let source = format!(r"[\x{{{first:X}}}-\x{{{last:X}}}]");
        let (ours, theirs) = parse_both(&source, &options).unwrap();
        let (Kind::Set(ours), HirKind::Class(theirs)) = (ours.root.kind, theirs.kind()) else {
            panic!("{source} is a class");
        };
        assert_eq!(ours.ranges(), ranges(theirs), "{source}");
    }
}

/// The members of `class`, with the gap of the surrogates left out.
fn ranges(class: &Class) -> Vec<(u32, u32)> {
    let set = match class {
        Class::Unicode(class) => Set::chars(class.iter().map(|range| (range.start(), range.end()))),
        Class::Bytes(class) => Set::bytes(class.iter().map(|range| (range.start(), range.end()))),
    };
    set.ranges().to_vec()
}
