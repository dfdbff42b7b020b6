//! Zero-width tests of the characters on either side of an offset.
//!
//! The subset construction folds them into the DFA and the other engines evaluate them while they
//! search. Both ask [`Assertion::holds`], so they cannot disagree.

/// A test of two neighbours against one set.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
#[repr(u8)]
pub enum Assertion {
    /// Nothing comes before.
    TextStart,
    /// Nothing comes after.
    TextEnd,
    /// A member or nothing comes before.
    LineStart,
    /// A member or nothing comes after.
    LineEnd,
    /// A line starts here, where `\r`, `\n` and `\r\n` each end one.
    CrlfLineStart,
    /// A line ends here, where `\r`, `\n` and `\r\n` each end one.
    CrlfLineEnd,
    /// Exactly one neighbour is a member.
    WordBoundary,
    /// Both neighbours are members or neither is, and neither is invalid UTF-8.
    NotWordBoundary,
    /// Only the neighbour after is a member.
    WordStart,
    /// Only the neighbour before is a member.
    WordEnd,
    /// Neither a member nor invalid UTF-8 comes before.
    WordStartHalf,
    /// Neither a member nor invalid UTF-8 comes after.
    WordEndHalf,
    /// A member comes before.
    Previous,
    /// No member comes before.
    NotPrevious,
    /// A member comes after.
    Next,
    /// No member comes after.
    NotNext,
}

/// What an assertion can see on one side of an offset.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub enum Neighbor {
    /// The start or the end of the text.
    Edge,
    /// A member of the set; for the CRLF assertions, `\n`.
    Member,
    /// `\r`, which only the CRLF assertions tell apart.
    CarriageReturn,
    /// Any other character or byte.
    Other,
    /// Bytes that are not UTF-8, beside a set of characters.
    Invalid,
}

impl Assertion {
    /// Every assertion, at the index of its discriminant.
    pub const ALL: [Self; 16] = [
        Self::TextStart,
        Self::TextEnd,
        Self::LineStart,
        Self::LineEnd,
        Self::CrlfLineStart,
        Self::CrlfLineEnd,
        Self::WordBoundary,
        Self::NotWordBoundary,
        Self::WordStart,
        Self::WordEnd,
        Self::WordStartHalf,
        Self::WordEndHalf,
        Self::Previous,
        Self::NotPrevious,
        Self::Next,
        Self::NotNext,
    ];

    /// How this assertion sees the character or byte `code`.
    #[inline(always)]
    pub fn neighbor(self, code: u32, is_member: bool) -> Neighbor {
        match self {
            Self::CrlfLineStart | Self::CrlfLineEnd if code == 0x0D => Neighbor::CarriageReturn,
            _ if is_member => Neighbor::Member,
            _ => Neighbor::Other,
        }
    }

    /// Whether the assertion holds between two neighbours.
    #[inline(always)]
    pub fn holds(self, before: Neighbor, after: Neighbor) -> bool {
        use Neighbor::{CarriageReturn, Edge, Invalid, Member, Other};
        let (member_before, member_after) = (matches!(before, Member), matches!(after, Member));
        let inside_crlf = matches!((before, after), (CarriageReturn, Member));
        match self {
            Self::TextStart => matches!(before, Edge),
            Self::TextEnd => matches!(after, Edge),
            Self::LineStart => matches!(before, Edge | Member),
            Self::LineEnd => matches!(after, Edge | Member),
            Self::CrlfLineStart => matches!(before, Edge | Member | CarriageReturn) && !inside_crlf,
            Self::CrlfLineEnd => matches!(after, Edge | Member | CarriageReturn) && !inside_crlf,
            Self::WordBoundary => member_before != member_after,
            Self::NotWordBoundary => {
                member_before == member_after
                    && !matches!((before, after), (Invalid, _) | (_, Invalid))
            }
            Self::WordStart => !member_before && member_after,
            Self::WordEnd => member_before && !member_after,
            Self::WordStartHalf => matches!(before, Edge | Other),
            Self::WordEndHalf => matches!(after, Edge | Other),
            Self::Previous => member_before,
            Self::NotPrevious => !member_before,
            Self::Next => member_after,
            Self::NotNext => !member_after,
        }
    }
}
