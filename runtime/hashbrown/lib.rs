//! The hash table under `std`'s `HashMap` and `HashSet`, with just the interface that their wrappers call.
//!
//! It is an open-addressing table in the manner of Abseil's "Swiss tables". Beside each slot is a control byte that
//! holds seven bits of the element's hash, and a lookup compares eight of these at once in one word.
//!
//! `group` is the arithmetic on such a word, `controls` is everything that does not depend on the element type, and
//! `table` adds the elements. The rest is the interface.

#![no_std]
#![feature(dropck_eyepatch, extend_one, rustc_attrs)]
#![allow(internal_features)]

extern crate alloc;

mod controls;
mod group;
mod table;
mod table_iterators;

pub mod hash_map;
pub mod hash_set;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TryReserveError {
    CapacityOverflow,
    AllocError { layout: core::alloc::Layout },
}
