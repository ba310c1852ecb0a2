//! Entries found by a hash and a comparison of the caller's own (the unstable `hash_raw_entry` feature).

use super::{HashMap, RustcOccupiedEntry};
use core::borrow::Borrow;
use core::hash::{BuildHasher, Hash};
use core::marker::PhantomData;

pub struct RawEntryBuilder<'a, K, V, S>(&'a HashMap<K, V, S>);
pub struct RawEntryBuilderMut<'a, K, V, S>(&'a mut HashMap<K, V, S>);

pub enum RawEntryMut<'a, K, V, S> {
    Occupied(RawOccupiedEntryMut<'a, K, V, S>),
    Vacant(RawVacantEntryMut<'a, K, V, S>),
}

impl<K, V, S> HashMap<K, V, S> {
    pub fn raw_entry(&self) -> RawEntryBuilder<'_, K, V, S> {
        RawEntryBuilder(self)
    }

    pub fn raw_entry_mut(&mut self) -> RawEntryBuilderMut<'_, K, V, S> {
        RawEntryBuilderMut(self)
    }
}

/// The two searches by key, in terms of the builder's `from_hash`.
macro_rules! searches_by_key {
    ($found:ty) => {
        pub fn from_key<Q: ?Sized + Hash + Eq>(self, key: &Q) -> $found
        where
            K: Borrow<Q>,
            S: BuildHasher,
        {
            let hash = self.0.hasher.hash_one(key);
            self.from_key_hashed_nocheck(hash, key)
        }

        pub fn from_key_hashed_nocheck<Q: ?Sized + Eq>(self, hash: u64, key: &Q) -> $found
        where
            K: Borrow<Q>,
        {
            self.from_hash(hash, |candidate| *key == *candidate.borrow())
        }
    };
}

impl<'a, K, V, S> RawEntryBuilder<'a, K, V, S> {
    searches_by_key!(Option<(&'a K, &'a V)>);

    pub fn from_hash(self, hash: u64, mut is_match: impl FnMut(&K) -> bool) -> Option<(&'a K, &'a V)> {
        let index = self.0.table.find(hash, |(key, _)| is_match(key))?;
        let (key, value) = unsafe { &*self.0.table.slot(index) };
        Some((key, value))
    }
}

impl<'a, K, V, S> RawEntryBuilderMut<'a, K, V, S> {
    searches_by_key!(RawEntryMut<'a, K, V, S>);

    pub fn from_hash(self, hash: u64, mut is_match: impl FnMut(&K) -> bool) -> RawEntryMut<'a, K, V, S> {
        match self.0.table.find(hash, |(key, _)| is_match(key)) {
            Some(index) => {
                let entry = unsafe { RustcOccupiedEntry::new(&mut self.0.table, index) };
                RawEntryMut::Occupied(RawOccupiedEntryMut(entry, PhantomData))
            }
            None => RawEntryMut::Vacant(RawVacantEntryMut(self.0)),
        }
    }
}

/// An ordinary occupied entry, whose methods it lends through `Deref`, under a type that names the hasher.
pub struct RawOccupiedEntryMut<'a, K, V, S>(RustcOccupiedEntry<'a, K, V>, PhantomData<&'a S>);

impl<'a, K, V, S> core::ops::Deref for RawOccupiedEntryMut<'a, K, V, S> {
    type Target = RustcOccupiedEntry<'a, K, V>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<K, V, S> core::ops::DerefMut for RawOccupiedEntryMut<'_, K, V, S> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'a, K, V, S> RawOccupiedEntryMut<'a, K, V, S> {
    pub fn into_key(self) -> &'a mut K {
        self.0.into_key()
    }

    pub fn into_mut(self) -> &'a mut V {
        self.0.into_mut()
    }

    pub fn into_key_value(self) -> (&'a mut K, &'a mut V) {
        self.0.into_key_value()
    }

    pub fn remove(self) -> V {
        self.0.remove()
    }

    pub fn remove_entry(self) -> (K, V) {
        self.0.remove_entry()
    }
}

pub struct RawVacantEntryMut<'a, K, V, S>(&'a mut HashMap<K, V, S>);

impl<'a, K: Hash, V, S: BuildHasher> RawVacantEntryMut<'a, K, V, S> {
    pub fn insert(self, key: K, value: V) -> (&'a mut K, &'a mut V) {
        let hash = self.0.hasher.hash_one(&key);
        self.insert_hashed_nocheck(hash, key, value)
    }

    pub fn insert_hashed_nocheck(self, hash: u64, key: K, value: V) -> (&'a mut K, &'a mut V) {
        self.0.insert_new(hash, key, value).into_key_value()
    }
}
