//! `^` and `$`, which treat a newline at the end of the text specially.

use crate::options::Haystack;
use crate::syntax::parser::Parser;
use crate::syntax::{Result, perl};
use crate::tree::{Assertion, Kind, Look, Node, Set, Unit};

/// Appends the `^` or `$` at `start`.
pub fn push(parser: &mut Parser<'_>, sign: char, start: usize) -> Result<()> {
    match (sign, parser.flags.multi_line) {
        ('^', false) => parser.push_anchor(parser.caret(), start),
        ('^', true) => parser.push(guarded_line_start(parser, start), start),
        (_, false) => perl::push_final_line_end(parser, start),
        (_, true) => parser.push_anchor(parser.dollar(), start),
    }?;
    parser.tree.seal();
    Ok(())
}

/// PCRE2's multi-line `^`, which does not hold after a final newline: a line start, and then the
/// *guard* `(?:\A|(?=(?s:.)))`.
fn guarded_line_start(parser: &Parser<'_>, start: usize) -> Kind {
    let span = parser.cursor.span_from(start);
    let look = |look: Look| Node::new(Kind::Look(look), span);
    let unit = if parser.options.haystack == Haystack::Str { Unit::Char } else { Unit::Byte };
    let guard = Kind::Alternation(vec![
        look(Look::anchor(Assertion::TextStart)),
        look(Look { assertion: Assertion::Next, set: Set::any(unit) }),
    ]);
    Kind::Concat(vec![look(Look::anchor(parser.caret())), Node::new(guard, span)])
}

/// Makes each `^` a plain line start where what follows must consume something anyway, so that
/// `(?m)^a` is the same tree here as in the other dialects.
pub fn drop_needless_guards(root: &mut Node) {
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        if let Kind::Concat(parts) = &mut node.kind {
            let first =
                parts.iter().position(|part| guarded(part).is_some()).unwrap_or(parts.len());
            let last = parts[first..].iter().rposition(|part| !part.is_nullable()).unwrap_or(0);
            for part in &mut parts[first..first + last] {
                if let Some(line_start) = guarded(part) {
                    *part = line_start.clone();
                }
            }
        }
        pending.extend(node.children_mut());
    }
}

/// The line start in `node`, if [`guarded_line_start`] made it: nothing else in this dialect
/// parses to [`Assertion::Next`].
fn guarded(node: &Node) -> Option<&Node> {
    let Kind::Concat(parts) = &node.kind else { return None };
    let [line_start, Node { kind: Kind::Alternation(guard), .. }] = &parts[..] else { return None };
    let is_guard =
        matches!(&guard.last()?.kind, Kind::Look(look) if look.assertion == Assertion::Next);
    is_guard.then_some(line_start)
}
