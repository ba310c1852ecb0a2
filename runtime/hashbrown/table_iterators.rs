//! The ways to walk over a table's elements. The map's and the set's iterators are thin wrappers round these.

use crate::controls::{Controls, Cursor};
use crate::table::{Storage, Table};
use core::mem;

/// Moves the elements out. Those that are left are dropped with it.
pub struct Owned<T> {
    pub cursor: Cursor,
    storage: Storage<T>,
}

impl<T> Owned<T> {
    #[inline]
    pub fn new(table: &mut Table<T>) -> Self {
        let storage = table.take_storage();
        Owned { cursor: storage.controls.cursor(), storage }
    }

    #[inline]
    pub fn next(&mut self) -> Option<T> {
        Some(unsafe { self.cursor.next_slot::<T>()?.read() })
    }
}

unsafe impl<#[may_dangle] T> Drop for Owned<T> {
    fn drop(&mut self) {
        unsafe { self.cursor.drop_rest::<T>() }
    }
}

/// Moves the elements out, then gives the memory back. The table is empty meanwhile, so leaking this is safe.
///
/// It refers to the table's untyped half, which keeps it covariant in `T`: no element is ever written back.
pub struct Draining<'a, T> {
    pub elements: Owned<T>,
    home: &'a mut Controls,
}

impl<'a, T> Draining<'a, T> {
    pub fn new(table: &'a mut Table<T>) -> Self {
        Draining { elements: Owned::new(table), home: &mut table.storage.controls }
    }
}

impl<T> Drop for Draining<'_, T> {
    fn drop(&mut self) {
        unsafe { self.elements.cursor.drop_rest::<T>() };
        self.elements.storage.controls.forget_elements();
        mem::swap(self.home, &mut self.elements.storage.controls);
    }
}

/// Removes the elements that a predicate picks, one at a time.
pub struct Extracting<'a, T> {
    pub cursor: Cursor,
    table: &'a mut Table<T>,
}

impl<'a, T> Extracting<'a, T> {
    pub fn new(table: &'a mut Table<T>) -> Self {
        Extracting { cursor: table.storage.controls.cursor(), table }
    }

    #[inline]
    pub fn next(&mut self, mut picks: impl FnMut(&mut T) -> bool) -> Option<T> {
        loop {
            let index = self.cursor.next_index()?;
            if picks(unsafe { &mut *self.table.slot(index) }) {
                return Some(unsafe { self.table.remove(index) });
            }
        }
    }
}
