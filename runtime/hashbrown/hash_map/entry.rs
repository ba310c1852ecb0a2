//! The result of one search, kept so that it can be read, changed, filled or removed without a second.

use super::HashMap;
use crate::table::Table;
use core::hash::{BuildHasher, Hash};
use core::mem;

pub enum RustcEntry<'a, K, V> {
    Occupied(RustcOccupiedEntry<'a, K, V>),
    Vacant(RustcVacantEntry<'a, K, V>),
}

impl<K: Eq + Hash, V, S: BuildHasher> HashMap<K, V, S> {
    /// An entry's type does not mention the hasher, so room for a vacant one is made here.
    #[inline]
    pub fn rustc_entry(&mut self, key: K) -> RustcEntry<'_, K, V> {
        match self.search(&key) {
            (_, Some(index)) => RustcEntry::Occupied(unsafe { RustcOccupiedEntry::new(&mut self.table, index) }),
            (hash, None) => {
                self.reserve(1);
                RustcEntry::Vacant(RustcVacantEntry { table: &mut self.table, hash, key })
            }
        }
    }
}

pub struct RustcOccupiedEntry<'a, K, V> {
    table: &'a mut Table<(K, V)>,
    index: usize,
}

impl<'a, K, V> RustcOccupiedEntry<'a, K, V> {
    /// The slot at `index` must be occupied.
    #[inline]
    pub(crate) unsafe fn new(table: &'a mut Table<(K, V)>, index: usize) -> Self {
        RustcOccupiedEntry { table, index }
    }

    #[inline]
    fn pair(&self) -> *mut (K, V) {
        unsafe { self.table.slot(self.index) }
    }

    pub fn key(&self) -> &K {
        unsafe { &(*self.pair()).0 }
    }

    pub fn get(&self) -> &V {
        unsafe { &(*self.pair()).1 }
    }

    pub fn get_key_value(&self) -> (&K, &V) {
        (self.key(), self.get())
    }

    pub fn key_mut(&mut self) -> &mut K {
        unsafe { &mut (*self.pair()).0 }
    }

    pub fn get_mut(&mut self) -> &mut V {
        unsafe { &mut (*self.pair()).1 }
    }

    pub fn get_key_value_mut(&mut self) -> (&mut K, &mut V) {
        let (key, value) = unsafe { &mut *self.pair() };
        (key, value)
    }

    #[inline]
    pub fn into_key_value(self) -> (&'a mut K, &'a mut V) {
        let (key, value) = unsafe { &mut *self.pair() };
        (key, value)
    }

    pub fn into_key(self) -> &'a mut K {
        self.into_key_value().0
    }

    #[inline]
    pub fn into_mut(self) -> &'a mut V {
        self.into_key_value().1
    }

    pub fn insert(&mut self, value: V) -> V {
        mem::replace(self.get_mut(), value)
    }

    pub fn insert_key(&mut self, key: K) -> K {
        mem::replace(self.key_mut(), key)
    }

    pub fn remove_entry(self) -> (K, V) {
        unsafe { self.table.remove(self.index) }
    }

    pub fn remove(self) -> V {
        self.remove_entry().1
    }
}

/// A key that is not in the table, which has room for it.
pub struct RustcVacantEntry<'a, K, V> {
    table: &'a mut Table<(K, V)>,
    hash: u64,
    key: K,
}

impl<'a, K, V> RustcVacantEntry<'a, K, V> {
    pub fn key(&self) -> &K {
        &self.key
    }

    pub fn into_key(self) -> K {
        self.key
    }

    #[inline]
    pub fn insert_entry(self, value: V) -> RustcOccupiedEntry<'a, K, V> {
        let index = unsafe { self.table.insert_reserved(self.hash, (self.key, value)) };
        RustcOccupiedEntry { table: self.table, index }
    }

    #[inline]
    pub fn insert(self, value: V) -> &'a mut V {
        self.insert_entry(value).into_mut()
    }
}
