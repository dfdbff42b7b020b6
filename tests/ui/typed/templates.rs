use static_regex::{replace, replace_all};

fn main() {
    let (text, template) = ("text", "$1");
    replace!(r"(?<name>\w+)", text, "<$nmae>");
    replace!(r"(?<name>\w+)", text, "$name_old");
    replace!(r"(\w+)", text, "${word}");
    replace_all!(r"(\w+) (\w+)", text, "costs $7");
    replace_all!(r"(\w+)", text, "$1_x");
    replace_all!(r"(\w+)", text, "$100");
    replace_all!(r"(\w+)", text, "${1");
    replace_all!(r"(\w+)", text, template).into_owned();
}
