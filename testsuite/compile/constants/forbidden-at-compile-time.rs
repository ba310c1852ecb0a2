// { dg-options "--edition 2021 --crate-type=lib" }
#![allow(dead_code)]
#![feature(thread_local)]
use std::cell::Cell;
use std::mem::transmute;

fn plain() -> u8 { 1 }
const CALLS: u8 = plain(); // { dg-error ".E0015." }
const fn through_pointer(function: fn()) { function() } // { dg-error "function pointer" }
const fn overloaded(a: &str) -> bool { a == "" } // { dg-error ".E0015." }
const ADDRESS: usize = &1 as *const i32 as usize; // { dg-error "pointer" }

const fn ignore<T>(_value: T) {} // { dg-error ".E0493." }
const fn first<T>(pair: (T, T)) -> T { pair.0 } // { dg-error ".E0493." }
const fn maybe(text: String, keep: bool) -> Option<String> { // { dg-error ".E0493." }
    if keep { Some(text) } else { None }
}

const CELL: Cell<u8> = Cell::new(0);
const SHARED: &Cell<u8> = &CELL; // { dg-error ".E0492." }
const UNIQUE: &mut u8 = &mut 0; // { dg-error ".E0764." }

unsafe fn shrink(value: u16) -> u8 { transmute(value) } // { dg-error ".E0512." }
unsafe fn generic<T>(value: Option<T>) -> u8 { transmute(value) } // { dg-error ".E0512." }

const HEAP: Vec<u8> = vec![1]; // { dg-error ".E0010." }
// { dg-error ".E0015." "" { target *-*-* } .-1 }
const SAME: bool = &1 as *const i32 == &1 as *const i32; // { dg-error "compare pointers" }

#[thread_local]
static OWN: u8 = 1;
const COPY: u8 = OWN; // { dg-error ".E0625." }
