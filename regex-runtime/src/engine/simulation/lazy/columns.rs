//! The alphabet of the lazy DFA, which is built as characters are met. Those that the program
//! cannot tell apart have the same *signature*, and share a column of the table.

use alloc::vec::Vec;

use static_regex_format::bytecode::Op;
use static_regex_format::{Assertion, Neighbor};

use crate::engine::word_map::WordMap;
use crate::engine::{Budget, Program, Stop, utf8};

/// The column of what is not known yet, or must not be cached. No transition is kept there.
pub const UNCACHED: usize = 0;
/// The column of the end of the text.
const END: usize = 1;
/// Past this many columns a table would be mostly empty.
const MAX_COLUMNS: usize = 1024;
/// How many characters beyond ASCII have their column remembered.
const REMEMBERED: usize = 256;

/// What an assertion sees takes three bits, so this many and one more bit fit a `usize` of 16.
const NEIGHBORS_PER_WORD: usize = 5;

/// What a transition reads: a character if the program knows characters, and otherwise a byte.
#[derive(Clone, Copy, Debug)]
pub struct Unit {
    pub column: usize,
    /// How many bytes it takes, which is none at the end of the text.
    pub len: usize,
}

#[derive(Debug)]
pub struct Columns {
    /// The column of each byte that is a unit by itself.
    pub of_byte: [u16; 256],
    /// Characters with their columns, by the low bits of their codes.
    of_char: Vec<(u32, u16)>,
    signatures: WordMap,
    pub count: usize,
    /// The offsets of the program's classes, and of those that assertions test.
    classes: Vec<u32>,
    tested: Vec<u32>,
    is_in_literal: [bool; 256],
    reads_chars: bool,
}

impl Columns {
    pub fn new(program: &Program<'_>, budget: &mut Budget) -> Result<Self, Stop> {
        let (mut classes, mut tested, mut is_in_literal) = (Vec::new(), Vec::new(), [false; 256]);
        let mut listed = WordMap::default();
        for (address, instruction) in program.instructions() {
            let (op, operand) = (instruction.op(), instruction.operand());
            let list = match op {
                Op::Literal | Op::Caseless => {
                    for index in 0..operand as usize {
                        let (ignored, value) = program.literal_byte(address, op, index);
                        is_in_literal[usize::from(value)] = true;
                        is_in_literal[usize::from(value & !ignored)] = true;
                    }
                    continue;
                }
                Op::Class | Op::Greedy | Op::Lazy | Op::Possessive => &mut classes,
                Op::Assert if instruction.argument(0) > Assertion::TextEnd as u32 => &mut tested,
                _ => continue,
            };
            if listed.entry(&[usize::from(op == Op::Assert), operand as usize], 0, budget)?.1 {
                budget.push(list, operand)?;
            }
        }
        listed.release(budget);
        budget.reserve(&mut classes, tested.len())?;
        classes.extend_from_slice(&tested);
        let reads_chars = classes.iter().any(|&class| program.class(class).holds_chars());
        let (of_char, signatures) = Default::default();
        Ok(Self {
            of_byte: [0; 256],
            of_char,
            signatures,
            count: END + 1,
            classes,
            tested,
            is_in_literal,
            reads_chars,
        })
    }

    /// The unit at `at`. `words` is room to work in.
    #[inline]
    pub fn unit(
        &mut self,
        program: &Program<'_>,
        text: &[u8],
        at: usize,
        words: &mut Vec<usize>,
        budget: &mut Budget,
    ) -> Result<Unit, Stop> {
        let Some(&byte) = text.get(at) else { return Ok(Unit { column: END, len: 0 }) };
        if byte.is_ascii() || !self.reads_chars {
            if self.of_byte[usize::from(byte)] == 0 {
                self.of_byte[usize::from(byte)] =
                    self.column(program, &text[at..=at], words, budget)?;
            }
            return Ok(Unit { column: self.of_byte[usize::from(byte)].into(), len: 1 });
        }
        let (code, len) = match utf8::decode(text, at) {
            Some(decoded) => decoded,
            // What an assertion sees after this depends on what came before.
            None if utf8::splits_char(text, at) => return Ok(Unit { column: UNCACHED, len: 1 }),
            None => (u32::from(char::MAX) + u32::from(byte), 1),
        };
        if self.of_char.is_empty() {
            budget.resize(&mut self.of_char, REMEMBERED, (0, 0))?;
        }
        let place = code as usize % REMEMBERED;
        if self.of_char[place].0 != code {
            self.of_char[place] = (code, self.column(program, &text[at..at + len], words, budget)?);
        }
        Ok(Unit { column: self.of_char[place].1.into(), len })
    }

    /// The column of `unit`. Its signature is its bytes that literals have, whether it is valid
    /// UTF-8, and which classes have it.
    #[cold]
    fn column(
        &mut self,
        program: &Program<'_>,
        unit: &[u8],
        signature: &mut Vec<usize>,
        budget: &mut Budget,
    ) -> Result<u16, Stop> {
        signature.clear();
        budget.reserve(signature, utf8::MAX_LEN + 1 + self.classes.len())?;
        let is_special = |byte: u8| self.is_in_literal[usize::from(byte)] || byte == b'\r';
        signature.extend(
            unit.iter().map(|&byte| if is_special(byte) { usize::from(byte) + 1 } else { 0 }),
        );
        signature.push(
            usize::from(utf8::decode(unit, 0).is_some())
                | usize::from(utf8::is_continuation(unit[0])) << 1,
        );
        for &class in &self.classes {
            let is_read =
                |at: usize| usize::from(program.class(class).step(unit, at).is_some()) << at;
            signature.push((0..unit.len()).map(is_read).sum());
        }
        budget.spend(self.classes.len());
        if self.count == MAX_COLUMNS && self.signatures.get(signature).is_none() {
            return Ok(UNCACHED as u16);
        }
        let (record, is_new) = self.signatures.entry(signature, 1, budget)?;
        if is_new {
            self.signatures.values(record)[0] = self.count;
            self.count += 1;
        }
        Ok(self.signatures.values(record)[0] as u16)
    }

    /// Appends all that the program's assertions can see of the text before `at`.
    pub fn describe_context(
        &self,
        program: &Program<'_>,
        text: &[u8],
        at: usize,
        words: &mut Vec<usize>,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        for classes in self.tested.chunks(NEIGHBORS_PER_WORD) {
            let seen =
                |&class: &u32| program.class(class).before(Assertion::WordBoundary, text, at);
            let word =
                classes.iter().map(seen).fold(0, |word, it: Neighbor| word << 3 | it as usize);
            budget.push(words, word << 1 | usize::from(at > 0 && text[at - 1] == b'\r'))?;
        }
        Ok(())
    }

    /// How many words [`Self::describe_context`] appends.
    pub fn context_len(&self) -> usize {
        self.tested.len().div_ceil(NEIGHBORS_PER_WORD)
    }
}
