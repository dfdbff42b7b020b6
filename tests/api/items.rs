//! The derives read their item without `syn`, so here are the odd ways to write one.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::str::FromStr;

use static_regex::{FromRegex, Lexer};

/// A number, in a type that has commas and an arrow between its angle brackets.
#[derive(Debug, PartialEq)]
pub struct Tagged<A, B>(u8, PhantomData<(A, B)>);

impl<A, B> FromStr for Tagged<A, B> {
    type Err = std::num::ParseIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(Self(text.parse()?, PhantomData))
    }
}

pub trait Pair<A, B> {
    type First;
    const VALUE: isize = 40;
}

impl<A, B> Pair<A, B> for u8 {
    type First = A;
}

#[test]
fn parameters_have_bounds_and_defaults() {
    #[derive(FromRegex)]
    #[regex(r"(?<word>\w+) (?<type>\d)(?: (?<tag>\d))?")]
    pub(crate) struct Named<
        'a,
        'b: 'a,
        T: Pair<u8, u8, First = u8> = u8,
        const N: usize = { 1 << 2 },
    >
    where
        T: Debug,
        for<'c> fn(&'c u8, u8) -> u8: Copy,
    {
        /// Documented.
        pub(in crate::items) word: &'b str,
        pub(self) r#type: T,
        pub tag: ::std::option::Option<Tagged<fn(&'a u8) -> u8, [u8; N]>>,
    }

    let named: Named<'_, '_> = Named::parse("a 1 2").unwrap();
    assert_eq!((named.word, named.r#type, named.tag.unwrap().0), ("a", 1, 2));
    assert!(Named::<u8, 0>::parse("a 1").unwrap().tag.is_none());
}

#[test]
#[rustfmt::skip]
#[allow(unused_parens)]
fn tuples_have_visibilities_and_a_trailing_clause() {
    #[derive(Debug, FromRegex, PartialEq)]
    #[regex(r"(\d) (\d) (\w)?(\w)?")]
    struct Tuple<'a, T,>(pub (u8), pub(crate) T, pub (Option::<(&'a core::primitive::str),>), Option<<u8 as Pair<char, u8>>::First>,) where T: Copy;

    #[derive(Debug, FromRegex, PartialEq)]
    #[regex("unit")]
    struct Unit<> where;

    assert_eq!(Tuple::parse("1 2 xy"), Ok(Tuple(1, 2u8, Some("x"), Some('y'))));
    assert_eq!(Tuple::parse("1 2 "), Ok(Tuple(1, 2u8, None, None)));
    assert_eq!(Unit::parse("unit"), Ok(Unit));
}

#[test]
#[rustfmt::skip]
fn discriminants_have_angle_brackets() {
    const ONE: isize = 1;
    type Second<A, B> = <u8 as Pair<B, A>>::First;

    #[derive(Clone, Copy, Debug, FromRegex, PartialEq)]
    enum Flag {
        #[regex("a")] A = 1 << 1,
        #[regex("b")] B = ONE << 2,
        #[regex("c")] C = if ONE < 2 { 5 } else { 6 },
        #[regex("d")] D = size_of::<Result<u64, u64>>() as isize,
        #[regex("e")] E = <u8 as Pair<u8, u8>>::VALUE,
        #[regex("f")] F = 7u8 as Second<u8, isize>,
        #[regex("g")] G = 1 << (<u8 as Pair<u8, u8>>::VALUE / 8),
        #[regex("h")] H = 64 >> ONE >> 2,
        #[regex("i")] I
    }

    let values = Flag::find_iter("abcdefghi").map(|flag| flag.unwrap() as isize);
    assert_eq!(values.collect::<Vec<isize>>(), [2, 4, 5, 16, 40, 7, 32, 8, 9]);
}

macro_rules! declare {
    (#[$rule:meta] $visibility:vis $name:ident<$life:lifetime>($text:ty, $number:ty) = $value:expr) => {
        #[derive(Debug, FromRegex, Lexer, PartialEq)]
        #[repr(u8)]
        $visibility enum $name<$life> {
            #[$rule]
            Entry($text, Option<$number>, &$life str) = $value,
            #[regex(";")]
            End,
        }

        #[derive(Debug, FromRegex, PartialEq)]
        #[$rule]
        $visibility struct Plain<$life>($visibility $text, $visibility Option<$number>);
    };
}

#[test]
fn items_come_from_a_macro() {
    declare!(#[regex(r"([a-z]+)(\d)?(!*)")] Private<'a>(&'a str, u8) = 1 << 2);
    assert_eq!(Private::parse("a1!"), Ok(Private::Entry("a", Some(1), "!")));
    assert_eq!(Private::lexer(";").next(), Some(Ok((Private::End, 0..1))));
    assert_eq!(Plain::parse("a"), Ok(Plain("a", None)));
    {
        declare!(#[regex(r"(a)?(\d)()")] pub(crate) Public<'b>(Option<&'b str>, u8) = 0);
        assert_eq!(Public::parse("1"), Ok(Public::Entry(None, Some(1), "")));
        assert_eq!(Plain::parse("a1"), Ok(Plain(Some("a"), Some(1))));
    }
}
