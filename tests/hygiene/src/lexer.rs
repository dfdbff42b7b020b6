//! `#[derive(Lexer)]` under this crate's lints.

pub use renamed::Lexer;

/// Defines lexers that reach every form, and a function that runs them.
#[macro_export]
macro_rules! lexers {
    ($krate:path) => {
        /// Code with keywords, engines, and each way to find groups.
        #[derive(Clone, Copy, Debug, $crate::lexer::Lexer)]
        #[regex(crate = $krate, skip = r"\s+")]
        pub enum Lexeme<'a> {
            /// A keyword.
            #[token("let")]
            Let,
            /// Punctuation.
            #[regex(r"[(),;]")]
            #[token("=>")]
            Mark,
            /// Groups at fixed distances.
            #[regex("'([^']*)'")]
            Quoted(&'a ::core::primitive::str),
            /// Groups by a tagged DFA.
            #[regex(r"(\d+)(?:\.(\d+))?")]
            Number(i32, ::core::option::Option<i32>),
            /// Groups by an engine.
            #[regex(r"@(\w+):(\w+)\b")]
            Label(char, char),
            /// A backreference.
            #[regex(r"(#+)[^#]*\1")]
            Fenced(&'a ::core::primitive::str),
            /// The whole token.
            #[regex(r"\w+")]
            Name(&'a ::core::primitive::str),
        }

        /// A table over bytes.
        #[derive(Clone, Copy, Debug, $crate::lexer::Lexer)]
        #[regex(crate = $krate, bytes, optimize = size)]
        pub enum Octet {
            /// One that is not UTF-8.
            #[token(b"\xFF")]
            Full,
        }

        /// Whether the lexers give the right answers.
        #[must_use]
        pub fn lexers_work() -> ::core::primitive::bool {
            let tokens = Lexeme::lexer("let é => 'a' 1.5 @a:b ##c##;");
            let tokens = ::core::iter::Iterator::flatten(tokens);
            ::core::iter::Iterator::count(tokens) == 8
                && ::core::iter::Iterator::count(Octet::lexer(b"\xFF\xFF")) == 2
        }
    };
}

lexers!(renamed);

/// A direct use, which lints see as this crate's own code.
#[derive(Clone, Copy, Debug, Eq, Lexer, PartialEq)]
#[regex(crate = renamed, skip = " ")]
pub enum Direct<'a> {
    /// A keyword.
    #[token("if")]
    If,
    /// A word.
    #[regex("[a-z]+")]
    Word(&'a str),
    /// A run that may not end.
    #[regex(r"<(\d+)-(\d+)>")]
    Range(u8, u8),
}
