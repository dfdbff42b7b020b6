//! Writes the enum of a seed, and the call that checks it.

use fastrand::Rng;

use super::patterns::Writer;

/// Options of the whole enum, which pick the form of its DFA.
const FORMS: [&str; 9] = [
    "",
    "",
    "",
    r#"__tuning = "fallback""#,
    r#"__tuning = "fallback,table""#,
    r#"__tuning = "table""#,
    r#"__tuning = "no-vectors,no-tags""#,
    r#"__tuning = "no-dispatch,no-simplify""#,
    "optimize = size",
];

/// A block that declares and checks a lexer or, for every third seed, a `FromRegex` enum.
pub fn case(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let (is_lexer, form) = (seed % 3 != 2, FORMS[rng.usize(..FORMS.len())]);
    let is_bytes = is_lexer && rng.u8(..4) == 0;
    let regex = if is_bytes { "static_regex::bytes::regex!" } else { "static_regex::regex!" };
    let (mut variants, mut rules) = (String::new(), String::new());
    for index in 0..rng.usize(2..7) {
        let (is_irregular, is_longest) = (rng.u8(..5) == 0, rng.u8(..8) == 0);
        let groups = usize::from(!is_lexer);
        let mut writer = Writer { rng: &mut rng, groups, is_irregular, is_bytes };
        let pattern = match is_lexer {
            true => writer.token(),
            false if writer.rng.u8(..4) == 0 => format!("({})", writer.sequence(2)),
            false => format!("({})", writer.token()),
        };
        let is_longest = is_longest && !is_irregular && !pattern.contains('?');
        let arguments = format!("{pattern:?}, longest = {is_longest}");
        let fields = vec!["Option<Place>"; writer.groups].join(", ");
        variants += &match is_lexer {
            // A second pattern, which no text here has, lets each variant win somewhere.
            true => format!(
                "#[regex({arguments})] #[regex(\"#{index}{}\")]",
                "()".repeat(writer.groups)
            ),
            false => format!("#[regex({arguments}, {form})]"),
        };
        variants += &format!(" V{index}({fields}),\n");
        rules += &format!("(\"V{index}\", &{regex}({arguments}, optimize = size)),\n");
    }
    if !is_lexer {
        return format!(
            "{{ #[derive(Debug, static_regex::FromRegex)] #[allow(dead_code)] enum Found {{\n{variants}}}\n\
             check_matches({seed}, |text| shown(<Found as static_regex::FromRegex>::find_iter(text)), &[\n{rules}]); }}\n"
        );
    }
    let mut options = String::from(if is_bytes { "bytes, " } else { "" });
    if rng.bool() {
        let skip = Writer { rng: &mut rng, groups: 0, is_irregular: false, is_bytes }.token();
        options += &format!("skip = {skip:?}, ");
        rules += &format!("(SKIP, &{regex}({skip:?}, optimize = size)),\n");
    }
    let text = if is_bytes { "text" } else { "utf8(text)" };
    format!(
        "{{ #[derive(Debug, static_regex::Lexer)] #[regex({options}{form})] #[allow(dead_code)] enum Token {{\n{variants}}}\n\
         check_tokens({seed}, {is_bytes}, |text| lexed(Token::lexer({text})), &[\n{rules}]); }}\n"
    )
}
