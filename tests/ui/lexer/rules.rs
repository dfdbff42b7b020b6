use static_regex::Lexer;

#[derive(Lexer)]
enum Shadowed {
    #[regex("[a-z]+")]
    Name,
    #[token("if")]
    If,
    #[regex("[0-4]")]
    Low,
    #[regex("[5-9]")]
    High,
    #[regex("[3-7]")]
    Middle,
}

#[derive(Lexer)]
#[regex(skip = "-[a-z]")]
enum Outrun {
    #[regex("-(?=[a-z])")]
    Dash,
    #[regex(r"a\bb")]
    Impossible,
}

#[derive(Lexer)]
#[regex(skip = r"\s*")]
enum Empty {
    #[regex("[0-9]*")]
    Number,
    #[token("")]
    Nothing,
    #[regex(r"(a?)\1")]
    Twice,
    #[regex(r"\b")]
    Boundary,
}

#[derive(Lexer)]
enum Kept {
    #[regex(r"a\Kb")]
    Late,
}

#[derive(Lexer)]
enum Slow {
    #[regex(r"(\w+) \1", require_linear = true)]
    Doubled,
}

fn main() {
    // Each type still has its `lexer`, so that no second error follows.
    for _ in Shadowed::lexer("if") {}
}
