//! The tokens of JSON.

/// Declares `Token` with a derive, the attribute of its enum, and what that wants after `skip`.
macro_rules! json {
    ($derive:path, $attribute:ident $($equals:tt)?) => {
        #[derive(Debug, $derive)]
        #[$attribute(skip $($equals)? r"[ \t\r\n]+")]
        pub enum Token<'a> {
            #[token("{")] OpenBrace,
            #[token("}")] CloseBrace,
            #[token("[")] OpenBracket,
            #[token("]")] CloseBracket,
            #[token(":")] Colon,
            #[token(",")] Comma,
            #[token("null")] Null,
            #[token("true")] True,
            #[token("false")] False,
            #[regex(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?")] Number(&'a str),
            #[regex(r#""(?:[^"\\\x00-\x1F]|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)] String(&'a str),
        }
    };
}
