//! A map: a table of pairs, hashed and compared by their first half.

mod entry;
mod iterators;
mod raw_entry;

pub use entry::*;
pub use iterators::*;
pub use raw_entry::*;

use crate::table::{fail, Table};
use crate::table_iterators::Extracting;
use crate::TryReserveError;
use core::borrow::Borrow;
use core::hash::{BuildHasher, Hash};
use core::mem;

#[derive(Clone)]
pub struct HashMap<K, V, S> {
    pub(crate) hasher: S,
    pub(crate) table: Table<(K, V)>,
}

impl<K, V, S> HashMap<K, V, S> {
    #[rustc_const_stable_indirect]
    pub const fn with_hasher(hasher: S) -> Self {
        HashMap { hasher, table: Table::new() }
    }

    pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> Self {
        HashMap { hasher, table: Table::with_capacity(capacity) }
    }

    pub fn hasher(&self) -> &S {
        &self.hasher
    }

    pub fn capacity(&self) -> usize {
        self.table.capacity()
    }

    pub fn len(&self) -> usize {
        self.table.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn clear(&mut self) {
        if !self.is_empty() {
            self.drain();
        }
    }

    pub fn retain(&mut self, mut keeps: impl FnMut(&K, &mut V) -> bool) {
        let mut elements = Extracting::new(&mut self.table);
        while elements.next(|(key, value)| !keeps(key, value)).is_some() {}
    }
}

impl<K: Hash, V, S: BuildHasher> HashMap<K, V, S> {
    #[inline]
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        let hasher = &self.hasher;
        self.table.try_reserve(additional, move |(key, _)| hasher.hash_one(key))
    }

    #[inline]
    pub fn reserve(&mut self, additional: usize) {
        if let Err(error) = self.try_reserve(additional) {
            fail(error)
        }
    }

    pub fn shrink_to(&mut self, capacity: usize) {
        self.table.shrink_to(capacity, |(key, _)| self.hasher.hash_one(key));
    }

    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0);
    }

    /// Adds a key that is not in the map.
    #[inline]
    pub(crate) fn insert_new(&mut self, hash: u64, key: K, value: V) -> RustcOccupiedEntry<'_, K, V> {
        self.reserve(1);
        unsafe {
            let index = self.table.insert_reserved(hash, (key, value));
            RustcOccupiedEntry::new(&mut self.table, index)
        }
    }
}

impl<K: Eq + Hash, V, S: BuildHasher> HashMap<K, V, S> {
    /// The key's hash, and its index if it is present.
    #[inline]
    pub(crate) fn search<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> (u64, Option<usize>)
    where
        K: Borrow<Q>,
    {
        let hash = self.hasher.hash_one(key);
        (hash, self.table.find(hash, |(candidate, _)| *key == *candidate.borrow()))
    }

    #[inline]
    fn slot_of<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> Option<*mut (K, V)>
    where
        K: Borrow<Q>,
    {
        if self.is_empty() {
            return None;
        }
        Some(unsafe { self.table.slot(self.search(key).1?) })
    }

    #[inline]
    pub fn contains_key<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.slot_of(key).is_some()
    }

    #[inline]
    pub fn get<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(unsafe { &(*self.slot_of(key)?).1 })
    }

    #[inline]
    pub fn get_key_value<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        let (key, value) = unsafe { &*self.slot_of(key)? };
        Some((key, value))
    }

    #[inline]
    pub fn get_mut<Q: ?Sized + Hash + Eq>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        Some(unsafe { &mut (*self.slot_of(key)?).1 })
    }

    pub fn get_many_mut<Q: ?Sized + Hash + Eq, const N: usize>(&mut self, keys: [&Q; N]) -> [Option<&mut V>; N]
    where
        K: Borrow<Q>,
    {
        let indices = keys.map(|key| self.search(key).1);
        for (position, index) in indices.iter().enumerate() {
            assert!(index.is_none() || !indices[..position].contains(index), "duplicate keys found");
        }
        indices.map(|index| Some(unsafe { &mut (*self.table.slot(index?)).1 }))
    }

    /// No two of the keys may name the same entry.
    pub unsafe fn get_many_unchecked_mut<Q, const N: usize>(&mut self, keys: [&Q; N]) -> [Option<&mut V>; N]
    where
        Q: ?Sized + Hash + Eq,
        K: Borrow<Q>,
    {
        keys.map(|key| Some(&mut (*self.slot_of(key)?).1))
    }

    #[inline]
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.search(&key) {
            (_, Some(index)) => Some(mem::replace(unsafe { &mut (*self.table.slot(index)).1 }, value)),
            (hash, None) => {
                self.insert_new(hash, key, value);
                None
            }
        }
    }

    #[inline]
    pub fn remove_entry<Q: ?Sized + Hash + Eq>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q>,
    {
        let index = self.search(key).1?;
        Some(unsafe { self.table.remove(index) })
    }

    #[inline]
    pub fn remove<Q: ?Sized + Hash + Eq>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        Some(self.remove_entry(key)?.1)
    }
}

impl<K: Eq + Hash, V, S: BuildHasher> Extend<(K, V)> for HashMap<K, V, S> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, pairs: I) {
        let pairs = pairs.into_iter();
        Extend::<(K, V)>::extend_reserve(self, pairs.size_hint().0);
        pairs.for_each(move |(key, value)| drop(self.insert(key, value)));
    }

    /// A map that has keys may have the new ones already, so it reserves for only half.
    fn extend_reserve(&mut self, additional: usize) {
        self.reserve(if self.is_empty() { additional } else { additional.div_ceil(2) });
    }
}

impl<'a, K: Eq + Hash + Copy, V: Copy, S: BuildHasher> Extend<(&'a K, &'a V)> for HashMap<K, V, S> {
    fn extend<I: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, pairs: I) {
        self.extend(pairs.into_iter().map(|(key, value)| (*key, *value)));
    }
}
