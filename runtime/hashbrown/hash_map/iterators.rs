//! A map's iterators. `rustc_iter` shows what one has left, for `std`'s `Debug` implementations.

use super::HashMap;
use crate::controls::{Controls, Cursor};
use crate::table::Table;
use crate::table_iterators::{Draining, Extracting, Owned};
use core::marker::PhantomData;

impl<K, V, S> HashMap<K, V, S> {
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter(self.table.storage.controls.cursor(), PhantomData)
    }

    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut(self.table.storage.controls.cursor(), PhantomData)
    }

    pub fn into_iter(mut self) -> IntoIter<K, V> {
        IntoIter(Owned::new(&mut self.table))
    }

    pub fn drain(&mut self) -> Drain<'_, K, V> {
        Drain(Draining::new(&mut self.table))
    }

    pub fn extract_if<F>(&mut self, predicate: F) -> ExtractIf<'_, K, V, F> {
        ExtractIf(Extracting::new(&mut self.table), predicate)
    }
}

pub struct Iter<'a, K, V>(Cursor, PhantomData<(&'a K, &'a V)>);
pub struct IterMut<'a, K, V>(Cursor, PhantomData<(&'a K, &'a mut V)>);
pub struct IntoIter<K, V>(Owned<(K, V)>);
pub struct Drain<'a, K, V>(Draining<'a, (K, V)>);
pub struct ExtractIf<'a, K, V, F>(Extracting<'a, (K, V)>, F);

// It stands for a unique borrow of the whole map, so no other thread can see the keys.
unsafe impl<K: Send, V: Send> Send for IterMut<'_, K, V> {}

/// Implements the traits for an iterator of known length, given where its cursor is and how it steps.
macro_rules! exact_iterator {
    ($name:ident<$($lifetime:lifetime,)? K, V>, $item:ty, |$this:ident| $cursor:expr, $next:expr) => {
        impl<$($lifetime,)? K, V> Iterator for $name<$($lifetime,)? K, V> {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                let $this = self;
                $next
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                let $this = self;
                ($cursor.remaining, Some($cursor.remaining))
            }
        }

        impl<$($lifetime,)? K, V> ExactSizeIterator for $name<$($lifetime,)? K, V> {}

        impl<$($lifetime,)? K, V> $name<$($lifetime,)? K, V> {
            pub fn rustc_iter(&self) -> Iter<'_, K, V> {
                let $this = self;
                Iter($cursor.clone(), PhantomData)
            }
        }
    };
}

exact_iterator!(Iter<'a, K, V>, (&'a K, &'a V), |this| this.0, {
    let (key, value) = unsafe { &*this.0.next_slot::<(K, V)>()? };
    Some((key, value))
});
exact_iterator!(IterMut<'a, K, V>, (&'a K, &'a mut V), |this| this.0, {
    let (key, value) = unsafe { &mut *this.0.next_slot::<(K, V)>()? };
    Some((key, value))
});
exact_iterator!(IntoIter<K, V>, (K, V), |this| this.0.cursor, this.0.next());
exact_iterator!(Drain<'a, K, V>, (K, V), |this| this.0.elements.cursor, this.0.elements.next());

impl<K, V, F: FnMut(&K, &mut V) -> bool> Iterator for ExtractIf<'_, K, V, F> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.0.next(|(key, value)| (self.1)(key, value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.0.cursor.remaining))
    }
}

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Iter(self.0.clone(), PhantomData)
    }
}

impl<K, V> Default for Iter<'_, K, V> {
    fn default() -> Self {
        Iter(Controls::new().cursor(), PhantomData)
    }
}

impl<K, V> Default for IterMut<'_, K, V> {
    fn default() -> Self {
        IterMut(Controls::new().cursor(), PhantomData)
    }
}

impl<K, V> Default for IntoIter<K, V> {
    fn default() -> Self {
        IntoIter(Owned::new(&mut Table::new()))
    }
}
