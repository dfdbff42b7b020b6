//! `stream::regex!` at its edges: characters that are cut, errors, limits and small reads.

use std::cell::Cell;
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Write};
use std::ops::Range;

use fastrand::Rng;
use static_regex::Partial::{self, Impossible, Match, Pending};
use static_regex::bytes::{self, Captures};
use static_regex::{LimitExceeded, stream};

fn outcome(regex: &stream::Regex, text: &[u8]) -> Partial<Range<usize>> {
    regex.find_partial(text, 0).map(|found| found.range())
}

fn whole(regex: &bytes::Regex, text: &[u8]) -> Vec<Range<u64>> {
    regex.find_iter(text).map(|found| found.start() as u64..found.end() as u64).collect()
}

/// A reader whose every read is a call of a closure.
struct Reads<F>(F);

impl<F: FnMut(&mut [u8]) -> io::Result<usize>> Read for Reads<F> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        (self.0)(room)
    }
}

/// Gives `text` in pieces whose sizes `size` says.
fn pieces(mut text: &[u8], mut size: impl FnMut() -> usize) -> impl Read {
    Reads(move |room: &mut [u8]| (&mut text).take(size() as u64).read(room))
}

/// Fails two calls in three, and otherwise passes on a few bytes.
struct Flaky<T>(T, Rng);

impl<T> Flaky<T> {
    fn size(&mut self, most: usize) -> io::Result<usize> {
        match self.1.u8(..3) {
            0 => Err(ErrorKind::Interrupted.into()),
            1 => Err(ErrorKind::WouldBlock.into()),
            _ => Ok(self.1.usize(1..6).min(most)),
        }
    }
}

impl Read for Flaky<&[u8]> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        let size = self.size(room.len())?;
        self.0.read(&mut room[..size])
    }
}

impl Write for Flaky<&mut Vec<u8>> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let size = self.size(bytes.len())?;
        self.0.write(&bytes[..size])
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_match_is_final_as_soon_as_no_preferred_path_is_open() {
    assert_eq!(outcome(stream::regex!("a|ab"), b"xa"), Match(1..2));
    assert_eq!(outcome(stream::regex!("ab|a"), b"xa"), Pending(1));
    assert_eq!(outcome(stream::regex!("a|ab", longest = true), b"xa"), Pending(1));
    assert_eq!(outcome(stream::regex!(r"\d{1,3}"), b"123"), Match(0..3));
    assert_eq!(outcome(stream::regex!(r"\d{1,3}"), b"12"), Pending(0));
    assert_eq!(outcome(stream::regex!("a+?"), b"a"), Match(0..1));
    assert_eq!(outcome(stream::regex!("(?s)<.*>|b"), b"a<b"), Pending(1));
    assert_eq!(outcome(stream::regex!(r"a(?=bc)"), b"ab"), Pending(0));
    assert_eq!(outcome(stream::regex!(r"id=\K\d+"), b"an id=1"), Pending(3));
    assert_eq!(outcome(stream::regex!(r"id=\K\d+"), b"an id=1;"), Match(6..7));
    assert_eq!(outcome(stream::regex!("[a-z]+" - "if"), b"1 if"), Pending(2));
}

#[test]
fn only_an_anchored_pattern_becomes_impossible() {
    assert_eq!(outcome(stream::regex!("^ab"), b"ax"), Impossible);
    assert_eq!(outcome(stream::regex!("^ab"), b""), Pending(0));
    assert_eq!(outcome(stream::regex!("ab"), b"ax"), Pending(2));
    assert_eq!(outcome(stream::regex!("(?m)^ab"), b"ax"), Pending(2));
    assert_eq!(stream::regex!("^a").find_partial(b"aa", 1), Impossible);
    assert_eq!(stream::regex!("a*").find_partial(b"aa", usize::MAX), Pending(2));
    assert_eq!(stream::regex!("(?s)a.*b").find_partial(b"aa", usize::MAX), Pending(2));
}

#[test]
fn cuts_inside_characters_and_line_ends() {
    assert_eq!(outcome(stream::regex!(r"\w+"), b"caf\xC3"), Pending(0));
    assert_eq!(outcome(stream::regex!(r"caf\b"), b"caf\xE4\xB8"), Pending(0));
    assert_eq!(outcome(stream::regex!("[a-z]+"), b"caf\xC3"), Match(0..3));
    assert_eq!(outcome(stream::regex!(r"\w+"), b"caf\xFF"), Match(0..3));
    assert_eq!(outcome(stream::regex!(r"^\d+$"), b"1\xC3"), Impossible);
    assert_eq!(outcome(stream::regex!(r"(?i)(k+)-\1"), b"k-\xE2\x84"), Pending(0));
    assert_eq!(outcome(stream::regex!(r"(?Rm)\r^"), b"a\r"), Pending(1));
    assert_eq!(outcome(stream::regex!(r"(?Rm)a$"), b"a\r"), Match(0..1));
    assert_eq!(outcome(stream::regex!(r"^\d\d$", syntax = pcre), b"12\n"), Pending(0));
    assert_eq!(outcome(stream::regex!(r"^\d\d$", syntax = pcre), b"1\n"), Impossible);
}

#[test]
fn context_is_what_an_attempt_can_see_before_its_start() {
    let lens = [
        stream::regex!(r"ab(?=c)\z"),
        stream::regex!("^a"),
        stream::regex!(r"\ba"),
        stream::regex!(r"(?<=^ab|c)d"),
        stream::regex!(r"a(?<=.{2}(?<!xy))"),
        stream::regex!(r"(a{1,3})(?<=\1\1)"),
    ];
    assert_eq!(lens.map(stream::Regex::context_len), [0, 1, 4, 3, 7, 5]);
}

#[test]
fn long_texts_in_random_pieces() {
    macro_rules! both {
        ($(($($arguments:tt)*))*) => {
            [$((stream::regex!($($arguments)*), bytes::regex!($($arguments)*))),*]
        };
    }
    let regexes = both! {
        (r"\b\w+é\b")
        (r"(?Rm)^a.*$")
        (r"(?s)<.*?>")
        (r#"(?s)"(?:[^"\\]|\\.)*""#)
        (r"(?s)<.*?中中中中|a中")
        (r"[ab]*a[ab]{9}>", __tuning = "fallback")
        (r"(?<=é )(\w)\1")
        (r"(?s)<.*?>\K.")
        ("<.*>" & !".*中.*")
    };
    let parts = ["a", "a", "b", "ab", " ", "é", "中", "\r\n", "<", ">", "\"", "\\", "abbaabbaab"];
    for seed in 0..2 {
        let rng = &mut Rng::with_seed(seed);
        let text: String = (0..70_000).map(|_| parts[rng.usize(..parts.len())]).collect();
        for (regex, ordinary) in regexes {
            let most = [700, 100_000][seed as usize];
            let found = regex.matches(pieces(text.as_bytes(), || rng.usize(1..most)));
            let (found, expected) = (found.map(Result::unwrap), whole(ordinary, text.as_bytes()));
            assert!(!expected.is_empty() && found.eq(expected), "{regex} with seed {seed}");
        }
    }
}

#[test]
fn errors_lose_nothing() {
    let (regex, text) = (stream::regex!(r"\b(\w+)@(\w+)|-*"), "to é@b, cc a@bc -- ".repeat(20));
    let (mut found, mut blocked) = (Vec::new(), 0);
    for item in regex.matches(Flaky(text.as_bytes(), Rng::with_seed(1))) {
        match item {
            Ok(range) => found.push(range),
            Err(error) if error.kind() == ErrorKind::WouldBlock => blocked += 1,
            Err(error) => panic!("{error}"),
        }
    }
    assert!(blocked > 0);
    assert_eq!(found, whole(regex.whole(), text.as_bytes()));

    let mut output = Vec::new();
    let (reader, writer) =
        (Flaky(text.as_bytes(), Rng::with_seed(2)), Flaky(&mut output, Rng::with_seed(3)));
    let mut copy = regex.replacing(reader, writer, b"$2@$1");
    let count = loop {
        match copy.run() {
            Ok(count) => break count,
            Err(error) => assert_eq!(error.kind(), ErrorKind::WouldBlock),
        }
    };
    assert_eq!(count as usize, found.len());
    assert_eq!(output, *regex.whole().replace_all(text.as_bytes(), b"$2@$1"));
}

#[test]
fn other_errors_are_passed_on() {
    let broken = || b"1 2".chain(Reads(|_: &mut [u8]| Err(io::Error::other("unplugged"))));
    let mut numbers = stream::regex!(r"\d+").matches(broken());
    assert_eq!(numbers.next().unwrap().unwrap(), 0..1);
    assert_eq!(numbers.next().unwrap().unwrap_err().to_string(), "unplugged");
    assert_eq!((numbers.matched(), numbers.captures().is_none()), (None, true));

    let mut output = Vec::new();
    assert!(stream::regex!(r"\d+").replace_all(broken(), &mut output, b"n").is_err());
    assert_eq!(output, b"n ");
    let full = stream::regex!("a").replace_all(&b"aaa"[..], &mut [0; 2][..], b"b");
    assert_eq!(full.unwrap_err().kind(), ErrorKind::WriteZero);
}

#[test]
fn the_limit_gives_an_error_until_it_is_raised() {
    let text = format!("<a> <{}> <b>", "x".repeat(500));
    for regex in [stream::regex!("<[^>]*>"), stream::regex!("<(?!>)(?>[^>]|>>)*?>")] {
        let mut tags = regex.matches(pieces(text.as_bytes(), || 1)).limit(500);
        assert_eq!(tags.next().unwrap().unwrap(), 0..3);
        let error = tags.next().unwrap().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfMemory);
        assert_eq!(error.downcast::<LimitExceeded>().unwrap(), LimitExceeded::Bytes);
        assert!(tags.next().is_none());
        assert!(tags.limit(501).map(Result::unwrap).eq([4..506, 507..510]));
    }
}

#[test]
fn what_is_held_does_not_grow_with_the_stream() {
    let reader = io::repeat(b' ').take(3_000_000).chain(&b"id=7 "[..]);
    let mut ids = stream::regex!(r"(?<=id=)\d+").matches(reader).limit(0);
    assert_eq!(ids.next().unwrap().unwrap(), 3_000_003..3_000_004);
    assert!(ids.buffer_offset() > 2_900_000);
}

#[test]
fn an_anchored_search_stops_reading_and_a_replacement_copies_the_rest() {
    let start = stream::regex!("^a");
    assert_eq!(start.matches(io::repeat(b'a')).count(), 1);
    let mut output = Vec::new();
    let upper = |found: &Captures<'_>| found[0].to_ascii_uppercase();
    assert_eq!(start.replace_all(pieces(b"aaaa", || 1), &mut output, upper).unwrap(), 1);
    assert_eq!(output, b"Aaaa");
}

/// Searching again from the start of the match after each byte would read over a billion bytes.
#[test]
fn a_long_regular_match_is_given_as_soon_as_its_last_byte_has_come() {
    for regex in [stream::regex!(r"<(?:\w\w?)*>"), stream::regex!(r"<\w*>" - "<>")] {
        let mut message: VecDeque<u8> = format!("<{}>", "aé".repeat(20_000)).into_bytes().into();
        let len = message.len() as u64;
        let peer = Reads(|room: &mut [u8]| {
            room[0] = message.pop_front().expect("the peer is waiting for an answer");
            Ok(1)
        });
        assert_eq!(regex.matches(peer).next().unwrap().unwrap(), 0..len);
    }
}

#[test]
fn a_long_irregular_match_is_given_within_a_small_share_of_its_length() {
    let (text, given) = (format!("ab={}ab!", " ".repeat(30_000)), Cell::new(0));
    let padded = text.clone() + &" ".repeat(30_000);
    let reader = pieces(padded.as_bytes(), || {
        given.set(given.get() + 1);
        1
    });
    let found = stream::regex!(r"(?s)(\w+)=.*?\1!").matches(reader).next().unwrap().unwrap();
    assert_eq!(found, 0..text.len() as u64);
    assert!(given.get() <= text.len() + text.len() / 30);
}

static_regex::subpatterns! {
    Net { octet = r"25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9]" }
}

#[test]
fn subpatterns() {
    let network = stream::regex!(r"^(?&octet)\.(?&octet)$", using = Net);
    assert_eq!([b"10.25", b"256.1"].map(|text| outcome(network, text)), [Pending(0), Impossible]);
}
