use static_regex::{bytes, regex};

fn main() {
    regex!("[a-z]+" - r"(\w+)\1");
    regex!("a" | "(b");
    regex!("a+" & "b+");
    regex!("a" | "[ab]*a[ab]{30}");
    regex!(reverse("[ab]{30}a[ab]*"));
    regex!("a+" - "aa", longest = false);
    bytes::regex!(!r"a\b");
    regex!("a" -);
    regex!("a" && "b");
    regex!("a" & !);
    regex!("a" + "b");
    regex!(reversed("ab"));
    regex!(reverse("a", "b"));
    regex!("a" - KEYWORDS);
    regex!(!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!"a");
}
