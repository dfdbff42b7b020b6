//! Code that tests, reads and skips the members of sets.

use super::names::name;
use crate::automaton::Ahead;
use crate::byte_set::ByteSet;
use crate::control::{Control, Local, Stops};
use crate::emit::literal::{byte_pattern, bytes, ranges, run};
use crate::hash::Interner;
use crate::program::Program;
use crate::tree::{Assertion, Direction, Look, Set, Unit};
use crate::tuning::Switch;

/// The most ranges of bytes that a vector scan compares with.
const MAX_VECTOR_RANGES: usize = 6;
/// The most that one byte is compared with, instead of being looked up.
const MAX_COMPARED_RANGES: usize = 2;
/// The most bytes that are searched for backwards with vectors.
const MAX_RARE_BYTES: usize = 16;

/// The sets of one automaton.
pub struct Sets<'a> {
    program: &'a Program,
    utf8: bool,
    vectors: bool,
    /// The bytes and the class of each constant.
    declared: Interner<(ByteSet, Option<u32>)>,
    /// The bytes of each constant that vectors skip.
    runs: Interner<ByteSet>,
    /// The definitions of both kinds.
    pub constants: String,
}

impl<'a> Sets<'a> {
    pub fn new(program: &'a Program, control: &Control) -> Self {
        let vectors = !control.tuning.has(Switch::NoVectors);
        Self {
            program,
            utf8: control.utf8,
            vectors,
            declared: Interner::default(),
            runs: Interner::default(),
            constants: String::new(),
        }
    }

    /// The constant for some `members`, and with a `class` for the characters of that.
    fn constant(&mut self, members: ByteSet, class: Option<u32>) -> String {
        let known = self.declared.values.len();
        let index = self.declared.intern(&(members, class)) as usize;
        if index == known {
            let table: Vec<u8> = (0..=u8::MAX).map(|byte| members.contains(byte).into()).collect();
            self.constants += &format!(
                "const SET{index}: code::Members = \
                 code::Members {{ bytes: {}, class: {class:?} }};",
                bytes(&table)
            );
        }
        format!("SET{index}")
    }

    fn members(&mut self, set: &Set) -> String {
        self.constant(set.single_bytes(), set.wide().map(|_| self.program.classes[set]))
    }

    /// The program's class for `set`, which a run has.
    pub fn class(&self, set: &Set) -> String {
        format!("program.class({})", self.program.classes[set])
    }

    /// Reads one member, or runs `short`.
    pub fn consume(&mut self, set: &Set, direction: Direction, short: &str) -> String {
        let step = match (set.only_bytes(), direction) {
            (Some((only, len)), _) => format!(
                "code::literal({}, text, at, {})",
                bytes(&only[..len]),
                direction == Direction::Backward
            ),
            (None, Direction::Forward) => self.members(set) + ".step(program, text, at)",
            (None, Direction::Backward) => self.members(set) + ".step_back(program, text, at)",
        };
        format!("let Some(end) = {step} else {{ {short} }}; at = end;")
    }

    /// Whether `look` fails.
    pub fn fails(&mut self, look: &Look) -> String {
        match look.assertion {
            Assertion::TextStart => "at != 0".into(),
            Assertion::TextEnd => "at != text.len()".into(),
            assertion => format!(
                "!{}.holds(Assertion::{assertion:?}, program, text, at)",
                self.members(&look.set)
            ),
        }
    }

    /// The condition that what comes next suits `ahead`, unless anything does.
    pub fn comes_next(&mut self, Ahead { first, or_end, .. }: Ahead) -> Option<String> {
        Some(match (first, or_end) {
            (ByteSet::ALL, true) => return None,
            (ByteSet::NONE, false) => "false".into(),
            _ if first.range_count() <= MAX_COMPARED_RANGES => {
                format!("let {} = text.get(at)", byte_pattern(first, or_end))
            }
            (_, true) => {
                format!("{}.step(program, text, at).is_none()", self.constant(!first, None))
            }
            (_, false) => {
                format!("{}.step(program, text, at).is_some()", self.constant(first, None))
            }
        })
    }

    /// Reads all the members that come next.
    pub fn skip(&mut self, set: &Set) -> String {
        if set.unit() == Unit::Byte || self.utf8 && set.has_all_wide() {
            return self.skip_bytes(set.run_bytes(self.utf8));
        }
        match self.vector_scan(set.single_bytes()) {
            Some(scan) => {
                format!("at = {}.skip_with({scan}, tail, program, text, at);", self.members(set))
            }
            None => format!("at = {}.skip(program, text, at);", self.members(set)),
        }
    }

    /// Reads at most `count` members, if vectors can count them.
    pub fn skip_up_to(&mut self, set: &Set, count: u32) -> Option<String> {
        let scan = (set.unit() == Unit::Byte).then(|| self.vector_scan(set.single_bytes()))??;
        Some(format!("at = {scan}.skip_up_to(text, at, {count});"))
    }

    fn skip_bytes(&mut self, members: ByteSet) -> String {
        match self.vector_scan(members) {
            Some(scan) => format!("at = {scan}.skip_near(tail, text, at);"),
            None => format!("at = {}.skip(program, text, at);", self.constant(members, None)),
        }
    }

    /// Reads members of `set` up to the first of `stops`, or fewer.
    pub fn skip_until(&mut self, set: &Set, stops: &Stops) -> Option<String> {
        let skipped = set.run_bytes(self.utf8);
        let skipped = match *stops {
            Stops::Anywhere => return None,
            Stops::After(stops) if stops.is_ascii() || set.unit() == Unit::Byte => skipped & !stops,
            Stops::After(stops) => skipped & !stops & ByteSet::ASCII,
            Stops::Before(stops) => skipped & !(stops & !inside_members(set)),
            Stops::Recalled(start) => return self.skip_until_recalled(!skipped, start),
        };
        Some(self.skip_bytes(skipped))
    }

    /// Reads up to one of `stops` or the byte at the offset `start`, if vectors can find those.
    fn skip_until_recalled(&self, stops: ByteSet, start: Local) -> Option<String> {
        (self.vectors && stops.range_count() < MAX_VECTOR_RANGES).then(|| {
            format!(
                "if let Some(&first) = text.get({}) {{ \
                 at = Run {{ ranges: [(first, first), {}], negated: true }}\
                 .skip_near(tail, text, at); }}",
                name(start),
                ranges(&stops.ranges())
            )
        })
    }

    /// Goes back over members of `set` to the last of `stops`, or runs `short` on passing `floor`.
    pub fn give_back(&mut self, set: &Set, stops: &Stops, floor: &str, short: &str) -> String {
        let find = match *stops {
            // In other text, a value may start with a byte from inside a character.
            Stops::Recalled(start) if self.vectors && (set.unit() == Unit::Byte || self.utf8) => {
                let others = "Run { ranges: [(first, first)], negated: true }";
                format!(
                    "text.get({}).and_then(|&first| code::rfind({others}, text, {floor}, at))",
                    name(start)
                )
            }
            Stops::Before(stops) => self.rfind(stops & !inside_members(set), floor),
            _ if set.unit() == Unit::Byte => {
                return format!("if at == {floor} {{ {short}; }} at -= 1;");
            }
            _ => self.rfind(!inside_members(set), floor),
        };
        format!(
            "let end = {find}; budget.spend_bytes(at - end.unwrap_or({floor})); \
             let Some(end) = end else {{ {short} }}; at = end;"
        )
    }

    fn rfind(&mut self, stops: ByteSet, floor: &str) -> String {
        // Where stops are many, the nearest is a byte or two away.
        match (stops.len() <= MAX_RARE_BYTES).then(|| self.vector_scan(!stops)).flatten() {
            Some(others) => format!("code::rfind({others}, text, {floor}, at)"),
            None => format!("{}.rfind(text, {floor}, at)", self.constant(stops, None)),
        }
    }

    /// The constant `Run` over `members`, if they or the other bytes make few ranges.
    fn vector_scan(&mut self, members: ByteSet) -> Option<String> {
        let count = Some(members.cheapest_ranges().0.len())
            .filter(|&count| self.vectors && count <= MAX_VECTOR_RANGES)?;
        let known = self.runs.values.len();
        let index = self.runs.intern(&members) as usize;
        if index == known {
            self.constants += &format!("const RUN{index}: Run<{count}> = {};", run(members));
        }
        Some(format!("RUN{index}"))
    }
}

/// The bytes before which no run of `set` ends.
fn inside_members(set: &Set) -> ByteSet {
    if set.unit() == Unit::Char { ByteSet::CONTINUATIONS } else { ByteSet::NONE }
}
