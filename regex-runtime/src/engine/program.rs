//! The runtime's view of a program, whose format is in `static_regex_format::bytecode`.

use static_regex_format::bytecode::{Flag, Header, Instruction, Op};
use static_regex_format::{Assertion, CharMap, word};

use super::Class;

/// An NFA or a memory automaton, as bytecode.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    /// The header and the instructions.
    pub code: &'a [u8],
    /// The classes, guards and keys.
    pub tables: &'a [u8],
    /// The maps that classes name.
    pub maps: &'a [CharMap<'a>],
}

impl<'a> Program<'a> {
    #[inline(always)]
    pub(super) fn start(&self) -> u32 {
        Header::Start.of(self.code)
    }

    #[inline(always)]
    pub(super) fn header(&self, header: Header) -> usize {
        header.of(self.code) as usize
    }

    #[inline(always)]
    pub(super) fn has(&self, flag: Flag) -> bool {
        Header::Flags.of(self.code) >> flag as u32 & 1 != 0
    }

    #[inline(always)]
    pub(super) fn instruction(&self, address: u32) -> Instruction<'a> {
        Instruction::at(self.code, address)
    }

    /// Every instruction with its address, ascending.
    pub(super) fn instructions(&self) -> impl Iterator<Item = (u32, Instruction<'a>)> {
        let mut next = Header::SIZE;
        core::iter::from_fn(move || {
            let address = (next + Instruction::WINDOW <= self.code.len()).then_some(next as u32)?;
            let instruction = self.instruction(address);
            next += instruction.size();
            Some((address, instruction))
        })
    }

    /// The class at `offset`.
    #[inline(always)]
    pub fn class(&self, offset: u32) -> Class<'_> {
        Class::at(self.tables, offset, &self.maps)
    }

    /// One of the ways on from the choice at `address`.
    #[inline(always)]
    pub(super) fn way(&self, address: u32, index: u32) -> u32 {
        word(self.code, address as usize + Instruction::HEAD + 4 * index as usize)
    }

    /// One byte of the literal at `address`: the bits that do not matter, and the byte with those set.
    #[inline(always)]
    pub(super) fn literal_byte(&self, address: u32, op: Op, index: usize) -> (u8, u8) {
        let chunks = &self.code[address as usize + Instruction::HEAD..];
        match op {
            Op::Caseless => {
                (chunks[index / 8 * 16 + index % 8 + 8], chunks[index / 8 * 16 + index % 8])
            }
            _ => (0, chunks[index]),
        }
    }

    /// Whether the assertion of `instruction` holds at `at`.
    #[inline(always)]
    pub(super) fn holds(&self, instruction: Instruction<'_>, text: &[u8], at: usize) -> bool {
        match instruction.assertion() {
            Assertion::TextStart => at == 0,
            Assertion::TextEnd => at == text.len(),
            assertion => self.class(instruction.operand()).holds(assertion, text, at),
        }
    }
}
