//! A set's entries (the unstable `hash_set_entry` feature): the map's, under types that name the hasher.

use super::HashSet;
use crate::hash_map::{RustcEntry, RustcOccupiedEntry, RustcVacantEntry};
use core::hash::{BuildHasher, Hash};
use core::marker::PhantomData;

pub enum Entry<'a, T, S> {
    Occupied(OccupiedEntry<'a, T, S>),
    Vacant(VacantEntry<'a, T, S>),
}

pub struct OccupiedEntry<'a, T, S>(RustcOccupiedEntry<'a, T, ()>, PhantomData<&'a mut S>);
pub struct VacantEntry<'a, T, S>(RustcVacantEntry<'a, T, ()>, PhantomData<&'a mut S>);

impl<T: Eq + Hash, S: BuildHasher> HashSet<T, S> {
    pub fn entry(&mut self, element: T) -> Entry<'_, T, S> {
        match self.map.rustc_entry(element) {
            RustcEntry::Occupied(entry) => Entry::Occupied(OccupiedEntry(entry, PhantomData)),
            RustcEntry::Vacant(entry) => Entry::Vacant(VacantEntry(entry, PhantomData)),
        }
    }
}

impl<T, S> OccupiedEntry<'_, T, S> {
    pub fn get(&self) -> &T {
        self.0.key()
    }

    pub fn remove(self) -> T {
        self.0.remove_entry().0
    }
}

impl<'a, T, S> VacantEntry<'a, T, S> {
    pub fn get(&self) -> &T {
        self.0.key()
    }

    pub fn into_value(self) -> T {
        self.0.into_key()
    }

    pub fn insert(self) -> OccupiedEntry<'a, T, S> {
        OccupiedEntry(self.0.insert_entry(()), PhantomData)
    }
}
