//! A table of elements of type `T`, which knows nothing of keys: its callers hash and compare.

use crate::controls::{slots_for, Controls};
use crate::group::tag;
use crate::TryReserveError;
use alloc::alloc::{handle_alloc_error, Layout};
use core::marker::PhantomData;
use core::mem;

/// Owns a table's memory but not its elements, so the memory is released even if a destructor or a hasher panics.
pub struct Storage<T> {
    pub controls: Controls,
    elements: PhantomData<T>,
}

impl<T> Storage<T> {
    #[rustc_const_stable_indirect]
    pub const fn new() -> Self {
        Storage { controls: Controls::new(), elements: PhantomData }
    }

    fn allocate(slots: usize) -> Result<Self, TryReserveError> {
        Ok(Storage { controls: Controls::allocate(Layout::new::<T>(), slots)?, elements: PhantomData })
    }
}

unsafe impl<#[may_dangle] T> Drop for Storage<T> {
    fn drop(&mut self) {
        unsafe { self.controls.release(Layout::new::<T>()) }
    }
}

pub struct Table<T> {
    pub storage: Storage<T>,
}

unsafe impl<#[may_dangle] T> Drop for Table<T> {
    fn drop(&mut self) {
        unsafe { self.storage.controls.cursor().drop_rest::<T>() }
    }
}

#[cold]
pub fn fail(error: TryReserveError) -> ! {
    match error {
        TryReserveError::CapacityOverflow => panic!("Hash table capacity overflow"),
        TryReserveError::AllocError { layout } => handle_alloc_error(layout),
    }
}

impl<T> Table<T> {
    #[rustc_const_stable_indirect]
    pub const fn new() -> Self {
        Table { storage: Storage::new() }
    }

    fn with_slots(slots: Result<usize, TryReserveError>) -> Self {
        match slots.and_then(Storage::allocate) {
            Ok(storage) => Table { storage },
            Err(error) => fail(error),
        }
    }

    pub fn with_capacity(capacity: usize) -> Self {
        if capacity == 0 {
            Table::new()
        } else {
            Table::with_slots(slots_for(capacity))
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.storage.controls.len
    }

    #[inline]
    pub fn capacity(&self) -> usize {
        self.len() + self.storage.controls.room
    }

    #[inline]
    pub unsafe fn slot(&self, index: usize) -> *mut T {
        self.storage.controls.slot(index)
    }

    /// The index of the element with this hash that `is_match` accepts.
    #[inline]
    pub fn find(&self, hash: u64, mut is_match: impl FnMut(&T) -> bool) -> Option<usize> {
        let mut probe = self.storage.controls.probe(hash);
        loop {
            let group = probe.group();
            let mut candidates = group.matching(tag(hash));
            while !candidates.is_empty() {
                let index = probe.start | candidates.first();
                if is_match(unsafe { &*self.slot(index) }) {
                    return Some(index);
                }
                candidates = candidates.without_first();
            }
            if group.has_empty() {
                return None;
            }
            probe.advance();
        }
    }

    /// Adds an element that is not in the table, and gives its index. Room must have been reserved.
    #[inline]
    pub unsafe fn insert_reserved(&mut self, hash: u64, element: T) -> usize {
        let index = self.storage.controls.claim(hash);
        self.slot(index).write(element);
        index
    }

    /// Takes the element out of an occupied slot.
    #[inline]
    pub unsafe fn remove(&mut self, index: usize) -> T {
        self.storage.controls.vacate(index);
        self.slot(index).read()
    }

    #[inline]
    pub fn try_reserve(&mut self, additional: usize, hash: impl Fn(&T) -> u64) -> Result<(), TryReserveError> {
        if additional <= self.storage.controls.room {
            return Ok(());
        }
        self.make_room(additional, hash)
    }

    /// A table that is short of room mostly through deletions is rebuilt at the same size. Any other at least doubles.
    #[cold]
    #[inline(never)]
    fn make_room(&mut self, additional: usize, hash: impl Fn(&T) -> u64) -> Result<(), TryReserveError> {
        let Some(needed) = self.len().checked_add(additional) else {
            return Err(TryReserveError::CapacityOverflow);
        };
        let limit = self.storage.controls.load_limit();
        self.rebuild(slots_for(if needed <= limit / 2 { limit } else { needed.max(limit + 1) })?, hash)
    }

    pub fn shrink_to(&mut self, capacity: usize, hash: impl Fn(&T) -> u64) {
        let capacity = capacity.max(self.len());
        if capacity == 0 {
            self.storage = Storage::new();
        } else if let Ok(slots) = slots_for(capacity) {
            if slots < self.storage.controls.slots() {
                self.rebuild(slots, hash).unwrap_or_else(|error| fail(error));
            }
        }
    }

    /// Moves the elements to new storage. Until the last step the old storage owns them, so a panic loses nothing.
    fn rebuild(&mut self, slots: usize, hash: impl Fn(&T) -> u64) -> Result<(), TryReserveError> {
        let mut storage = Storage::<T>::allocate(slots)?;
        let mut cursor = self.storage.controls.cursor();
        while let Some(element) = cursor.next_slot::<T>() {
            unsafe {
                let index = storage.controls.claim(hash(&*element));
                storage.controls.slot::<T>(index).write(element.read());
            }
        }
        self.storage = storage;
        Ok(())
    }

    /// Leaves the table empty, and hands the elements and their memory to the caller.
    pub fn take_storage(&mut self) -> Storage<T> {
        mem::replace(&mut self.storage, Storage::new())
    }
}

impl<T: Clone> Clone for Table<T> {
    /// Each clone goes to its original's index, so nothing is hashed.
    fn clone(&self) -> Self {
        if self.len() == 0 {
            return Table::with_capacity(self.capacity());
        }
        let source = &self.storage.controls;
        let mut copy = Self::with_slots(Ok(source.slots()));
        let mut cursor = source.cursor();
        unsafe {
            while let Some(index) = cursor.next_index() {
                copy.slot(index).write((*self.slot(index)).clone());
                copy.storage.controls.occupy(index, source.byte(index));
            }
            copy.storage.controls.copy_deletions(source);
        }
        copy
    }
}
