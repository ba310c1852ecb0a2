//! The half of a table that does not depend on its element type, and so is compiled once.
//!
//! One allocation holds the slots in reverse order and then the control bytes, so one pointer reaches both:
//!
//! ```text
//! | slot n-1 | … | slot 1 | slot 0 | control 0 | control 1 | … | control n-1 |
//!                                  ^ bytes
//! ```
//!
//! Groups are aligned and do not overlap. A search ends at the first group with an `EMPTY` byte, and the load limit
//! keeps at least one such byte in the table. A table of four slots still has a whole group of control bytes; the
//! lowest free lane is always the one taken, so the other four stay `EMPTY`.

use crate::group::{tag, Group, Lanes, DELETED, EMPTY, GROUP_WIDTH};
use crate::TryReserveError;
use alloc::alloc::{alloc, dealloc, Layout};
use core::ptr::NonNull;

/// What a table searches before it has allocated. With no room, it is never written.
static NO_SLOTS: u64 = 0;

pub struct Controls {
    bytes: NonNull<u8>,
    /// One less than the number of slots, which is a power of two. Zero before the first allocation.
    mask: usize,
    /// How many more `EMPTY` slots may be filled.
    pub room: usize,
    pub len: usize,
}

// The pointer is owned. Whether the elements may cross threads is said by whoever knows their type.
unsafe impl Send for Controls {}
unsafe impl Sync for Controls {}

/// The fewest slots that hold `capacity` elements.
pub fn slots_for(capacity: usize) -> Result<usize, TryReserveError> {
    match capacity {
        0..=3 => Ok(4),
        4..=7 => Ok(8),
        _ if capacity > usize::MAX / 8 => Err(TryReserveError::CapacityOverflow),
        _ => Ok((capacity * 8 / 7).next_power_of_two()),
    }
}

/// The layout of the allocation, and where in it the control bytes start.
fn allocation(element: Layout, slots: usize) -> Option<(Layout, usize)> {
    let alignment = element.align().max(GROUP_WIDTH);
    let offset = element.size().checked_mul(slots)?.checked_next_multiple_of(alignment)?;
    let size = offset.checked_add(slots.max(GROUP_WIDTH))?;
    Some((Layout::from_size_align(size, alignment).ok()?, offset))
}

impl Controls {
    #[inline]
    #[rustc_const_stable_indirect]
    pub const fn new() -> Controls {
        let bytes = unsafe { NonNull::new_unchecked(&raw const NO_SLOTS as *mut u8) };
        Controls { bytes, mask: 0, room: 0, len: 0 }
    }

    pub fn allocate(element: Layout, slots: usize) -> Result<Controls, TryReserveError> {
        let Some((layout, offset)) = allocation(element, slots) else {
            return Err(TryReserveError::CapacityOverflow);
        };
        let Some(start) = NonNull::new(unsafe { alloc(layout) }) else {
            return Err(TryReserveError::AllocError { layout });
        };
        let mut controls = Controls { bytes: unsafe { start.add(offset) }, mask: slots - 1, room: 0, len: 0 };
        controls.forget_elements();
        Ok(controls)
    }

    /// Releases the memory, dropping nothing. `element` is what was given to `allocate`.
    pub unsafe fn release(&mut self, element: Layout) {
        if self.mask != 0 {
            let (layout, offset) = allocation(element, self.slots()).unwrap_unchecked();
            dealloc(self.bytes.as_ptr().sub(offset), layout);
        }
    }

    #[inline]
    pub fn slots(&self) -> usize {
        self.mask + 1
    }

    /// The most elements that these slots may hold: seven in eight, and never all.
    #[inline]
    pub fn load_limit(&self) -> usize {
        self.mask - (self.mask >> 3)
    }

    /// Marks every slot `EMPTY`, dropping nothing.
    pub fn forget_elements(&mut self) {
        if self.mask != 0 {
            unsafe { self.bytes.as_ptr().write_bytes(EMPTY, self.slots().max(GROUP_WIDTH)) };
        }
        self.len = 0;
        self.room = self.load_limit();
    }

    /// Takes on the deleted slots of `source`, which has the same size and the same slots occupied.
    pub unsafe fn copy_deletions(&mut self, source: &Controls) {
        self.bytes.as_ptr().copy_from_nonoverlapping(source.bytes.as_ptr(), self.slots());
        self.room = source.room;
    }

    #[inline]
    pub unsafe fn slot<T>(&self, index: usize) -> *mut T {
        slot_before(self.bytes, index)
    }

    #[inline]
    pub unsafe fn byte(&self, index: usize) -> u8 {
        *self.bytes.as_ptr().add(index)
    }

    #[inline]
    pub fn probe(&self, hash: u64) -> Probe {
        let mask = self.mask & !(GROUP_WIDTH - 1);
        Probe { bytes: self.bytes, mask, start: hash as usize & mask, stride: 0 }
    }

    /// The slot in which a new element with this hash belongs.
    #[inline]
    pub fn free_slot(&self, hash: u64) -> usize {
        let mut probe = self.probe(hash);
        loop {
            let free = probe.group().free();
            if !free.is_empty() {
                return probe.start | free.first();
            }
            probe.advance();
        }
    }

    /// Marks a free slot as occupied. There must be room.
    #[inline]
    pub unsafe fn occupy(&mut self, index: usize, control: u8) {
        self.room = self.room.wrapping_sub((self.byte(index) == EMPTY) as usize);
        self.len = self.len.wrapping_add(1);
        *self.bytes.as_ptr().add(index) = control;
    }

    /// Finds and marks the slot for a new element. There must be room.
    #[inline]
    pub unsafe fn claim(&mut self, hash: u64) -> usize {
        let index = self.free_slot(hash);
        self.occupy(index, tag(hash));
        index
    }

    /// Marks an occupied slot as free. No search ever passed a group that still has an `EMPTY` byte.
    #[inline]
    pub unsafe fn vacate(&mut self, index: usize) {
        let ends_searches = Group::load(self.bytes.as_ptr().add(index & !(GROUP_WIDTH - 1))).has_empty();
        *self.bytes.as_ptr().add(index) = if ends_searches { EMPTY } else { DELETED };
        self.room = self.room.wrapping_add(ends_searches as usize);
        self.len = self.len.wrapping_sub(1);
    }

    #[inline]
    pub fn cursor(&self) -> Cursor {
        let lanes = unsafe { Group::load(self.bytes.as_ptr()).occupied() };
        Cursor { bytes: self.bytes, start: 0, lanes, remaining: self.len }
    }
}

#[inline]
unsafe fn slot_before<T>(bytes: NonNull<u8>, index: usize) -> *mut T {
    (bytes.as_ptr() as *mut T).offset(!index as isize)
}

/// The groups that a search visits. Strides of 1, 2, 3… groups reach each of a power of two exactly once.
pub struct Probe {
    bytes: NonNull<u8>,
    mask: usize,
    /// The index of the current group's first slot.
    pub start: usize,
    stride: usize,
}

impl Probe {
    #[inline]
    pub fn group(&self) -> Group {
        unsafe { Group::load(self.bytes.as_ptr().add(self.start)) }
    }

    #[inline]
    pub fn advance(&mut self) {
        self.stride = self.stride.wrapping_add(GROUP_WIDTH);
        self.start = self.start.wrapping_add(self.stride) & self.mask;
    }
}

/// A walk over the occupied slots. Slots that it has passed may be vacated meanwhile.
#[derive(Clone)]
pub struct Cursor {
    bytes: NonNull<u8>,
    start: usize,
    lanes: Lanes,
    pub remaining: usize,
}

// Whoever holds a cursor also holds a marker for the elements and the kind of access.
unsafe impl Send for Cursor {}
unsafe impl Sync for Cursor {}

impl Cursor {
    #[inline]
    pub fn next_index(&mut self) -> Option<usize> {
        if self.remaining == 0 {
            return None;
        }
        while self.lanes.is_empty() {
            self.start = self.start.wrapping_add(GROUP_WIDTH);
            self.lanes = unsafe { Group::load(self.bytes.as_ptr().add(self.start)).occupied() };
        }
        let index = self.start | self.lanes.first();
        self.lanes = self.lanes.without_first();
        self.remaining = self.remaining.wrapping_sub(1);
        Some(index)
    }

    #[inline]
    pub fn next_slot<T>(&mut self) -> Option<*mut T> {
        Some(unsafe { slot_before(self.bytes, self.next_index()?) })
    }

    /// Drops the elements not yet visited.
    pub unsafe fn drop_rest<T>(&mut self) {
        if core::mem::needs_drop::<T>() {
            while let Some(slot) = self.next_slot::<T>() {
                slot.drop_in_place();
            }
        }
    }
}
