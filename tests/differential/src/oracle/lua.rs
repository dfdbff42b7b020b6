//! Asks Lua 5.4's `string.find`.

use mlua::{Function, Lua, Value, Variadic};

use super::GaveUp;
use crate::subject::Groups;

thread_local! {
    static LUA: Lua = Lua::new();
}

/// The first match from `at` on. Lua gives a group's text and not its place, so that is asked for with
/// a position capture inside each end of the group.
pub fn captures(pattern: &str, text: &[u8], at: usize) -> Result<Option<Groups>, GaveUp> {
    // Lua's `^` holds wherever the search begins.
    if at > 0 && pattern.starts_with('^') {
        return Ok(None);
    }
    let (marked, places) = with_positions(pattern).ok_or(GaveUp)?;
    let found = LUA.with(|lua| {
        let find: Function = lua.load("string.find").eval()?;
        let found: Variadic<Value> = find.call((lua.create_string(text)?, marked, at + 1))?;
        Ok::<_, mlua::Error>(found.iter().map(Value::as_usize).collect::<Vec<Option<usize>>>())
    });
    let found = found.map_err(|_| GaveUp)?;
    let (Some(start), Some(&Some(end))) = (found[0], found.get(1)) else { return Ok(None) };
    let groups =
        places.iter().map(|&[open, close]| Some(found[1 + open]? - 1..found[1 + close]? - 1));
    Ok(Some([Some(start - 1..end)].into_iter().chain(groups).collect()))
}

/// The pattern with those captures, and their numbers for each of its own groups. The generator keeps
/// parentheses out of classes, escapes and `%b`.
fn with_positions(pattern: &str) -> Option<(String, Vec<[usize; 2]>)> {
    let (mut marked, mut places, mut open, mut count) =
        (String::new(), Vec::<[usize; 2]>::new(), Vec::new(), 0);
    let mut rest = pattern;
    while let Some(next) = rest.chars().next() {
        let reference = rest.strip_prefix('%').and_then(|after| after.chars().next()?.to_digit(10));
        let (written, len) = match (next, reference) {
            (_, Some(group)) => {
                let [open, close] = *places.get((group as usize).checked_sub(1)?)?;
                (
                    format!(
                        "%{}",
                        Some(open - usize::from(open != close)).filter(|&number| number <= 9)?
                    ),
                    2,
                )
            }
            ('%', _) => (rest.get(..2)?.into(), 2),
            ('(', _) if rest.starts_with("()") => {
                count += 1;
                places.push([count; 2]);
                ("()".into(), 2)
            }
            ('(', _) => {
                count += 2;
                open.push(places.len());
                places.push([count, 0]);
                ("(()".into(), 1)
            }
            (')', _) => {
                count += 1;
                places[open.pop()?][1] = count;
                ("())".into(), 1)
            }
            _ => (next.into(), next.len_utf8()),
        };
        marked += &written;
        rest = &rest[len..];
    }
    Some((marked, places))
}
