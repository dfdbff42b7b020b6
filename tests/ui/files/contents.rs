use static_regex::{regex, subpatterns};

subpatterns! { Files { piece = include_str!("newline.regex") } }

fn main() {
    regex!(include_str!("newline.regex"));
    regex!(concat!("^", include_str!("newline.regex"), "$"));
    regex!(include_str!("crlf.regex").trim_ascii());
    regex!(include_str!("cr.regex"));
    regex!(include_str!("marked.regex"));
    regex!(include_str!("latin1.regex"));
    regex!(include_str!("utf16.regex"));
}
