use static_regex::regex;

fn main() {
    regex!(r"(?<a>x?(?&b))(?<b>(?=y)(?&a))");
    regex!(r"(a(?<=(?1)))");
    regex!(r"(?=(?1))(a\Kb)");
}
