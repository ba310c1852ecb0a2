//! A set's iterators: the map's, without the values.

use super::HashSet;
use crate::hash_map;
use crate::table_iterators::Extracting;
use core::fmt;

impl<T, S> HashSet<T, S> {
    pub fn iter(&self) -> Iter<'_, T> {
        Iter(self.map.iter())
    }

    pub fn into_iter(self) -> IntoIter<T> {
        IntoIter(self.map.into_iter())
    }

    pub fn drain(&mut self) -> Drain<'_, T> {
        Drain(self.map.drain())
    }

    pub fn extract_if<F>(&mut self, predicate: F) -> ExtractIf<'_, T, F> {
        ExtractIf(Extracting::new(&mut self.map.table), predicate)
    }
}

pub struct Iter<'a, T>(hash_map::Iter<'a, T, ()>);
pub struct IntoIter<T>(hash_map::IntoIter<T, ()>);
pub struct Drain<'a, T>(hash_map::Drain<'a, T, ()>);
pub struct ExtractIf<'a, T, F>(Extracting<'a, (T, ())>, F);

macro_rules! keys_iterator {
    ($name:ident<$($lifetime:lifetime,)? T>, $item:ty) => {
        impl<$($lifetime,)? T> Iterator for $name<$($lifetime,)? T> {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                Some(self.0.next()?.0)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<$($lifetime,)? T> ExactSizeIterator for $name<$($lifetime,)? T> {}

        impl<$($lifetime,)? T: fmt::Debug> fmt::Debug for $name<$($lifetime,)? T> {
            fn fmt(&self, output: &mut fmt::Formatter<'_>) -> fmt::Result {
                output.debug_list().entries(Iter(self.0.rustc_iter())).finish()
            }
        }
    };
}

keys_iterator!(Iter<'a, T>, &'a T);
keys_iterator!(IntoIter<T>, T);
keys_iterator!(Drain<'a, T>, T);

impl<T, F: FnMut(&T) -> bool> Iterator for ExtractIf<'_, T, F> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        Some(self.0.next(|(element, _)| (self.1)(element))?.0)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.0.cursor.remaining))
    }
}

impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Iter(self.0.clone())
    }
}

impl<T> Default for Iter<'_, T> {
    fn default() -> Self {
        Iter(Default::default())
    }
}

impl<T> Default for IntoIter<T> {
    fn default() -> Self {
        IntoIter(Default::default())
    }
}
