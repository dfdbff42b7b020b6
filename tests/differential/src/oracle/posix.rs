//! Asks glibc, in a process of its own, since it can crash or hang on a backreference.

use std::cell::RefCell;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use static_regex_compiler::options::Syntax;
use static_regex_compiler::syntax;
use static_regex_compiler::tree::{Kind, Node};

use super::GaveUp;
use crate::Case;
use crate::subject::Groups;

thread_local! {
    static SERVER: RefCell<Option<Server>> = const { RefCell::new(None) };
}

struct Server(Child);

impl Server {
    fn start() -> Option<Self> {
        let mut command = Command::new(option_env!("REGEXEC")?);
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .ok()
            .map(Self)
    }

    fn ask(&mut self, question: &str) -> Option<String> {
        let mut answer = String::new();
        self.0.stdin.as_mut()?.write_all(question.as_bytes()).ok()?;
        BufReader::new(self.0.stdout.as_mut()?).read_line(&mut answer).ok()?;
        answer.ends_with('\n').then_some(answer)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.0.wait();
    }
}

/// The first match from `at` on.
pub fn captures(case: &Case, text: &[u8], at: usize) -> Result<Option<Groups>, GaveUp> {
    let options = &case.options;
    let flags = [
        (true, '-'),
        (options.syntax == Syntax::Ere, 'e'),
        (options.case_insensitive, 'i'),
        (options.multi_line, 'm'),
        (options.unicode, 'u'),
    ];
    let flags: String =
        flags.iter().filter(|(is_on, _)| *is_on).map(|(_, letter)| letter).collect();
    let hex = |bytes: &[u8]| {
        bytes.iter().fold(String::from("x"), |hex, byte| hex + &format!("{byte:02x}"))
    };
    let question = format!("{flags} {at} {} {}\n", hex(case.pattern.as_bytes()), hex(text));
    let answer = SERVER.with_borrow_mut(|kept| {
        let mut server = kept.take().or_else(Server::start)?;
        let answer = server.ask(&question)?;
        *kept = Some(server);
        Some(answer)
    });
    let answer = answer.filter(|answer| !answer.starts_with('!')).ok_or(GaveUp)?;
    let offsets: Vec<Option<usize>> =
        answer.split_whitespace().map(|offset| offset.parse().ok()).collect();
    if offsets.get(1).copied().flatten().is_some_and(|end| is_impossible_end(case, text, end)) {
        return Err(GaveUp);
    }
    Ok((!offsets.is_empty())
        .then(|| offsets.chunks(2).map(|pair| Some(pair[0]?..pair[1]?)).collect()))
}

/// Whether every match must end at a `$`, and none holds at `end`. From between the newlines of
/// `\n\nx`, glibc finds `\s*$` before the `x`.
fn is_impossible_end(case: &Case, text: &[u8], end: usize) -> bool {
    let ends_line = case.pattern.ends_with('$') && !case.pattern.contains('|');
    ends_line && text.get(end).is_some_and(|&byte| byte != b'\n')
}

/// Whether glibc's groups are POSIX's. It takes the greediest path to the longest match, which makes
/// each group the longest only in a plain sequence of repeated sets.
pub fn knows_groups(case: &Case) -> bool {
    fn is_plain(node: &Node, is_in_group: bool) -> bool {
        match &node.kind {
            Kind::Repeat(repeat) => matches!(repeat.body.kind, Kind::Set(_)),
            Kind::Group(_, body) => !is_in_group && is_plain(body, true),
            Kind::Concat(parts) => {
                let repeats =
                    parts.iter().filter(|part| matches!(part.kind, Kind::Repeat(_))).count();
                (!is_in_group || repeats <= 1)
                    && parts.iter().all(|part| is_plain(part, is_in_group))
            }
            Kind::Set(_) | Kind::Look(_) | Kind::Empty => true,
            _ => false,
        }
    }
    syntax::parse(&case.pattern, &case.options).is_ok_and(|pattern| is_plain(&pattern.root, false))
}
