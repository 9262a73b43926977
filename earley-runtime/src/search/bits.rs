//! Sets of lanes, and the searches that they stand for.

use crate::base::Id;

/// The searches in a block. More would gain little once answers are most of the work.
pub(super) const LANES: usize = 256;
const WORD: usize = u64::BITS as usize;
const WORDS: usize = LANES / WORD;
/// So many ids are whole vector registers, and whole answers of any width that lanes have.
const PERIOD: usize = 12;

/// A set of lanes.
#[derive(Clone, Copy, Default)]
#[repr(align(16))]
pub(super) struct Bits([u64; WORDS]);

impl Bits {
    pub(super) fn of(lane: usize) -> Self {
        let mut bits = Bits::default();
        bits.0[lane / WORD] = 1 << (lane % WORD);
        bits
    }

    #[inline(always)]
    pub(super) fn add(&mut self, other: Bits) {
        self.0.iter_mut().zip(other.0).for_each(|(word, more)| *word |= more);
    }

    #[inline(always)]
    pub(super) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }
}

/// The searches of a block: values of the split, or instances.
pub(super) struct Block {
    by_lane: [Id; LANES],
    /// The set that was last listed, and its rows. Neighbouring answers mostly share their lanes.
    listed: Bits,
    rows: Vec<Id>,
    /// A count for each lane. Each set holds one binary digit of all, the lowest first.
    digits: Vec<Bits>,
}

impl Block {
    /// It takes the first [`LANES`] of them.
    pub(super) fn new(searches: impl Iterator<Item = Id>) -> Self {
        let mut by_lane = [Id::ABSENT; LANES];
        by_lane.iter_mut().zip(searches).for_each(|(lane, search)| *lane = search);
        Block { by_lane, listed: Bits::default(), rows: Vec::new(), digits: Vec::new() }
    }

    /// Adds one to the count of each of these lanes.
    #[inline]
    pub(super) fn count(&mut self, mut carry: Bits) {
        for digit in &mut self.digits {
            let before = digit.0;
            digit.0 = std::array::from_fn(|at| before[at] ^ carry.0[at]);
            carry.0 = std::array::from_fn(|at| before[at] & carry.0[at]);
            if carry.0.iter().fold(0, |any, word| any | word) == 0 {
                return;
            }
        }
        self.digits.push(carry);
    }

    /// Each search whose count has a digit, with what that is worth.
    pub(super) fn counts(&self) -> impl Iterator<Item = (Id, u64)> {
        self.digits.iter().enumerate().flat_map(move |(place, digit)| {
            let lanes = (0..LANES).filter(|lane| digit.0[lane / WORD] >> (lane % WORD) & 1 == 1);
            lanes.map(move |lane| (self.by_lane[lane], 1 << place))
        })
    }

    /// The searches in these lanes.
    #[inline]
    pub(super) fn list(&mut self, bits: Bits) -> &[Id] {
        self.rows(bits, 0, 1)
    }

    /// Adds an answer for each of these lanes, whose own value goes in this `column`.
    #[inline]
    pub(super) fn give(&mut self, bits: Bits, column: usize, rest: &[Id], answers: &mut Vec<Id>) {
        let mut common = [0; PERIOD];
        for row in common.chunks_exact_mut(rest.len() + 1) {
            (0..).zip(rest).for_each(|(at, id)| row[at + usize::from(at >= column)] = id.bits());
        }
        let complete = |(id, other): (&Id, u32)| Id::from_bits(id.bits() | other);
        let (periods, last) = self.rows(bits, column, rest.len() + 1).as_chunks::<PERIOD>();
        answers.extend(periods.iter().flat_map(move |ids| {
            std::array::from_fn::<_, PERIOD, _>(|at| complete((&ids[at], common[at])))
        }));
        answers.extend(last.iter().zip(common).map(complete));
    }

    /// A row for each lane, with its search in this `column` and no bit set in the others. A block is
    /// always asked for rows of one form.
    #[inline]
    fn rows(&mut self, bits: Bits, column: usize, width: usize) -> &[Id] {
        if bits.0.iter().zip(self.listed.0).fold(0, |any, (a, b)| any | (a ^ b)) != 0 {
            assert!(PERIOD.is_multiple_of(width), "the macro gives wide answers no lanes");
            self.listed = bits;
            self.rows.resize(bits.len() * width, Id::from_bits(0));
            let mut at = column;
            for (searches, mut word) in self.by_lane.as_chunks::<WORD>().0.iter().zip(bits.0) {
                while word != 0 {
                    self.rows[at] = searches[word.trailing_zeros() as usize];
                    (word, at) = (word & (word - 1), at + width);
                }
            }
        }
        &self.rows
    }
}
