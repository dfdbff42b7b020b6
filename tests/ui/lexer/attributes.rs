use static_regex::Lexer;

#[derive(Lexer)]
struct NotAnEnum;

#[derive(Lexer)]
#[regex(r"\s+")]
enum OwnPattern {}

#[derive(Lexer)]
#[token(" ")]
enum OwnToken {}

#[derive(Lexer)]
#[regex(skip)]
enum BareSkip {}

#[derive(Lexer)]
#[regex(bytes = 1)]
enum BadBytes {}

#[derive(Lexer)]
#[regex(case_insensitiv = true)]
enum Misspelt {
    #[token("a")]
    A,
    #[token("b")]
    B,
}

#[derive(Lexer)]
#[regex(skip = "[ ")]
enum Variants<'a> {
    Bare,
    #[token]
    NoArguments,
    #[regex()]
    NoPattern,
    #[token('a')]
    Character,
    #[token(b"a")]
    ByteString,
    #[regex(" ", skip)]
    Skipped,
    #[regex("a")]
    Bytes(&'a [u8]),
    #[regex("a")]
    TwoFields(u8, u8),
    #[regex("(a)?b")]
    Unset(&'a str),
}

fn main() {}
