//! `\R` and `\X`, which can match several characters. Each is a pattern in the default syntax.

use std::mem;

use crate::Options;
use crate::options::Haystack;
use crate::syntax::parser::Parser;
use crate::syntax::{Result, rust};

/// An extended grapheme cluster by PCRE2's rules, which part from Unicode's in three places: a
/// prepended mark does not join a pictograph, a flag takes no marks, and Indic conjuncts are split.
const GRAPHEME: &str = r"(?x)(?>
    \r\n | [\r\n\p{gcb=Control}]
  | \p{gcb=Prepend}* \p{RI} (?: \p{RI} (?<= (?<!\p{RI}) (?: \p{RI} \p{RI} )+ ) )?
  | (?: \p{ExtPict} (?: \p{gcb=Extend}* \p{gcb=ZWJ} \p{ExtPict} )*
      | \p{gcb=Prepend}*
        (?: \p{gcb=L}* (?: [\p{gcb=V}\p{gcb=LV}] \p{gcb=V}* | \p{gcb=LVT} ) \p{gcb=T}*
          | \p{gcb=L}+
          | \p{gcb=T}+
          | [^\r\n\p{gcb=Control}\p{ExtPict}]
    )   )
    [\p{gcb=Extend}\p{gcb=SpacingMark}\p{gcb=ZWJ}]*
)";

/// `\X`.
pub fn push_grapheme(parser: &mut Parser<'_>, start: usize) -> Result<()> {
    let definition = if parser.flags.unicode { GRAPHEME } else { r"(?s-u)(?>\r\n|.)" };
    push_defined(parser, definition, start)
}

/// `\R`.
pub fn push_line_break(parser: &mut Parser<'_>, start: usize) -> Result<()> {
    let definition = match (parser.flags.unicode, parser.options.haystack) {
        (false, Haystack::Bytes) => r"(?-u)(?>\r\n|[\n-\r\x85])",
        _ => r"(?>\r\n|[\n-\r\x85\u2028\u2029])",
    };
    push_defined(parser, definition, start)
}

/// Appends `definition` as if all of it were written from `start`.
fn push_defined(parser: &mut Parser<'_>, definition: &'static str, start: usize) -> Result<()> {
    let span = parser.cursor.span_from(start);
    let options = Options { haystack: parser.options.haystack, ..Options::default() };
    let mut inner = Parser::new(definition, &options);
    mem::swap(&mut inner.sets, &mut parser.sets);
    let parsed = rust::read(&mut inner).and_then(|()| inner.finish());
    mem::swap(&mut inner.sets, &mut parser.sets);

    let mut root = parsed.map_err(|error| crate::Error { span, ..error })?;
    let mut pending = vec![&mut root];
    while let Some(node) = pending.pop() {
        node.span = span;
        pending.extend(node.children_mut());
    }
    parser.tree.push(root)
}
