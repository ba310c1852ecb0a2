//! A set: a map whose values are `()`.

mod entry;
mod iterators;

pub use entry::*;
pub use iterators::*;

use crate::hash_map::HashMap;
use crate::TryReserveError;
use core::borrow::Borrow;
use core::hash::{BuildHasher, Hash};
use core::mem;

#[derive(Clone)]
pub struct HashSet<T, S> {
    map: HashMap<T, (), S>,
}

impl<T, S> HashSet<T, S> {
    #[rustc_const_stable_indirect]
    pub const fn with_hasher(hasher: S) -> Self {
        HashSet { map: HashMap::with_hasher(hasher) }
    }

    pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> Self {
        HashSet { map: HashMap::with_capacity_and_hasher(capacity, hasher) }
    }

    pub fn hasher(&self) -> &S {
        self.map.hasher()
    }

    pub fn capacity(&self) -> usize {
        self.map.capacity()
    }

    pub fn len(&self) -> usize {
        self.map.len()
    }

    pub fn is_empty(&self) -> bool {
        self.map.is_empty()
    }

    pub fn clear(&mut self) {
        self.map.clear();
    }

    pub fn retain(&mut self, mut keeps: impl FnMut(&T) -> bool) {
        self.map.retain(|element, _| keeps(element));
    }
}

impl<T: Eq + Hash, S: BuildHasher> HashSet<T, S> {
    pub fn reserve(&mut self, additional: usize) {
        self.map.reserve(additional);
    }

    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.map.try_reserve(additional)
    }

    pub fn shrink_to(&mut self, capacity: usize) {
        self.map.shrink_to(capacity);
    }

    pub fn shrink_to_fit(&mut self) {
        self.map.shrink_to_fit();
    }

    #[inline]
    pub fn contains<Q: ?Sized + Hash + Eq>(&self, element: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.map.contains_key(element)
    }

    pub fn get<Q: ?Sized + Hash + Eq>(&self, element: &Q) -> Option<&T>
    where
        T: Borrow<Q>,
    {
        Some(self.map.get_key_value(element)?.0)
    }

    pub fn get_or_insert(&mut self, element: T) -> &T {
        match self.map.search(&element) {
            (_, Some(index)) => unsafe { &(*self.map.table.slot(index)).0 },
            (hash, None) => self.map.insert_new(hash, element, ()).into_key(),
        }
    }

    pub fn get_or_insert_with<Q: ?Sized + Hash + Eq>(&mut self, wanted: &Q, make: impl FnOnce(&Q) -> T) -> &T
    where
        T: Borrow<Q>,
    {
        match self.map.search(wanted) {
            (_, Some(index)) => unsafe { &(*self.map.table.slot(index)).0 },
            (hash, None) => {
                let element = make(wanted);
                assert!(*wanted == *element.borrow(), "the new element differs from the one looked up");
                self.map.insert_new(hash, element, ()).into_key()
            }
        }
    }

    #[inline]
    pub fn insert(&mut self, element: T) -> bool {
        self.map.insert(element, ()).is_none()
    }

    pub fn replace(&mut self, element: T) -> Option<T> {
        match self.map.search(&element) {
            (_, Some(index)) => Some(mem::replace(unsafe { &mut (*self.map.table.slot(index)).0 }, element)),
            (hash, None) => {
                self.map.insert_new(hash, element, ());
                None
            }
        }
    }

    #[inline]
    pub fn take<Q: ?Sized + Hash + Eq>(&mut self, element: &Q) -> Option<T>
    where
        T: Borrow<Q>,
    {
        Some(self.map.remove_entry(element)?.0)
    }

    #[inline]
    pub fn remove<Q: ?Sized + Hash + Eq>(&mut self, element: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.take(element).is_some()
    }
}

impl<T: Eq + Hash, S: BuildHasher> Extend<T> for HashSet<T, S> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, elements: I) {
        self.map.extend(elements.into_iter().map(|element| (element, ())));
    }

    fn extend_reserve(&mut self, additional: usize) {
        Extend::<(T, ())>::extend_reserve(&mut self.map, additional);
    }
}

impl<T, S: Default> Default for HashSet<T, S> {
    fn default() -> Self {
        HashSet::with_hasher(S::default())
    }
}
