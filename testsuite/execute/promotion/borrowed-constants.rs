// { dg-options "--edition 2021" }
#![allow(warnings)]

use std::cell::Cell;

const NOTHING: Option<Vec<u8>> = None;
const COUNTER: Cell<i32> = Cell::new(0);
const TABLE: [u8; 3] = [4, 5, 6];

fn size<T>() -> &'static usize {
    &std::mem::size_of::<T>()
}

fn all() -> (&'static i32, &'static [&'static str], &'static Option<Vec<u8>>, &'static u8, &'static mut [u8]) {
    (&(6 / 2 + 1), &["a", "b"], &NOTHING, &TABLE[1], &mut [])
}

fn second() -> &'static u8 {
    let [_, ref element] = [1, 2];
    element
}

fn main() {
    assert_eq!(*second(), 2);
    let (number, words, nothing, element, empty) = all();
    assert_eq!((*size::<u16>(), *size::<u64>()), (2, 8));
    assert_eq!((*number, words, nothing, *element, empty.len()), (4, &["a", "b"][..], &None, 5, 0));
    for index in 0..3 {
        let fresh = &COUNTER;
        assert_eq!(fresh.replace(1), 0);
        TABLE[index] = 0;
        assert_eq!(TABLE[index], 4 + index as u8);
    }
}
