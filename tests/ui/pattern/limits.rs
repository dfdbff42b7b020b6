use static_regex::regex;

/// Compiles `$head` and then `$text`, doubled once for each `x`.
macro_rules! doubled {
    ($head:literal [] $($text:literal)*) => { regex!(concat!($head, $($text),*)) };
    ($head:literal [x $($more:tt)*] $($text:literal)*) => {
        doubled!($head [$($more)*] $($text)* $($text)*)
    };
}

fn main() {
    doubled!("" [x x x x x x x x x x x x x x] "(?# sixty-five bytes, in sixteen thousand copies, pass one MiB.. )");
    doubled!("" [x x x x x x x x] "(");
    regex!(r"((a{1000}){1000}){1000}");
    regex!(r"(\b){1000000}");
    doubled!("[" [x x x x x x x x x x x] r"\w");
}
