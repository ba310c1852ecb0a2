//! Eight control bytes in one word, and questions answered about all of them at once.

/// The slot has been free since the table was built, or no search needs to pass it.
pub const EMPTY: u8 = 0;
/// The slot is free, but a search must go on to the next group.
pub const DELETED: u8 = 0x40;
/// Set in the control byte of a slot that holds an element. The other seven bits come from its hash.
const OCCUPIED: u8 = 0x80;

pub const GROUP_WIDTH: usize = 8;

const LOW_BITS: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = 0x8080_8080_8080_8080;

/// The control byte of an element. It takes the top of the hash, since the bottom chooses the group.
#[inline]
pub fn tag(hash: u64) -> u8 {
    (hash >> 57) as u8 | OCCUPIED
}

#[derive(Clone, Copy)]
pub struct Group(u64);

impl Group {
    #[inline]
    pub unsafe fn load(controls: *const u8) -> Group {
        Group(u64::from_le(*(controls as *const u64)))
    }

    /// Every lane that holds `tag`. A borrow may add a lane that differs in its lowest bit, which is occupied too.
    #[inline]
    pub fn matching(self, tag: u8) -> Lanes {
        let difference = self.0 ^ LOW_BITS.wrapping_mul(tag as u64);
        Lanes(difference.wrapping_sub(LOW_BITS) & !difference & HIGH_BITS)
    }

    #[inline]
    pub fn occupied(self) -> Lanes {
        Lanes(self.0 & HIGH_BITS)
    }

    #[inline]
    pub fn free(self) -> Lanes {
        Lanes(!self.0 & HIGH_BITS)
    }

    #[inline]
    pub fn has_empty(self) -> bool {
        (self.0 | self.0 << 1) & HIGH_BITS != HIGH_BITS
    }
}

/// A set of positions in a group, as the high bit of each byte.
#[derive(Clone, Copy)]
pub struct Lanes(u64);

impl Lanes {
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline]
    pub fn first(self) -> usize {
        (self.0.trailing_zeros() >> 3) as usize
    }

    #[inline]
    pub fn without_first(self) -> Lanes {
        Lanes(self.0 & self.0.wrapping_sub(1))
    }
}
