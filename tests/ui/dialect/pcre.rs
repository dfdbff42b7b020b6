use static_regex::regex;

fn main() {
    regex!(r"a{2}{3}", syntax = pcre);
    regex!(r"a{65536}", syntax = pcre);
    regex!(r"[:alpha:]", syntax = pcre);
    regex!(r"[[:alpah:]]", syntax = pcre);
    regex!(r"[[.a.]]", syntax = pcre);
    regex!(r"[\R]", syntax = pcre);
    regex!(r"\cé", syntax = pcre);
    regex!(r"\o101", syntax = pcre);
    regex!(r"\N{DIGIT ONE}", syntax = pcre);
    regex!(r"(?[ \w & ])", syntax = pcre);
    regex!(r"\C", syntax = pcre);
    regex!(r"\p{bc=AL}", syntax = pcre);
    regex!(r"(*CRLF)a", syntax = pcre);
    regex!(r"(?(VERSION>=10)a|b)", syntax = pcre);
    regex!(r"(*sr:\w+)", syntax = pcre);
    regex!(r"(?ir)(a)\1", syntax = pcre);
    static_regex::bytes::regex!(r"\x{100}", syntax = pcre, unicode = false);
    static_regex::bytes::regex!(r"\N{U+41}", syntax = pcre, unicode = false);
}
